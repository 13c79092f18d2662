//! Small random problems and their answers by brute force. It shares no code with `rap`.

use crate::support::dice;

const TASKS: usize = 3;
const RESOURCES: usize = 4;
const GROUPS: usize = 2;

pub struct Link {
    pub task: usize,
    pub resource: usize,
    pub cents: usize,
    pub is_vulnerable: bool,
    pub is_installed: bool,
    pub group: Option<usize>,
}

/// Sets of links are bit masks.
pub struct Problem {
    pub links: Vec<Link>,
    pub capacities: Vec<usize>,
    pub fail: &'static str,
}

pub fn mask(links: impl IntoIterator<Item = usize>) -> u32 {
    links.into_iter().fold(0, |set, link| set | 1 << link)
}

impl Problem {
    pub fn random(seed: u64) -> Self {
        let mut roll = dice(seed);
        let link = |index| Link {
            task: index % TASKS,
            resource: roll(RESOURCES),
            cents: roll(2000),
            is_vulnerable: roll(4) > 0,
            is_installed: roll(6) == 0,
            group: Some(roll(2 * GROUPS)).filter(|&group| group < GROUPS),
        };
        let links = (0..10).map(link).collect();
        let capacities = (0..RESOURCES).map(|_| 1 + roll(2)).collect();
        let fail =
            ["links", "links,groups", "resources", "groups", "none", "links,resources,groups"]
                [roll(6)];
        Self { links, capacities, fail }
    }

    pub fn csv(&self) -> String {
        let mut text = "task,resource,cost,vulnerable,installed,group,capacity\n".to_owned();
        for Link { task, resource, cents, is_vulnerable, is_installed, group } in &self.links {
            let group = group.map(|group| format!("g{group}")).unwrap_or_default();
            let (cost, capacity) = (*cents as f64 / 100.0, self.capacities[*resource]);
            text += &format!(
                "t{task},r{resource},{cost},{is_vulnerable},{is_installed},{group},{capacity}\n"
            );
        }
        text
    }

    pub fn links_where(&self, wanted: impl Fn(&Link) -> bool) -> u32 {
        mask((0..self.links.len()).filter(|&link| wanted(&self.links[link])))
    }

    pub fn scenarios(&self) -> Vec<u32> {
        let links = (0..self.links.len()).filter(|&link| self.links[link].is_vulnerable);
        let links = links.map(|link| ("links", 1 << link));
        let resources =
            (0..RESOURCES).map(|r| ("resources", self.links_where(|link| link.resource == r)));
        let groups =
            (0..GROUPS).map(|g| ("groups", self.links_where(|link| link.group == Some(g))));
        let chosen =
            links.chain(resources).chain(groups).filter(|(kind, _)| self.fail.contains(kind));
        chosen.map(|(_, failed)| failed).chain([0]).collect()
    }

    /// Whether the links give no task two resources, and no resource too many tasks.
    pub fn is_assignment(&self, links: u32) -> bool {
        let count = |wanted: &dyn Fn(&Link) -> bool| {
            (links & self.links_where(wanted)).count_ones() as usize
        };
        (0..TASKS).all(|task| count(&|link| link.task == task) <= 1)
            && (0..RESOURCES).all(|r| count(&|link| link.resource == r) <= self.capacities[r])
    }

    /// All assignments of every task.
    pub fn full_assignments(&self) -> Vec<u32> {
        let sets = (0..1_u32 << self.links.len()).filter(|set| set.count_ones() as usize == TASKS);
        sets.filter(|&set| self.is_assignment(set)).collect()
    }

    pub fn robustness_test(&self) -> impl Fn(u32) -> bool {
        let (assignments, scenarios) = (self.full_assignments(), self.scenarios());
        let installed = self.links_where(|link| link.is_installed);
        move |plan| {
            let survives = |failed: &u32| {
                assignments.iter().any(|set| set & !((plan | installed) & !failed) == 0)
            };
            scenarios.iter().all(survives)
        }
    }

    pub fn cost(&self, plan: u32) -> f64 {
        let bought = (0..)
            .zip(&self.links)
            .filter(|(index, link)| plan >> index & 1 == 1 && !link.is_installed);
        bought.map(|(_, link)| link.cents).sum::<usize>() as f64 / 100.0
    }

    pub fn optimum(&self) -> Option<f64> {
        let is_robust = self.robustness_test();
        (0..1 << self.links.len())
            .filter(|&plan| is_robust(plan))
            .map(|plan| self.cost(plan))
            .reduce(f64::min)
    }
}
