//! The model and its validation. A problem only borrows its tables, so they can stay in flash.

mod builder;
mod failures;
mod ids;
mod link;

pub use builder::ProblemBuilder;
pub use failures::{Failures, Scenario};
pub use ids::{GroupId, LinkId, ResourceId, TaskId};
pub use link::{Link, Membership};

use crate::{Dimensions, Error};

/// Tasks, resources, the links between them, and what can fail.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    tasks: u32,
    resources: u32,
    groups: u32,
    failures: Failures,
    links: &'a [Link],
    capacities: &'a [u32],
    memberships: &'a [Membership],
}

impl<'a> Problem<'a> {
    /// A problem in which each resource serves one task, and links and groups can fail.
    pub const fn new(tasks: u32, resources: u32, links: &'a [Link]) -> Self {
        let failures = Failures::DEFAULT;
        Self { tasks, resources, groups: 0, failures, links, capacities: &[], memberships: &[] }
    }

    /// Sets how many tasks each resource can serve. An empty table means one each.
    #[must_use]
    pub const fn with_capacities(mut self, capacities: &'a [u32]) -> Self {
        self.capacities = capacities;
        self
    }

    /// Sets the number of groups and their members, in any order.
    #[must_use]
    pub const fn with_groups(mut self, groups: u32, memberships: &'a [Membership]) -> Self {
        self.groups = groups;
        self.memberships = memberships;
        self
    }

    /// Sets what can fail.
    #[must_use]
    pub const fn with_failures(mut self, failures: Failures) -> Self {
        self.failures = failures;
        self
    }

    /// The number of tasks.
    #[inline]
    pub const fn tasks(&self) -> u32 {
        self.tasks
    }

    /// The number of resources.
    #[inline]
    pub const fn resources(&self) -> u32 {
        self.resources
    }

    /// The number of groups.
    pub const fn groups(&self) -> u32 {
        self.groups
    }

    /// The links, indexed by [`LinkId`].
    #[inline]
    pub const fn links(&self) -> &'a [Link] {
        self.links
    }

    /// The groups' members.
    pub const fn memberships(&self) -> &'a [Membership] {
        self.memberships
    }

    /// The table of capacities as it was given, which may be empty.
    pub const fn capacities(&self) -> &'a [u32] {
        self.capacities
    }

    /// How many tasks a resource can serve.
    #[inline]
    pub const fn capacity(&self, resource: ResourceId) -> u32 {
        if resource.index() < self.capacities.len() { self.capacities[resource.index()] } else { 1 }
    }

    /// What can fail.
    pub const fn failures(&self) -> Failures {
        self.failures
    }

    /// The counts on which a buffer's size depends.
    pub const fn dimensions(&self) -> Dimensions {
        Dimensions::new(self.tasks, self.resources, saturate(self.links.len()))
            .with_groups(self.groups, saturate(self.memberships.len()))
    }

    /// Finds the first entry that makes no sense. Every function that takes a problem calls this.
    pub fn validate(&self) -> Result<(), Error> {
        if !self.dimensions().is_within_limit() {
            return Err(Error::TooLarge);
        }
        let given = saturate(self.capacities.len());
        if given != 0 && given != self.resources {
            return Err(Error::CapacityCount { given, expected: self.resources });
        }
        for (link, entry) in (0..).map(LinkId).zip(self.links) {
            if entry.task().0 >= self.tasks {
                return Err(Error::UnknownTask { link });
            } else if entry.resource().0 >= self.resources {
                return Err(Error::UnknownResource { link });
            } else if entry.has_unknown_flags() {
                return Err(Error::UnknownFlags { link });
            }
        }
        for (membership, entry) in (0..).zip(self.memberships) {
            if entry.group.0 >= self.groups {
                return Err(Error::UnknownGroup { membership });
            } else if entry.link.index() >= self.links.len() {
                return Err(Error::UnknownMember { membership });
            }
        }
        Ok(())
    }

    /// Finds the first entry of a plan that is no link of this problem.
    pub(crate) fn validate_plan(&self, plan: &[LinkId]) -> Result<(), Error> {
        match plan.iter().position(|link| link.index() >= self.links.len()) {
            Some(position) => Err(Error::UnknownPlanLink { position: saturate(position) }),
            None => Ok(()),
        }
    }
}

/// No tasks, no resources, no links.
impl Default for Problem<'_> {
    fn default() -> Self {
        Self::new(0, 0, &[])
    }
}

const fn saturate(count: usize) -> u32 {
    if count > u32::MAX as usize { u32::MAX } else { count as u32 }
}
