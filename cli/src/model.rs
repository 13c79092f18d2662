//! A problem as the user knows it: the solver's tables, with names and units beside them.

use robust_assignment::{
    Failures, GroupId, Link, LinkId, Membership, Problem, ResourceId, Scenario, TaskId,
};

use crate::money::Money;
use crate::names::Names;

/// A problem that was read from a file.
#[derive(Debug)]
pub struct Model {
    pub tasks: Names,
    pub resources: Names,
    pub groups: Names,
    pub links: Vec<Link>,
    /// By resource; empty if all are 1.
    pub capacities: Vec<u32>,
    /// In the order of their links.
    pub memberships: Vec<Membership>,
    pub failures: Failures,
    pub money: Money,
}

impl Model {
    pub fn problem(&self) -> Problem<'_> {
        Problem::new(self.tasks.count(), self.resources.count(), &self.links)
            .with_capacities(&self.capacities)
            .with_groups(self.groups.count(), &self.memberships)
            .with_failures(self.failures)
    }

    pub fn link(&self, link: LinkId) -> Link {
        self.links[link.index()]
    }

    pub fn link_ids(&self) -> impl Iterator<Item = LinkId> + use<> {
        (0..self.links.len() as u32).map(LinkId)
    }

    pub fn task(&self, task: TaskId) -> &str {
        self.tasks.get(task.index())
    }

    pub fn resource(&self, resource: ResourceId) -> &str {
        self.resources.get(resource.index())
    }

    pub fn group(&self, group: GroupId) -> &str {
        self.groups.get(group.index())
    }

    /// The names of a link's task and resource.
    pub fn ends(&self, link: LinkId) -> (&str, &str) {
        let link = self.link(link);
        (self.task(link.task()), self.resource(link.resource()))
    }

    pub fn groups_of(&self, link: LinkId) -> impl Iterator<Item = GroupId> {
        let first = self.memberships.partition_point(|member| member.link.0 < link.0);
        let members = self.memberships[first..].iter();
        members.take_while(move |member| member.link == link).map(|member| member.group)
    }

    pub fn fails_in(&self, link: LinkId, scenario: Scenario) -> bool {
        match scenario {
            Scenario::Link(failed) => link == failed,
            Scenario::Resource(failed) => self.link(link).resource() == failed,
            Scenario::Group(failed) => self.groups_of(link).any(|group| group == failed),
            _ => false,
        }
    }
}
