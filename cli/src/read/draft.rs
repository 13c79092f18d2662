//! A problem while it is being read. Link lists and matrices both fill it.

use anyhow::{Error, Result};
use robust_assignment::{GroupId, Link, LinkId, Membership, ResourceId, TaskId};

use super::costs::Costs;
use super::decimal::Decimal;
use super::numbers::Numbers;
use super::options::{ReadOptions, SimilarNames, TwoCapacities};
use super::table::{Cell, Spot, Table};
use super::words::{Quoted, quoted_list};
use super::{ModelOptions, Notes, limits};
use crate::model::Model;
use crate::money::Money;
use crate::names::Names;

/// The kinds of thing that have names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Task,
    Resource,
    Group,
}

impl Kind {
    pub fn word(self) -> &'static str {
        ["task", "resource", "group"][self as usize]
    }
}

/// A link's settings apart from its cost.
#[derive(Clone, Copy)]
pub struct DraftLink {
    pub task: u32,
    pub resource: u32,
    pub is_vulnerable: bool,
    pub is_installed: bool,
}

/// What has been read so far.
pub struct Draft<'t> {
    table: &'t Table,
    options: &'t ReadOptions,
    pub numbers: Numbers<'t>,
    names: [Names; 3],
    links: Vec<Link>,
    costs: Costs<'t>,
    capacities: Vec<Option<(u32, Spot)>>,
    memberships: Vec<Membership>,
}

impl<'t> Draft<'t> {
    pub fn new(table: &'t Table, options: &'t ReadOptions, numbers: Numbers<'t>) -> Self {
        Self {
            table,
            options,
            numbers,
            names: Default::default(),
            links: Vec::new(),
            costs: Costs::new(table, options.round),
            capacities: Vec::new(),
            memberships: Vec::new(),
        }
    }

    pub fn names(&self, kind: Kind) -> &Names {
        &self.names[kind as usize]
    }

    /// The number of a name, which is added if it is new.
    pub fn name(&mut self, kind: Kind, cell: Cell<'_>) -> Result<u32> {
        let (names, word) = (&mut self.names[kind as usize], kind.word());
        if let Some(index) = names.find_exact(cell.text) {
            return Ok(index);
        }
        let (text, limit) = (Quoted(cell.text), limits::NAME_CHARACTERS);
        let message = match (names.find_alike(cell.text), self.options.similar_names) {
            _ if cell.text.chars().count() > limit => {
                format!("the {word}'s name {text} is longer than the limit of {limit} characters")
            }
            (Some(index), Some(SimilarNames::Same)) => return Ok(index),
            (Some(index), None) => format!(
                "the {word}s {} and {text} differ only in case, spacing or a final period; \
                 give --similar-names same or --similar-names different",
                Quoted(names.get(index as usize))
            ),
            _ => {
                self.table.check_room(names.count() as usize, "names of one kind", cell.spot)?;
                return Ok(names.add(cell.text));
            }
        };
        Err(self.table.error_at(cell.spot, message))
    }

    pub fn add_link(&mut self, link: DraftLink, cost: Decimal, cell: Cell<'_>) -> Result<LinkId> {
        self.table.check_room(self.links.len(), "links", cell.spot)?;
        self.costs.push(cost, cell)?;
        self.links.push(link.with_cost(0));
        Ok(LinkId(self.links.len() as u32 - 1))
    }

    /// Puts the newest link into a group.
    pub fn add_membership(&mut self, link: LinkId, group: Cell<'_>) -> Result<()> {
        self.table.check_room(self.memberships.len(), "group memberships", group.spot)?;
        let group = GroupId(self.name(Kind::Group, group)?);
        self.memberships.push(Membership { group, link });
        Ok(())
    }

    pub fn set_capacity(&mut self, resource: u32, cell: Cell<'_>) -> Result<()> {
        let (resource, capacity) = (resource as usize, self.numbers.capacity(cell)?);
        if self.capacities.len() <= resource {
            self.capacities.resize(resource + 1, None);
        }
        let (known, spot) = self.capacities[resource].get_or_insert((capacity, cell.spot));
        *known = match self.options.two_capacities {
            Some(TwoCapacities::Min) => capacity.min(*known),
            Some(TwoCapacities::Max) => capacity.max(*known),
            None if capacity == *known => capacity,
            None => {
                let name = Quoted(self.names[Kind::Resource as usize].get(resource));
                let message = format!(
                    "the resource {name} has the capacity {capacity} here and {known} at {}; \
                     correct one, or give --two-capacities min or --two-capacities max",
                    self.table.place(*spot)
                );
                return Err(self.table.error_at(cell.spot, message));
            }
        };
        Ok(())
    }

    pub fn finish(mut self, settings: &ModelOptions, notes: &mut Notes) -> Result<Model> {
        if self.names(Kind::Task).count() == 0 {
            return Err(self.table.error("there are no tasks below the header"));
        }
        self.note_tasks_without_links(notes);
        let capacities = self.all_capacities(settings.capacity, notes);
        let (costs, decimals) = self.costs.finish();
        for (link, cost) in self.links.iter_mut().zip(costs) {
            *link = DraftLink::of(*link).with_cost(cost);
        }
        let [tasks, resources, groups] = self.names;
        Ok(Model {
            tasks,
            resources,
            groups,
            links: self.links,
            capacities,
            memberships: self.memberships,
            failures: settings.fail,
            money: Money { decimals, mark: self.numbers.mark(), unit: self.numbers.unit() },
        })
    }

    fn note_tasks_without_links(&self, notes: &mut Notes) {
        let tasks = self.names(Kind::Task);
        let mut has_link = vec![false; tasks.count() as usize];
        self.links.iter().for_each(|link| has_link[link.task().index()] = true);
        if has_link.contains(&false) {
            let lonely = tasks.iter().zip(has_link).filter(|(_, has_link)| !has_link);
            let lonely = quoted_list(lonely.map(|(name, _)| name));
            notes.push(self.table.note(format!("these tasks have no link: {lonely}")));
        }
    }

    fn all_capacities(&self, default: Option<u32>, notes: &mut Notes) -> Vec<u32> {
        let stated = |resource: usize| Some((*self.capacities.get(resource)?)?.0);
        let resources = 0..self.names(Kind::Resource).count() as usize;
        if default.is_some() && resources.clone().all(|resource| stated(resource).is_some()) {
            let note = "--capacity has no effect, since the file gives each resource its own";
            notes.push(self.table.note(note));
        }
        let all: Vec<_> = resources.map(|r| stated(r).or(default).unwrap_or(1)).collect();
        if all.iter().all(|&capacity| capacity == 1) { Vec::new() } else { all }
    }
}

impl DraftLink {
    /// A vulnerable link that is not installed.
    pub fn new(task: u32, resource: u32) -> Self {
        Self { task, resource, is_vulnerable: true, is_installed: false }
    }

    fn of(link: Link) -> Self {
        Self {
            is_vulnerable: link.is_vulnerable(),
            is_installed: link.is_installed(),
            ..Self::new(link.task().0, link.resource().0)
        }
    }

    fn with_cost(self, cost: u32) -> Link {
        let link = Link::new(TaskId(self.task), ResourceId(self.resource), cost);
        let link = if self.is_vulnerable { link } else { link.safe() };
        if self.is_installed { link.installed() } else { link }
    }
}

/// Asks what a row or column that looks like totals is.
pub fn totals_question(table: &Table, spot: Spot, subject: impl std::fmt::Display) -> Error {
    let message = format!(
        "{subject} looks like totals; give --totals skip to leave it out, or --totals keep if it is real"
    );
    table.error_at(spot, message)
}
