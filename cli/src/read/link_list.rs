//! Reads a problem that has one row for each link.

use anyhow::Result;

use super::decimal::Decimal;
use super::draft::{Draft, DraftLink, Kind, totals_question};
use super::header::{Column, Header, Schema};
use super::numbers::Numbers;
use super::options::{ReadOptions, Separator, Totals};
use super::table::{Cell, Row, Table};
use super::words::{self, Quoted, quoted_list};
use super::{ModelOptions, Notes, doubts};
use crate::model::Model;

pub const SCHEMA: Schema = Schema {
    columns: &[
        Column::Task,
        Column::Resource,
        Column::Cost,
        Column::Vulnerable,
        Column::Installed,
        Column::Group,
        Column::Capacity,
    ],
    enough: &[&[Column::Task, Column::Resource]],
    needs_own_names: true,
};

pub fn read(
    table: &Table,
    header: &Header,
    settings: &ModelOptions,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Model> {
    note_unused_columns(table, header, notes);
    let numeric = [Column::Cost, Column::Capacity].map(|column| header.position(column));
    let holds_numbers = move |position| numeric.contains(&Some(position));
    let numbers = Numbers::new(table, &header.row, holds_numbers, options.decimal);
    let draft = Draft::new(table, options, numbers);
    let usual_fields = usual_fields(table, header);
    let mut list =
        LinkList { table, header, options, draft, usual_fields, empty_is_vulnerable: None };
    let mut rows = table.rows_below(&header.row);
    while let Some(row) = rows.advance() {
        list.read_row(row, notes)?;
    }
    let model = list.draft.finish(settings, notes)?;
    doubts::note_all(table, &model, notes);
    Ok(model)
}

/// A misspelled title would otherwise drop its column in silence.
fn note_unused_columns(table: &Table, header: &Header, notes: &mut Notes) {
    let unused = quoted_list(header.unused_titles());
    if !unused.is_empty() {
        let effect = match header.position(Column::Cost) {
            Some(_) => "",
            None => "; every link costs 1 unless you give --columns cost=NAME",
        };
        notes.push(table.note(format!("columns not used: {unused}{effect}")));
    }
}

/// The fields of a whole line. Some programs end each line but the header with a separator.
fn usual_fields(table: &Table, header: &Header) -> usize {
    let rows = table.top_rows();
    let below = rows.iter().filter(|row| row.position() > header.row.position());
    below.map(Row::fields).min().unwrap_or(0).max(header.row.fields())
}

struct LinkList<'t> {
    table: &'t Table,
    header: &'t Header,
    options: &'t ReadOptions,
    draft: Draft<'t>,
    usual_fields: usize,
    /// Worked out at the first empty cell of the `vulnerable` column.
    empty_is_vulnerable: Option<bool>,
}

impl<'t> LinkList<'t> {
    fn read_row(&mut self, row: &Row, notes: &mut Notes) -> Result<()> {
        self.header.check_width(self.table, row)?;
        self.check_cost_is_whole(row)?;
        let [task, resource] = [Column::Task, Column::Resource].map(|c| self.header.cell(row, c));
        let known_task = self.draft.names(Kind::Task).find_exact(task.text);
        let known_resource = self.draft.names(Kind::Resource).find_exact(resource.text);
        let (task, resource) = match (known_task, known_resource) {
            (Some(task), Some(resource)) => (task, resource),
            _ if self.is_no_data(row, task, resource)? => return Ok(()),
            _ if task.is_empty() => {
                let message = "the task is empty; name it in every row, and unmerge merged cells";
                return Err(self.table.error_at(task.spot, message));
            }
            _ if resource.is_empty() => return self.add_task_without_link(row, task, resource),
            _ => (self.draft.name(Kind::Task, task)?, self.draft.name(Kind::Resource, resource)?),
        };
        let is_vulnerable = self.is_vulnerable(row, notes)?;
        let is_installed = self.yes_or_no(row, Column::Installed)?.unwrap_or(false);
        let (cost, cell) = self.cost(row, is_installed)?;
        let link = DraftLink { task, resource, is_vulnerable, is_installed };
        let link = self.draft.add_link(link, cost, cell)?;

        let groups = self.cell(row, Column::Group);
        if !groups.is_empty() {
            let names = groups.text.split('|').map(words::trim);
            for text in names.filter(|name| !["", "-", "–"].contains(name)) {
                self.draft.add_membership(link, Cell { text, ..groups })?;
            }
        }
        let capacity = self.cell(row, Column::Capacity);
        if !capacity.is_empty() {
            self.draft.set_capacity(resource, capacity)?;
        }
        Ok(())
    }

    /// An unquoted `1,5` puts its 5 in the next column, and may push out only an empty cell.
    fn check_cost_is_whole(&self, row: &Row) -> Result<()> {
        let Some(position) = self.header.position(Column::Cost) else { return Ok(()) };
        let is_split = row.fields() > self.usual_fields
            && self.table.separator() == Some(Separator::Comma)
            && row.cell(position).text.ends_with(|c: char| c.is_ascii_digit())
            && row.cell(position + 1).text.starts_with(|c: char| c.is_ascii_digit());
        if !is_split {
            return Ok(());
        }
        let message = "the line has more cells than the header, so a comma may have split this \
                       cost; put quotes around the cost, or remove the line's last comma";
        Err(self.table.error_at(row.cell(position).spot, message))
    }

    /// Whether a row is the header again, a row of units below it, or totals to be skipped.
    fn is_no_data(&self, row: &Row, task: Cell<'_>, resource: Cell<'_>) -> Result<bool> {
        let has_no_ends = task.is_empty() && resource.is_empty();
        let has_digits =
            || row.cells().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
        let is_first = self.draft.names(Kind::Task).count() == 0;
        if self.header.is_repeated_by(row) || (has_no_ends && is_first && !has_digits()) {
            return Ok(true);
        }
        let looks_like_totals = words::is_total(task.text)
            || words::is_total(resource.text)
            || (resource.is_empty() && words::mentions_total(task.text))
            || (has_no_ends && !self.header.cell(row, Column::Cost).is_empty());
        match self.options.totals {
            None if looks_like_totals => Err(totals_question(self.table, row.start(), "this row")),
            totals => Ok(looks_like_totals && totals == Some(Totals::Skip)),
        }
    }

    fn add_task_without_link(
        &mut self,
        row: &Row,
        task: Cell<'_>,
        resource: Cell<'_>,
    ) -> Result<()> {
        let cost = self.header.cell(row, Column::Cost);
        if !cost.is_empty() && !words::is_no_link(cost.text) {
            let message = "the resource is empty, but the row has a cost; \
                           name the resource, or clear the cost if the task has no link";
            return Err(self.table.error_at(resource.spot, message));
        }
        self.draft.name(Kind::Task, task).map(drop)
    }

    /// A row's cell, with the text from `--empty` if it has none.
    fn cell<'r>(&self, row: &'r Row, column: Column) -> Cell<'r>
    where
        't: 'r,
    {
        let cell = self.header.cell(row, column);
        match self.options.filler(column) {
            Some(text) if cell.is_empty() => Cell { text, is_number: true, ..cell },
            _ => cell,
        }
    }

    fn cost<'r>(&mut self, row: &'r Row, is_installed: bool) -> Result<(Decimal, Cell<'r>)>
    where
        't: 'r,
    {
        let cell = self.cell(row, Column::Cost);
        let cost = match self.header.position(Column::Cost) {
            _ if !cell.is_empty() => self.draft.numbers.cost(cell)?,
            None => Decimal::new(1, 0),
            Some(_) if is_installed => Decimal::default(),
            Some(_) => {
                let message = "the cost is empty; fill it in, remove the row if there is no such \
                               link, or give a cost for all such rows, as in --empty cost=1";
                return Err(self.table.error_at(cell.spot, message));
            }
        };
        Ok((cost, cell))
    }

    fn yes_or_no(&self, row: &Row, column: Column) -> Result<Option<bool>> {
        let cell = self.cell(row, column);
        if cell.is_empty() {
            return Ok(None);
        }
        words::yes_or_no(cell.text).map(Some).ok_or_else(|| {
            let message = format!("{} must be yes or no, not {}", column.name(), Quoted(cell.text));
            self.table.error_at(cell.spot, message)
        })
    }

    fn is_vulnerable(&mut self, row: &Row, notes: &mut Notes) -> Result<bool> {
        let stated = self.yes_or_no(row, Column::Vulnerable)?;
        match (stated.or(self.empty_is_vulnerable), self.header.position(Column::Vulnerable)) {
            (Some(answer), _) => Ok(answer),
            (None, None) => Ok(true),
            (None, Some(position)) => {
                let answer = self.meaning_of_empty_vulnerable(row.cell(position), notes)?;
                Ok(*self.empty_is_vulnerable.insert(answer))
            }
        }
    }

    /// The default is yes, but beside nothing but ticks an empty cell is a no.
    fn meaning_of_empty_vulnerable(&self, empty: Cell<'_>, notes: &mut Notes) -> Result<bool> {
        let (mut has_tick, mut has_yes, mut has_no) = (false, false, false);
        let mut rows = self.table.rows_below(&self.header.row);
        while let Some(row) = rows.advance() {
            let text = row.cell(empty.spot.column).text;
            match words::yes_or_no(text) {
                Some(true) if words::is_tick(text) => has_tick = true,
                Some(true) => has_yes = true,
                Some(false) => has_no = true,
                None => {}
            }
        }
        if has_yes && !has_no {
            let message = "vulnerable is empty here and yes elsewhere, so this may be a no or the \
                           default yes; give --empty vulnerable=no or --empty vulnerable=yes";
            return Err(self.table.error_at(empty.spot, message));
        }
        let answer = has_no || !has_tick;
        let (taken, other) = if answer { ("yes", "no") } else { ("no", "yes") };
        let note =
            format!("an empty vulnerable is read as {taken}; else give --empty vulnerable={other}");
        notes.push(self.table.error_at(empty.spot, note).to_string());
        Ok(answer)
    }
}
