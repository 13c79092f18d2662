//! A small valid problem, drawn from the fuzzer's bytes.

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use robust_assignment::{Failures, GroupId, Link, LinkId, Membership, Problem, ResourceId, TaskId};

/// A problem's own tables.
#[derive(Debug)]
pub struct Tables {
    tasks: u32,
    resources: u32,
    groups: u32,
    failures: Failures,
    links: Vec<Link>,
    capacities: Vec<u32>,
    memberships: Vec<Membership>,
}

impl Tables {
    pub fn draw(bytes: &mut Unstructured<'_>) -> Result<Self> {
        let (tasks, resources) = (bytes.int_in_range(1..=6)?, bytes.int_in_range(1..=7)?);
        let groups = bytes.int_in_range(0..=3)?;
        let failures = Failures::from_bits(bytes.int_in_range(0..=7)?).expect("three kinds");
        let mut capacities = Vec::new();
        if bytes.arbitrary()? {
            for _ in 0..resources {
                capacities.push(*bytes.choose(&[1, 2, 3, 0, u32::MAX])?);
            }
        }
        let (mut links, mut memberships) = (Vec::new(), Vec::new());
        for link in (0..bytes.int_in_range(0..=24)?).map(LinkId) {
            let task = TaskId(bytes.int_in_range(0..=tasks - 1)?);
            let resource = ResourceId(bytes.int_in_range(0..=resources - 1)?);
            let plain =
                Link::new(task, resource, *bytes.choose(&[1, 0, 2, 3, 5, 8, 100, u32::MAX])?);
            let bits: u8 = bytes.arbitrary()?;
            let plain = if bits & 8 == 0 { plain } else { plain.safe() };
            links.push(if bits & 16 == 0 { plain } else { plain.installed() });
            let own_groups = (0..groups).filter(|group| bits >> group & 1 == 1).map(GroupId);
            memberships.extend(own_groups.map(|group| Membership { group, link }));
        }
        Ok(Self { tasks, resources, groups, failures, links, capacities, memberships })
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(self.tasks, self.resources, &self.links)
            .with_capacities(&self.capacities)
            .with_groups(self.groups, &self.memberships)
            .with_failures(self.failures)
    }

    /// Whether a set of links is robust, by Hall's theorem under every scenario.
    pub fn is_robust(&self, plan: &[u32]) -> bool {
        let survives = |has_failed: &dyn Fn(LinkId, Link) -> bool| {
            self.waiting_tasks(|id, link| {
                (link.is_installed() || plan.contains(&id.0)) && !has_failed(id, link)
            }) == 0
        };
        let count = |kind, count: u32| if self.failures.contains(kind) { 0..count } else { 0..0 };
        let is_member =
            |group, link| self.memberships.contains(&Membership { group: GroupId(group), link });
        survives(&|_, _| false)
            && count(Failures::LINKS, self.links.len() as u32)
                .all(|failed| survives(&|id, link| id.0 == failed && link.is_vulnerable()))
            && count(Failures::RESOURCES, self.resources)
                .all(|failed| survives(&|_, link| link.resource().0 == failed))
            && count(Failures::GROUPS, self.groups)
                .all(|failed| survives(&|id, _| is_member(failed, id)))
    }

    /// The tasks that must wait: by Hall's theorem, the largest excess of any set of tasks.
    pub fn waiting_tasks(&self, is_usable: impl Fn(LinkId, Link) -> bool) -> u32 {
        let mut reach = [0_u32; 8];
        for (id, &link) in (0..).map(LinkId).zip(&self.links) {
            reach[link.task().index()] |= u32::from(is_usable(id, link)) << link.resource().0;
        }
        let members = |set: u32| (0..8).filter(move |member| set >> member & 1 == 1);
        let excess = |tasks: u32| {
            let resources = members(tasks).fold(0, |set, task| set | reach[task as usize]);
            let room =
                members(resources).map(|resource| self.problem().capacity(ResourceId(resource)));
            room.fold(tasks.count_ones(), u32::saturating_sub)
        };
        (0..1 << self.tasks).map(excess).max().unwrap_or(0)
    }

    /// Any subset of the links.
    pub fn draw_plan(&self, bytes: &mut Unstructured<'_>) -> Result<Vec<LinkId>> {
        let left_out: u32 = bytes.arbitrary()?;
        Ok((0..self.links.len() as u32)
            .filter(|link| left_out >> link & 1 == 0)
            .map(LinkId)
            .collect())
    }
}
