//! Robustness by its definition: try each scenario, with plain augmenting paths.

use robust_assignment::LinkId;

use super::instance::Instance;

/// Tasks that cannot all be placed: the usable links lead them only to `resources`, which are full.
pub struct Shortage {
    pub failed: Vec<LinkId>,
    pub tasks: Vec<bool>,
    pub resources: Vec<bool>,
}

pub struct Oracle<'a> {
    instance: &'a Instance,
    links_of_task: Vec<Vec<usize>>,
    scenarios: Vec<Vec<LinkId>>,
}

/// For each task, its link.
type Assignment = Vec<Option<usize>>;

impl<'a> Oracle<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let mut links_of_task = vec![Vec::new(); instance.tasks as usize];
        for (index, link) in instance.links.iter().enumerate() {
            links_of_task[link.task().index()].push(index);
        }
        let scenarios = instance.scenarios().into_iter();
        let scenarios = scenarios.map(|scenario| instance.failed_links(scenario)).collect();
        Self { instance, links_of_task, scenarios }
    }

    pub fn is_feasible(&self) -> bool {
        self.is_robust(&vec![true; self.instance.links.len()])
    }

    pub fn is_robust(&self, usable: &[bool]) -> bool {
        self.shortage(usable).is_none()
    }

    /// The most tasks that the usable links can serve at once.
    pub fn most_assigned(&self, usable: &[bool]) -> usize {
        let mut assignment = vec![None; self.links_of_task.len()];
        (0..assignment.len())
            .filter(|&task| self.place(task, usable, &mut assignment).is_ok())
            .count()
    }

    /// Why the usable links are not robust, if they are not.
    pub fn shortage(&self, usable: &[bool]) -> Option<Shortage> {
        let mut usual = vec![None; self.links_of_task.len()];
        if let Err(shortage) = self.complete(usable, &mut usual) {
            return Some(shortage);
        }
        self.scenarios.iter().find_map(|failed| {
            let task_of = |link: &LinkId| self.instance.links[link.index()].task().index();
            let in_use = |link: &&LinkId| usual[task_of(link)] == Some(link.index());
            failed.iter().find(in_use)?;
            let (mut surviving, mut assignment) = (usable.to_vec(), usual.clone());
            failed.iter().for_each(|link| surviving[link.index()] = false);
            failed.iter().filter(in_use).for_each(|link| assignment[task_of(link)] = None);
            let shortage = self.complete(&surviving, &mut assignment).err()?;
            Some(Shortage { failed: failed.clone(), ..shortage })
        })
    }

    fn complete(&self, usable: &[bool], assignment: &mut Assignment) -> Result<(), Shortage> {
        for task in 0..assignment.len() {
            if assignment[task].is_none() {
                self.place(task, usable, assignment)?;
            }
        }
        Ok(())
    }

    fn place(
        &self,
        task: usize,
        usable: &[bool],
        assignment: &mut Assignment,
    ) -> Result<(), Shortage> {
        let mut seen = Shortage {
            failed: Vec::new(),
            tasks: vec![false; assignment.len()],
            resources: vec![false; self.instance.resources as usize],
        };
        if self.augment(task, usable, assignment, &mut seen) { Ok(()) } else { Err(seen) }
    }

    fn augment(
        &self,
        task: usize,
        usable: &[bool],
        assignment: &mut Assignment,
        seen: &mut Shortage,
    ) -> bool {
        let resource_of = |link: usize| self.instance.links[link].resource().index();
        seen.tasks[task] = true;
        for &link in self.links_of_task[task].iter().filter(|&&link| usable[link]) {
            let resource = resource_of(link);
            if std::mem::replace(&mut seen.resources[resource], true) {
                continue;
            }
            let is_served = |&other: &usize| assignment[other].map(resource_of) == Some(resource);
            let served: Vec<usize> = (0..assignment.len()).filter(is_served).collect();
            if (served.len() as u64) < self.instance.capacity(resource)
                || served.into_iter().any(|other| self.augment(other, usable, assignment, seen))
            {
                assignment[task] = Some(link);
                return true;
            }
        }
        false
    }
}
