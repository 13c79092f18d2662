//! What a solve or a check found, in a form that outlives the solver's buffer.

use robust_assignment::{LinkId, Outcome, ResourceId, Scenario, Status, TaskId, Verdict, Witness};

use crate::model::Model;

/// A plan, or why there is none.
#[derive(Clone, Debug)]
pub struct Answer {
    pub status: Status,
    pub cost: Option<u64>,
    /// A check proves no bound, and that tells its answer from a solve's.
    pub lower_bound: Option<u64>,
    /// In ascending order.
    pub links: Vec<LinkId>,
    pub assignment: Vec<LinkId>,
    pub shortage: Option<Shortage>,
    pub work: Option<u64>,
    pub seconds: f64,
    pub workspace_bytes: u64,
}

/// A [`Witness`] that owns its lists, each in ascending order.
#[derive(Clone, Debug)]
pub struct Shortage {
    pub scenario: Scenario,
    pub failed_links: Vec<LinkId>,
    pub tasks: Vec<TaskId>,
    pub resources: Vec<ResourceId>,
}

impl From<Witness<'_>> for Shortage {
    fn from(witness: Witness<'_>) -> Self {
        Self {
            scenario: witness.scenario(),
            failed_links: witness.failed_links().collect(),
            tasks: witness.tasks().to_vec(),
            resources: witness.resources().to_vec(),
        }
    }
}

impl Answer {
    pub fn of_solve(outcome: Outcome<'_>, seconds: f64) -> Self {
        Self {
            status: outcome.status(),
            cost: outcome.cost(),
            lower_bound: Some(outcome.lower_bound()),
            links: outcome.links().collect(),
            assignment: outcome.assignment().to_vec(),
            shortage: outcome.witness().map(Shortage::from),
            work: Some(outcome.work()),
            seconds,
            workspace_bytes: outcome.workspace_bytes(),
        }
    }

    /// The links are the plan's and all installed ones, since a check counts both.
    pub fn of_check(model: &Model, plan: &[LinkId], verdict: &Verdict<'_>, seconds: f64) -> Self {
        let counts =
            |link: &LinkId| model.link(*link).is_installed() || plan.binary_search(link).is_ok();
        Self {
            status: if verdict.is_robust() { Status::Feasible } else { Status::Infeasible },
            cost: Some(verdict.cost()),
            lower_bound: None,
            links: model.link_ids().filter(counts).collect(),
            assignment: verdict.assignment().to_vec(),
            shortage: verdict.witness().map(Shortage::from),
            work: None,
            seconds,
            workspace_bytes: Verdict::FOOTPRINT.bytes(model.problem().dimensions()),
        }
    }

    pub fn has_robust_plan(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Feasible)
    }

    /// Whether a link carries its task while nothing has failed.
    pub fn is_assigned(&self, model: &Model, link: LinkId) -> bool {
        self.assignment.get(model.link(link).task().index()) == Some(&link)
    }
}
