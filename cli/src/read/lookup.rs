//! Finds what a row of a plan or an events file refers to in the problem.

use anyhow::{Error, Result};
use robust_assignment::{GroupId, LinkId, ResourceId, TaskId};

use super::decimal;
use super::table::{Cell, Spot, Table};
use super::words::Quoted;
use crate::model::Model;
use crate::names::Names;
use crate::write::plan::unguard;

/// A problem's names and links, searchable from a table's cells.
pub struct Lookup<'a> {
    table: &'a Table,
    model: &'a Model,
    /// Sorted by task and resource.
    by_ends: Vec<LinkId>,
}

impl<'a> Lookup<'a> {
    pub fn new(table: &'a Table, model: &'a Model) -> Self {
        let mut by_ends: Vec<_> = model.link_ids().collect();
        by_ends.sort_by_key(|&link| ends(model, link));
        Self { table, model, by_ends }
    }

    pub fn task(&self, cell: Cell<'_>) -> Result<TaskId> {
        self.find(&self.model.tasks, "task", cell).map(TaskId)
    }

    pub fn resource(&self, cell: Cell<'_>) -> Result<ResourceId> {
        self.find(&self.model.resources, "resource", cell).map(ResourceId)
    }

    pub fn group(&self, cell: Cell<'_>) -> Result<GroupId> {
        self.find(&self.model.groups, "group", cell).map(GroupId)
    }

    fn find(&self, names: &Names, word: &str, cell: Cell<'_>) -> Result<u32> {
        names.find(unguard(cell.text)).or_else(|| names.find(cell.text)).ok_or_else(|| {
            let message = match cell.text {
                "" => format!("the {word} is empty"),
                text => format!("the problem has no {word} {}", Quoted(text)),
            };
            self.table.error_at(cell.spot, message)
        })
    }

    /// The links that a row may mean: at least one, in ascending order.
    ///
    /// Names outrank the link's number, which goes stale when the problem's rows are sorted or
    /// added to. The number picks among parallel links, or stands alone.
    pub fn links(&self, task: Cell<'_>, resource: Cell<'_>, number: Cell<'_>) -> Result<&[LinkId]> {
        let numbered = self.link_number(number)?;
        let wanted = match numbered {
            Some(link) if task.is_empty() && resource.is_empty() => {
                if link.index() >= self.model.links.len() {
                    return Err(self.table.error_at(number.spot, self.no_such_number(number)));
                }
                ends(self.model, link)
            }
            _ => (self.task(task)?.0, self.resource(resource)?.0),
        };
        let start = self.by_ends.partition_point(|&link| ends(self.model, link) < wanted);
        let end = self.by_ends.partition_point(|&link| ends(self.model, link) <= wanted);
        let parallel = &self.by_ends[start..end];
        if parallel.is_empty() {
            let (from, to) = (Quoted(task.text), Quoted(resource.text));
            let message = format!("the problem has no link between {from} and {to}");
            return Err(self.table.error_at(task.spot, message));
        }
        let picked = numbered.and_then(|link| parallel.binary_search_by_key(&link.0, |l| l.0).ok());
        Ok(picked.map_or(parallel, |index| &parallel[index..=index]))
    }

    /// Asks which of several parallel links is meant.
    pub fn which_link(&self, spot: Spot, parallel: &[LinkId]) -> Error {
        let (task, resource) = self.model.ends(parallel[0]);
        let numbers: Vec<_> = parallel.iter().take(12).map(|link| link.0.to_string()).collect();
        let message = format!(
            "there are {} links between {} and {}; say which in a column \"link\": {}",
            parallel.len(),
            Quoted(task),
            Quoted(resource),
            numbers.join(" or ")
        );
        self.table.error_at(spot, message)
    }

    fn link_number(&self, cell: Cell<'_>) -> Result<Option<LinkId>> {
        if cell.is_empty() || cell.text == "-" {
            return Ok(None);
        }
        let spelled_otherwise = || {
            let readings = decimal::parse(cell.text).ok()?;
            let values = [readings.with_point, readings.with_comma].into_iter().flatten();
            let mut whole = values.filter(|value| value.decimals() == 0);
            let first = whole.next()?;
            whole.all(|other| other == first).then(|| first.steps(0)?.try_into().ok())?
        };
        match cell.text.parse().ok().or_else(spelled_otherwise) {
            Some(number) => Ok(Some(LinkId(number))),
            None => Err(self.table.error_at(cell.spot, self.no_such_number(cell))),
        }
    }

    fn no_such_number(&self, cell: Cell<'_>) -> String {
        let (text, count) = (Quoted(cell.text), self.model.links.len());
        format!("{text} is not the number of a link: the problem has {count}, counted from 0")
    }
}

fn ends(model: &Model, link: LinkId) -> (u32, u32) {
    let link = model.link(link);
    (link.task().0, link.resource().0)
}
