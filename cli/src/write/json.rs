//! The objects that `--json` prints. Scripts depend on their fields.

use std::io::{self, Write};

use robust_assignment::{LinkId, LpBound, Status};
use serde::ser::{Error as _, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::answer::{Answer, Shortage};
use crate::changeover::{Aftermath, Changeover, Explanation};
use crate::model::Model;

/// Written digit for digit, since a float would round a large sum.
type Number = Box<RawValue>;

pub fn write_line(to: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *to, value)?;
    writeln!(to)
}

/// What `solve`, `check` and `bound` print.
#[derive(Serialize)]
pub struct Report<'m> {
    #[serde(skip)]
    model: &'m Model,
    status: &'static str,
    cost: Option<Number>,
    lower_bound: Option<Number>,
    links: Vec<Link<'m>>,
    assignment: Vec<Link<'m>>,
    witness: Option<Witness<'m>>,
    work: Option<u64>,
    seconds: f64,
    workspace_bytes: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    robust: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    converged: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<Explained<'m>>,
}

impl<'m> Report<'m> {
    pub fn new(model: &'m Model, answer: &Answer) -> Self {
        let with_cost = |&link: &LinkId| Link {
            cost: Some(money(model, model.link(link).cost().into())),
            ..Link::new(model, link)
        };
        Self {
            model,
            status: match answer.status {
                Status::Optimal => "optimal",
                Status::Feasible => "feasible",
                Status::Infeasible => "infeasible",
                _ => "stopped",
            },
            cost: answer.cost.map(|cost| money(model, cost)),
            lower_bound: answer.lower_bound.map(|bound| money(model, bound)),
            links: answer.links.iter().map(with_cost).collect(),
            assignment: answer.assignment.iter().map(|&link| Link::new(model, link)).collect(),
            witness: answer.shortage.as_ref().map(|shortage| Witness::new(model, shortage)),
            work: answer.work,
            seconds: answer.seconds,
            workspace_bytes: answer.workspace_bytes,
            robust: None,
            converged: None,
            explanation: None,
        }
    }

    pub fn with_explanation(self, explanation: Option<&'m Explanation<'m>>) -> Self {
        let explanation = explanation.map(|explanation| Explained {
            plain_cost: money(self.model, explanation.plain_cost),
            robustness_cost: money(self.model, explanation.robustness_cost()),
            scenarios: explanation,
        });
        Self { explanation, ..self }
    }

    pub fn with_verdict(self, is_robust: bool) -> Self {
        Self { robust: Some(is_robust), ..self }
    }

    pub fn with_lp_bound(self, bound: LpBound) -> Self {
        let lower_bound =
            serde_json::value::to_raw_value(&self.model.money.real(bound.value())).ok();
        Self { lower_bound, converged: Some(bound.is_converged()), ..self }
    }
}

/// What `replay` prints after each event.
#[derive(Serialize)]
pub struct EventReport<'m> {
    assignment: Vec<Link<'m>>,
    moved: Vec<&'m str>,
    unassigned: Vec<&'m str>,
    robust: bool,
    moves: Vec<Move<'m>>,
    critical: Vec<Scenario<'m>>,
    witness: Option<Witness<'m>>,
}

impl<'m> EventReport<'m> {
    pub fn new(model: &'m Model, aftermath: &Aftermath) -> Self {
        let Aftermath { changeovers, assignment, shortage, critical } = aftermath;
        let moved =
            changeovers.iter().filter(|change| change.from.is_some() && change.to.is_some());
        Self {
            assignment: assignment.iter().flatten().map(|&link| Link::new(model, link)).collect(),
            moved: moved.map(|change| model.task(change.task)).collect(),
            unassigned: aftermath.unassigned().map(|task| model.task(task)).collect(),
            robust: aftermath.is_robust(),
            moves: moves(model, changeovers),
            critical: critical.iter().map(|&scenario| Scenario::new(model, scenario)).collect(),
            witness: shortage.as_ref().map(|shortage| Witness::new(model, shortage)),
        }
    }
}

#[derive(Serialize)]
struct Explained<'m> {
    plain_cost: Number,
    robustness_cost: Number,
    #[serde(serialize_with = "responses")]
    scenarios: &'m Explanation<'m>,
}

fn responses<S: Serializer>(explanation: &Explanation<'_>, to: S) -> Result<S::Ok, S::Error> {
    let (model, mut list) = (explanation.model, to.serialize_seq(None)?);
    explanation.each_response(S::Error::custom, |scenario, changeovers| {
        let (scenario, moves) = (Scenario::new(model, scenario), moves(model, changeovers));
        list.serialize_element(&Response { scenario, moves })
    })?;
    list.end()
}

#[derive(Serialize)]
struct Response<'m> {
    scenario: Scenario<'m>,
    moves: Vec<Move<'m>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Scenario<'m> {
    Link(Link<'m>),
    Resource { resource: &'m str },
    Group { group: &'m str },
    NoFailure,
}

impl<'m> Scenario<'m> {
    fn new(model: &'m Model, scenario: robust_assignment::Scenario) -> Self {
        use robust_assignment::Scenario as Core;
        match scenario {
            Core::Link(link) => Self::Link(Link::new(model, link)),
            Core::Resource(resource) => Self::Resource { resource: model.resource(resource) },
            Core::Group(group) => Self::Group { group: model.group(group) },
            _ => Self::NoFailure,
        }
    }
}

#[derive(Serialize)]
struct Move<'m> {
    task: &'m str,
    from: Option<Link<'m>>,
    to: Option<Link<'m>>,
}

fn moves<'m>(model: &'m Model, changeovers: &[Changeover]) -> Vec<Move<'m>> {
    let link = |link| Link::new(model, link);
    let to_move = |&Changeover { task, from, to }| Move {
        task: model.task(task),
        from: from.map(link),
        to: to.map(link),
    };
    changeovers.iter().map(to_move).collect()
}

#[derive(Serialize)]
struct Link<'m> {
    link: u32,
    task: &'m str,
    resource: &'m str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Number>,
}

impl<'m> Link<'m> {
    fn new(model: &'m Model, link: LinkId) -> Self {
        let (task, resource) = model.ends(link);
        Self { link: link.0, task, resource, cost: None }
    }
}

#[derive(Serialize)]
struct Witness<'m> {
    failed_links: Vec<u32>,
    tasks: Vec<&'m str>,
    resources: Vec<&'m str>,
}

impl<'m> Witness<'m> {
    fn new(model: &'m Model, shortage: &Shortage) -> Self {
        Self {
            failed_links: shortage.failed_links.iter().map(|link| link.0).collect(),
            tasks: shortage.tasks.iter().map(|&task| model.task(task)).collect(),
            resources: shortage
                .resources
                .iter()
                .map(|&resource| model.resource(resource))
                .collect(),
        }
    }
}

fn money(model: &Model, steps: u64) -> Number {
    RawValue::from_string(model.money.plain(steps)).expect("a plain decimal is a JSON number")
}
