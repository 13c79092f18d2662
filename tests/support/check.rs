//! What must hold of any assignment, plan and witness. Each check panics with the reason.

use std::collections::BTreeSet;

use robust_assignment::{LinkId, Witness};

use super::instance::Instance;
use super::oracle::Oracle;

/// Each task has one usable link of its own, and no resource is overfull.
pub fn assignment(instance: &Instance, usable: &[bool], assignment: &[LinkId]) {
    assert_eq!(assignment.len(), instance.tasks as usize, "an assignment has a link for each task");
    let mut load = vec![0; instance.resources as usize];
    for (task, id) in assignment.iter().enumerate() {
        let link = instance.links[id.index()];
        let resource = link.resource().index();
        assert!(usable[id.index()], "the assignment uses {id:?}, which is not in the plan");
        assert_eq!(link.task().index(), task, "{id:?} belongs to another task");
        load[resource] += 1;
        assert!(load[resource] <= instance.capacity(resource), "resource {resource} is overfull");
    }
}

/// The plan needs each link that it lists, and buys none that the installed links make needless.
pub fn minimal(instance: &Instance, plan: &[LinkId]) {
    let oracle = Oracle::new(instance);
    let is_robust_without = |mut usable: Vec<bool>, link: &LinkId| {
        usable[link.index()] = false;
        oracle.is_robust(&usable)
    };
    let has_installed = instance.links.iter().any(|link| link.is_installed());
    for link in plan {
        assert!(!is_robust_without(instance.mask(plan), link), "{link:?} is needless in {plan:?}");
        if has_installed && instance.price(link.index()) > 0 {
            let needless = is_robust_without(instance.mask_with_installed(plan), link);
            assert!(!needless, "installed links make {link:?} needless in {plan:?}");
        }
    }
}

/// The scenario can happen, and then the usable links lead the tasks only to resources too small for them.
pub fn witness(instance: &Instance, usable: &[bool], witness: &Witness) {
    let scenario = witness.scenario();
    assert!(instance.scenarios().contains(&scenario), "{scenario:?} cannot happen");
    let failed = instance.failed_links(scenario);
    let mut listed: Vec<LinkId> = witness.failed_links().collect();
    listed.sort_by_key(|link| link.0);
    assert_eq!(listed, failed, "the failed links of {scenario:?}");

    let tasks = distinct(witness.tasks().iter().map(|task| task.index()), instance.tasks);
    let resources = distinct(witness.resources().iter().map(|id| id.index()), instance.resources);
    let surviving = instance.link_ids().filter(|id| usable[id.index()] && !failed.contains(id));
    let reached: BTreeSet<usize> = surviving
        .map(|id| instance.links[id.index()])
        .filter(|link| tasks.contains(&link.task().index()))
        .map(|link| link.resource().index())
        .collect();
    let room: u64 = reached.iter().map(|&resource| instance.capacity(resource)).sum();
    assert!(room < tasks.len() as u64, "tasks {tasks:?} fit into {reached:?} under {scenario:?}");
    assert_eq!(resources, reached, "the resources left to tasks {tasks:?} under {scenario:?}");
}

fn distinct(indices: impl Iterator<Item = usize>, end: u32) -> BTreeSet<usize> {
    let mut set = BTreeSet::new();
    for index in indices {
        assert!(index < end as usize, "index {index} is out of range");
        assert!(set.insert(index), "index {index} is listed twice");
    }
    set
}
