//! A problem that owns its tables, and the scenarios that it defines.

use std::fmt;

use robust_assignment::{
    Failures, GroupId, Link, LinkId, Membership, Problem, ResourceId, Scenario, TaskId,
};

use super::random::Random;

#[derive(Clone)]
pub struct Instance {
    pub tasks: u32,
    pub resources: u32,
    pub links: Vec<Link>,
    /// Empty when every capacity is 1.
    pub capacities: Vec<u32>,
    pub groups: u32,
    pub memberships: Vec<Membership>,
    pub failures: Failures,
}

/// A vulnerable link that is not installed.
pub fn link(task: u32, resource: u32, cost: u32) -> Link {
    Link::new(TaskId(task), ResourceId(resource), cost)
}

pub fn member(group: u32, link: u32) -> Membership {
    Membership { group: GroupId(group), link: LinkId(link) }
}

/// A new link that is as safe and as installed as `like`.
pub fn link_like(like: Link, task: u32, resource: u32, cost: u32) -> Link {
    let new = link(task, resource, cost);
    let new = if like.is_vulnerable() { new } else { new.safe() };
    if like.is_installed() { new.installed() } else { new }
}

impl Instance {
    /// Capacities of 1, no groups, and any vulnerable link can fail.
    pub fn new(tasks: u32, resources: u32, links: Vec<Link>) -> Self {
        Self {
            tasks,
            resources,
            links,
            capacities: Vec::new(),
            groups: 0,
            memberships: Vec::new(),
            failures: Failures::LINKS,
        }
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(self.tasks, self.resources, &self.links)
            .with_capacities(&self.capacities)
            .with_groups(self.groups, &self.memberships)
            .with_failures(self.failures)
    }

    pub fn link_ids(&self) -> impl Iterator<Item = LinkId> + use<> {
        (0..self.links.len() as u32).map(LinkId)
    }

    pub fn capacity(&self, resource: usize) -> u64 {
        self.capacities.get(resource).map_or(1, |&capacity| capacity.into())
    }

    pub fn price(&self, link: usize) -> u64 {
        let link = self.links[link];
        if link.is_installed() { 0 } else { link.cost().into() }
    }

    pub fn cost(&self, plan: &[LinkId]) -> u64 {
        plan.iter().map(|link| self.price(link.index())).sum()
    }

    /// Every case that a plan must survive, beginning with no failure.
    pub fn scenarios(&self) -> Vec<Scenario> {
        let mut scenarios = vec![Scenario::NoFailure];
        if self.failures.contains(Failures::LINKS) {
            let vulnerable = self.link_ids().filter(|id| self.links[id.index()].is_vulnerable());
            scenarios.extend(vulnerable.map(Scenario::Link));
        }
        if self.failures.contains(Failures::RESOURCES) {
            scenarios.extend((0..self.resources).map(ResourceId).map(Scenario::Resource));
        }
        if self.failures.contains(Failures::GROUPS) {
            scenarios.extend((0..self.groups).map(GroupId).map(Scenario::Group));
        }
        scenarios
    }

    /// The links that fail in a scenario, ascending.
    pub fn failed_links(&self, scenario: Scenario) -> Vec<LinkId> {
        if let Scenario::Link(link) = scenario {
            vec![link]
        } else if let Scenario::Resource(resource) = scenario {
            self.link_ids().filter(|id| self.links[id.index()].resource() == resource).collect()
        } else if let Scenario::Group(group) = scenario {
            let members = self.memberships.iter().filter(|member| member.group == group);
            let mut links: Vec<u32> = members.map(|member| member.link.0).collect();
            links.sort_unstable();
            links.dedup();
            links.into_iter().map(LinkId).collect()
        } else {
            Vec::new()
        }
    }

    /// For each link, whether it is in `plan`.
    pub fn mask(&self, plan: &[LinkId]) -> Vec<bool> {
        let mut mask = vec![false; self.links.len()];
        plan.iter().for_each(|link| mask[link.index()] = true);
        mask
    }

    /// For each link, whether it is in `plan` or installed.
    pub fn mask_with_installed(&self, plan: &[LinkId]) -> Vec<bool> {
        let planned = self.mask(plan).into_iter().zip(&self.links);
        planned.map(|(planned, link)| planned || link.is_installed()).collect()
    }

    /// Adds `part` with tasks, resources and groups of its own. Its `failures` are not looked at.
    pub fn append(&mut self, part: &Instance) {
        let first_link = self.links.len() as u32;
        self.capacities.resize(self.resources as usize, 1);
        self.capacities.extend(&part.capacities);
        self.links.extend(part.links.iter().map(|&old| {
            link_like(old, self.tasks + old.task().0, self.resources + old.resource().0, old.cost())
        }));
        let moved = |old: &Membership| member(self.groups + old.group.0, first_link + old.link.0);
        self.memberships.extend(part.memberships.iter().map(moved));
        self.tasks += part.tasks;
        self.resources += part.resources;
        self.groups += part.groups;
        self.capacities.resize(self.resources as usize, 1);
    }

    /// The same problem with its tasks, resources, links and memberships in a new order.
    pub fn shuffled(&self, random: &mut Random) -> Instance {
        let new_task = random.permutation(self.tasks);
        let new_resource = random.permutation(self.resources);
        let new_link = random.permutation(self.links.len() as u32);
        let mut shuffled = self.clone();
        for (&old, &place) in self.links.iter().zip(&new_link) {
            let (task, resource) =
                (new_task[old.task().index()], new_resource[old.resource().index()]);
            shuffled.links[place as usize] = link_like(old, task, resource, old.cost());
        }
        for (&capacity, &place) in self.capacities.iter().zip(&new_resource) {
            shuffled.capacities[place as usize] = capacity;
        }
        for membership in &mut shuffled.memberships {
            membership.link = LinkId(new_link[membership.link.index()]);
        }
        random.shuffle(&mut shuffled.memberships);
        shuffled
    }
}

/// Prints the expression that builds the instance, ready to paste into a test.
impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Instance {{ tasks: {}, resources: {}, links: vec![",
            self.tasks, self.resources
        )?;
        for link in &self.links {
            let safe = if link.is_vulnerable() { "" } else { ".safe()" };
            let installed = if link.is_installed() { ".installed()" } else { "" };
            let (task, resource, cost) = (link.task().0, link.resource().0, link.cost());
            write!(f, "link({task}, {resource}, {cost}){safe}{installed}, ")?;
        }
        write!(
            f,
            "], capacities: vec!{:?}, groups: {}, memberships: vec![",
            self.capacities, self.groups
        )?;
        for membership in &self.memberships {
            write!(f, "member({}, {}), ", membership.group.0, membership.link.0)?;
        }
        write!(f, "], failures: Failures::from_bits({}).unwrap() }}", self.failures.bits())
    }
}
