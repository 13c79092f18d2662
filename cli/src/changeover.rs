//! What a failure does to a running plan: the moves that answer it.

use robust_assignment::{Cell, Error, Failures, HeapBuffer, LinkId, Scenario, TaskId};

use crate::answer::Answer;
use crate::model::Model;

/// A task's change of link. It has none while it waits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changeover {
    pub task: TaskId,
    pub from: Option<LinkId>,
    pub to: Option<LinkId>,
}

/// What `--explain` adds to a robust plan.
pub struct Explanation<'a> {
    pub model: &'a Model,
    pub answer: &'a Answer,
    /// The cost of the cheapest assignment when nothing can fail.
    pub plain_cost: u64,
}

impl Explanation<'_> {
    pub fn robustness_cost(&self) -> u64 {
        self.answer.cost.unwrap_or(0).saturating_sub(self.plain_cost)
    }

    /// Tries each scenario that touches the assignment. The moves are handed over one scenario at
    /// a time, since all of them together can number tasks × tasks.
    pub fn each_response<E>(
        &self,
        fault: impl Fn(Error) -> E,
        mut take: impl FnMut(Scenario, &[Changeover]) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self { model, answer, .. } = self;
        let bytes = Cell::FOOTPRINT.bytes(model.problem().dimensions());
        let mut buffer = HeapBuffer::new(bytes).map_err(&fault)?;
        let mut cell = Cell::new(model.problem(), &answer.links, &mut buffer).map_err(&fault)?;
        let before: Vec<_> = answer.assignment.iter().copied().map(Some).collect();
        for scenario in scenarios_touching(model, &answer.assignment) {
            cell.assign(&answer.assignment).and_then(|()| cell.fail(scenario)).map_err(&fault)?;
            take(scenario, &last_changeovers(&cell, &before))?;
            cell.restore(scenario).map_err(&fault)?;
        }
        Ok(())
    }
}

/// The cell's last moves, one for each task, in an order that never overfills a resource.
/// `before` holds each task's link before them.
pub fn last_changeovers(cell: &Cell<'_>, before: &[Option<LinkId>]) -> Vec<Changeover> {
    let mut seen = hashbrown::HashSet::new();
    let mut changeovers: Vec<_> = (cell.moves().iter().rev())
        .filter(|step| seen.insert(step.task()))
        .map(|step| Changeover {
            task: step.task(),
            from: before[step.task().index()],
            to: step.to(),
        })
        .filter(|changeover| changeover.from != changeover.to)
        .collect();
    changeovers.reverse();
    changeovers
}

fn scenarios_touching(model: &Model, links: &[LinkId]) -> Vec<Scenario> {
    let of_kind = |kind| links.iter().copied().filter(move |_| model.failures.contains(kind));
    let vulnerable = of_kind(Failures::LINKS).filter(|&link| model.link(link).is_vulnerable());
    let resources = distinct(of_kind(Failures::RESOURCES).map(|link| model.link(link).resource()));
    let groups = distinct(of_kind(Failures::GROUPS).flat_map(|link| model.groups_of(link)));
    (vulnerable.map(Scenario::Link))
        .chain(resources.map(Scenario::Resource))
        .chain(groups.map(Scenario::Group))
        .collect()
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items.collect::<std::collections::BTreeSet<_>>().into_iter()
}

/// How the cell stands after one event of a replay.
pub struct Aftermath {
    pub changeovers: Vec<Changeover>,
    /// By task.
    pub assignment: Vec<Option<LinkId>>,
    pub shortage: Option<crate::answer::Shortage>,
    /// The failures that would leave more tasks waiting.
    pub critical: Vec<Scenario>,
}

impl Aftermath {
    pub fn of(cell: &mut Cell<'_>, before: &[Option<LinkId>]) -> Self {
        let failures = cell.problem().failures();
        Self {
            changeovers: last_changeovers(cell, before),
            assignment: cell.assignment().collect(),
            shortage: cell.witness().map(Into::into),
            critical: cell.critical(failures).collect(),
        }
    }

    pub fn is_robust(&self) -> bool {
        self.shortage.is_none() && self.critical.is_empty()
    }

    pub fn unassigned(&self) -> impl Iterator<Item = TaskId> {
        (0..).zip(&self.assignment).filter(|(_, link)| link.is_none()).map(|(task, _)| TaskId(task))
    }
}
