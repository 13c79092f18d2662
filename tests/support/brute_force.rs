//! The truth about every subset of a small problem's links, from a list of all its assignments.

use robust_assignment::LinkId;

use super::instance::Instance;

/// The table has an entry for each subset.
pub const MOST_LINKS: usize = 16;

pub struct BruteForce<'a> {
    instance: &'a Instance,
    /// For each subset of the links, whether it holds an assignment.
    assignable: Vec<bool>,
    scenarios: Vec<usize>,
}

fn subset(links: &[LinkId]) -> usize {
    links.iter().fold(0, |subset, link| subset | 1 << link.index())
}

impl<'a> BruteForce<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        assert!(instance.links.len() <= MOST_LINKS);
        let mut assignable = vec![false; 1 << instance.links.len()];
        let mut load = vec![0; instance.resources as usize];
        mark_assignments(instance, 0, 0, &mut load, &mut assignable);
        for link in 0..instance.links.len() {
            for block in assignable.chunks_exact_mut(2 << link) {
                let (without, with) = block.split_at_mut(1 << link);
                with.iter_mut().zip(without).for_each(|(with, without)| *with |= *without);
            }
        }
        let scenarios = instance.scenarios().into_iter();
        let scenarios =
            scenarios.map(|scenario| subset(&instance.failed_links(scenario))).collect();
        Self { instance, assignable, scenarios }
    }

    /// Whether these links alone are robust: installed ones count only if they are listed.
    pub fn is_robust(&self, plan: &[LinkId]) -> bool {
        self.survives(subset(plan))
    }

    /// The cost of the cheapest robust plan, if there is one.
    pub fn optimum(&self) -> Option<u64> {
        let cost = |plan: usize| {
            let links = (0..self.instance.links.len()).filter(|link| plan >> link & 1 == 1);
            links.map(|link| self.instance.price(link)).sum()
        };
        (0..self.assignable.len()).filter(|&plan| self.survives(plan)).map(cost).min()
    }

    fn survives(&self, plan: usize) -> bool {
        self.scenarios.iter().all(|failed| self.assignable[plan & !failed])
    }
}

fn mark_assignments(
    instance: &Instance,
    task: u32,
    chosen: usize,
    load: &mut [u64],
    marks: &mut [bool],
) {
    if task == instance.tasks {
        marks[chosen] = true;
        return;
    }
    for (index, link) in instance.links.iter().enumerate() {
        let resource = link.resource().index();
        if link.task().0 == task && load[resource] < instance.capacity(resource) {
            load[resource] += 1;
            mark_assignments(instance, task + 1, chosen | 1 << index, load, marks);
            load[resource] -= 1;
        }
    }
}
