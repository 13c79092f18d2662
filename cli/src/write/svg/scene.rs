//! What the picture shows: which tasks, resources and links, and in what role.

use robust_assignment::{LinkId, ResourceId, Scenario, TaskId};

use super::order::Graph;
use crate::answer::{Answer, Shortage};
use crate::model::Model;
use crate::write::phrases::printable;

const MOST_BOLD_LINKS: usize = 64;

/// What a link does in the picture. Later roles are drawn on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// In a plan that failed its check, and no part of the witness.
    Other,
    Backup,
    Assigned,
    /// Left to a task of the witness.
    Remaining,
    /// The same, where there are so many that bold lines would hide the failed ones.
    Crowded,
    Failed,
}

/// How a task or a resource stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Plain,
    Witness,
    Failed,
}

pub struct Node {
    pub name: String,
    /// Such as a capacity.
    pub remark: String,
    pub mark: Mark,
    /// In rows from the top.
    pub height: f64,
}

pub struct Edge {
    /// Its task and its resource, by their places in `columns`.
    pub ends: [usize; 2],
    pub role: Role,
    pub is_installed: bool,
    pub cost: String,
}

pub struct Scene {
    /// The tasks, then the resources.
    pub columns: [Vec<Node>; 2],
    /// Sorted by their ends, so parallel ones are neighbours.
    pub edges: Vec<Edge>,
}

impl Scene {
    /// A plan is shown whole. Without a plan, only the witness's tasks are, with all their links.
    pub fn new(model: &Model, answer: &Answer) -> Self {
        let shortage = answer.shortage.as_ref();
        let (tasks, links): (Vec<_>, Vec<_>) = match (answer.cost, shortage) {
            (Some(_), _) => ((0..model.tasks.count()).map(TaskId).collect(), answer.links.clone()),
            (None, Some(shortage)) => {
                let links =
                    model.link_ids().filter(|&link| is_short(shortage, model.link(link).task()));
                (shortage.tasks.clone(), links.collect())
            }
            (None, None) => Default::default(),
        };
        let mut resources: Vec<_> = links.iter().map(|&link| model.link(link).resource()).collect();
        resources.sort_unstable();
        resources.dedup();

        let edge = |&id: &LinkId| {
            let link = model.link(id);
            Edge {
                ends: [
                    tasks.partition_point(|&task| task < link.task()),
                    resources.partition_point(|&resource| resource < link.resource()),
                ],
                role: role(model, answer, id),
                is_installed: link.is_installed(),
                cost: model.money.display(link.cost().into()),
            }
        };
        let mut edges: Vec<_> = links.iter().map(edge).collect();
        edges.sort_by_key(|edge| edge.ends);
        if answer.cost.is_none() && edges.len() > MOST_BOLD_LINKS {
            let remaining = edges.iter_mut().filter(|edge| edge.role == Role::Remaining);
            remaining.for_each(|edge| edge.role = Role::Crowded);
        }
        let graph = Graph::new(
            [tasks.len(), resources.len()],
            edges.iter().map(|edge| (edge.ends, edge.role == Role::Assigned)),
        );
        let [left, right] = graph.heights();
        let tasks = tasks.iter().zip(left).map(|(&task, y)| task_node(model, shortage, task, y));
        let resources =
            resources.iter().zip(right).map(|(&r, y)| resource_node(model, shortage, r, y));
        Self { columns: [tasks.collect(), resources.collect()], edges }
    }
}

fn is_short(shortage: &Shortage, task: TaskId) -> bool {
    shortage.tasks.binary_search(&task).is_ok()
}

fn role(model: &Model, answer: &Answer, link: LinkId) -> Role {
    match &answer.shortage {
        None if answer.is_assigned(model, link) => Role::Assigned,
        None => Role::Backup,
        Some(shortage) if shortage.failed_links.binary_search(&link).is_ok() => Role::Failed,
        Some(shortage) if is_short(shortage, model.link(link).task()) => Role::Remaining,
        Some(_) => Role::Other,
    }
}

fn task_node(model: &Model, shortage: Option<&Shortage>, task: TaskId, height: f64) -> Node {
    let mark =
        if shortage.is_some_and(|s| is_short(s, task)) { Mark::Witness } else { Mark::Plain };
    Node { name: printable(model.task(task)).into(), remark: String::new(), mark, height }
}

fn resource_node(
    model: &Model,
    shortage: Option<&Shortage>,
    resource: ResourceId,
    height: f64,
) -> Node {
    let (mark, capacity) = (
        match shortage {
            Some(shortage) if shortage.scenario == Scenario::Resource(resource) => Mark::Failed,
            Some(shortage) if shortage.resources.binary_search(&resource).is_ok() => Mark::Witness,
            _ => Mark::Plain,
        },
        model.problem().capacity(resource),
    );
    let remark = match mark {
        Mark::Failed => "failed".to_owned(),
        _ if model.capacities.is_empty() => String::new(),
        _ => format!("takes {capacity}"),
    };
    Node { name: printable(model.resource(resource)).into(), remark, mark, height }
}
