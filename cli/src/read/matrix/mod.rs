//! Reads a problem that has a row for each task and a column for each resource, or the reverse.

mod frame;
mod sums;

use anyhow::Result;

use self::frame::Frame;
use super::decimal::Decimal;
use super::draft::{Draft, DraftLink, Kind, totals_question};
use super::header::Column;
use super::numbers::Numbers;
use super::options::{ReadOptions, Totals, ZeroMeans};
use super::table::{Cell, Row, Spot, Table};
use super::words::{self, Quoted};
use super::{ModelOptions, Notes};
use crate::model::Model;

pub fn read(
    table: &Table,
    settings: &ModelOptions,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Model> {
    let frame = Frame::find(table, options)?;
    if !frame.remarks.is_empty() {
        let titles =
            words::quoted_list(frame.remarks.iter().map(|&column| frame.top.cell(column).text));
        notes.push(table.note(format!("columns not used: {titles}")));
    }
    let read_without = |skipped: Vec<Spot>, notes: &mut Notes| {
        let mut matrix = Matrix::new(table, &frame, options, skipped);
        matrix.read()?;
        matrix.check_meaning(notes)?;
        anyhow::Ok((matrix.draft.finish(settings, notes)?, matrix.last_labels))
    };
    let mut first_notes = Notes::new();
    let (model, last_labels) = read_without(Vec::new(), &mut first_notes)?;
    let sums: Vec<Spot> = [Kind::Task, Kind::Resource]
        .into_iter()
        .filter(|&kind| sums::last_is_sum_of_others(&model, kind))
        .map(|kind| last_labels[kind as usize])
        .collect();
    match (sums.first(), options.totals) {
        (Some(&spot), None) => {
            Err(totals_question(table, spot, "what begins here is the sum of the others, and"))
        }
        (Some(_), Some(Totals::Skip)) => Ok(read_without(sums, notes)?.0),
        _ => {
            notes.append(&mut first_notes);
            Ok(model)
        }
    }
}

/// What a row or a column of the matrix is.
#[derive(Clone, Copy)]
enum Line {
    /// A task or a resource, by its number.
    Named(u32),
    Capacities,
    Skipped,
}

/// The first cell of each sort, to tell what the matrix as a whole means.
#[derive(Default)]
struct Seen {
    zero: Option<Spot>,
    tick: Option<Spot>,
    other_than_0_or_1: Option<Spot>,
}

struct Matrix<'t> {
    table: &'t Table,
    frame: &'t Frame,
    options: &'t ReadOptions,
    draft: Draft<'t>,
    columns: Vec<Option<Line>>,
    /// The labels of lines that were found to be sums.
    skipped: Vec<Spot>,
    /// Where the last task and the last resource are named.
    last_labels: [Spot; 2],
    seen: Seen,
}

impl<'t> Matrix<'t> {
    fn new(
        table: &'t Table,
        frame: &'t Frame,
        options: &'t ReadOptions,
        skipped: Vec<Spot>,
    ) -> Self {
        let holds_numbers = |column| frame.holds_costs(column);
        let numbers = Numbers::new(table, &frame.top, holds_numbers, options.decimal);
        let draft = Draft::new(table, options, numbers);
        let (columns, last_labels, seen) = Default::default();
        Self { table, frame, options, draft, columns, skipped, last_labels, seen }
    }

    fn read(&mut self) -> Result<()> {
        let frame = self.frame;
        let mut rows = self.table.rows_from(&frame.top);
        if frame.has_top_labels {
            rows.advance();
            for label in self.entries(&frame.top) {
                let line = self.labelled_line(frame.across, label)?;
                self.columns.resize(label.spot.column, None);
                self.columns.push(Some(line));
            }
        }
        while let Some(row) = rows.advance() {
            let line = self.row_line(row)?;
            for cell in self.entries(row) {
                let column = self.column_line(cell)?;
                match frame.down {
                    Kind::Task => self.read_entry(line, column, cell)?,
                    _ => self.read_entry(column, line, cell)?,
                }
            }
        }
        Ok(())
    }

    fn entries<'r>(&self, row: &'r Row) -> impl Iterator<Item = Cell<'r>> + use<'r, 't> {
        let frame = self.frame;
        row.cells().filter(move |cell| frame.holds_costs(cell.spot.column))
    }

    fn row_line(&mut self, row: &Row) -> Result<Line> {
        let (kind, label) = (self.frame.down, row.cell(self.frame.corner));
        if !self.frame.has_left_labels {
            return self.numbered_line(kind, label);
        }
        if !label.is_empty() {
            return self.labelled_line(kind, label);
        }
        let has_digits = row.cells().any(|cell| cell.text.contains(|c: char| c.is_ascii_digit()));
        let has_ticks = row.cells().any(|cell| words::yes_or_no(cell.text) == Some(true));
        let is_units = self.draft.names(kind).count() == 0 && !has_digits && !has_ticks;
        if is_units { Ok(Line::Skipped) } else { self.unnamed_line(kind, label.spot) }
    }

    fn column_line(&mut self, cell: Cell<'_>) -> Result<Line> {
        let (kind, column) = (self.frame.across, cell.spot.column);
        while !self.frame.has_top_labels && self.columns.len() <= column {
            let next = self.columns.len();
            let is_inside = next >= self.frame.corner && self.frame.holds_costs(next);
            let top = self.frame.top.cell(next);
            let line = is_inside.then(|| self.numbered_line(kind, top)).transpose()?;
            self.columns.push(line);
        }
        match self.columns.get(column) {
            Some(&Some(line)) => Ok(line),
            _ => self.unnamed_line(kind, cell.spot),
        }
    }

    fn unnamed_line(&self, kind: Kind, spot: Spot) -> Result<Line> {
        if self.options.totals == Some(Totals::Skip) {
            return Ok(Line::Skipped);
        }
        let line = if kind == self.frame.down { "row" } else { "column" };
        let word = kind.word();
        let message =
            format!("this {line} names no {word}; name it, or give --totals skip if it is totals");
        Err(self.table.error_at(spot, message))
    }

    /// Calls an unlabelled line T1, T2, ... or R1, R2, ...
    fn numbered_line(&mut self, kind: Kind, first: Cell<'_>) -> Result<Line> {
        let letter = if kind == Kind::Task { 'T' } else { 'R' };
        let text = &format!("{letter}{}", self.draft.names(kind).count() + 1);
        self.labelled_line(kind, Cell { text, ..first })
    }

    fn labelled_line(&mut self, kind: Kind, label: Cell<'_>) -> Result<Line> {
        let text = Quoted(label.text);
        match self.options.totals {
            _ if self.skipped.contains(&label.spot) => return Ok(Line::Skipped),
            None if words::is_total(label.text) => {
                return Err(totals_question(self.table, label.spot, text));
            }
            Some(Totals::Skip) if words::is_total(label.text) => return Ok(Line::Skipped),
            _ => {}
        }
        if Column::titled(label.text) == Some(Column::Capacity) {
            let message = "capacities belong to resources, so they must run the way a task does";
            let misplaced = || self.table.error_at(label.spot, message);
            return (kind == Kind::Task).then_some(Line::Capacities).ok_or_else(misplaced);
        }
        let known = self.draft.names(kind).count();
        let index = self.draft.name(kind, label)?;
        if index < known {
            let message = format!(
                "the {} {text} appears twice in the matrix; if the file is a link list, \
                 name its columns with --columns task=NAME,resource=NAME",
                kind.word()
            );
            return Err(self.table.error_at(label.spot, message));
        }
        self.last_labels[kind as usize] = label.spot;
        Ok(Line::Named(index))
    }

    fn read_entry(&mut self, task: Line, resource: Line, cell: Cell<'_>) -> Result<()> {
        match (task, resource) {
            (Line::Capacities, Line::Named(resource)) => self.draft.set_capacity(resource, cell),
            (Line::Named(task), Line::Named(resource)) => match self.cost(cell)? {
                Some(cost) => {
                    self.draft.add_link(DraftLink::new(task, resource), cost, cell).map(drop)
                }
                None => Ok(()),
            },
            _ => Ok(()),
        }
    }

    /// The cost in a cell, if it stands for a link. A tick is a link that costs 1.
    fn cost(&mut self, cell: Cell<'_>) -> Result<Option<Decimal>> {
        let one = Decimal::new(1, 0);
        if !cell.text.starts_with(|c: char| c.is_ascii_digit()) {
            match words::yes_or_no(cell.text) {
                _ if words::is_no_link(cell.text) => return Ok(None),
                Some(true) => {
                    self.seen.tick.get_or_insert(cell.spot);
                    return Ok(Some(one));
                }
                Some(false) if !cell.text.contains(char::is_numeric) => return Ok(None),
                _ => {}
            }
        }
        let cost = self.draft.numbers.cost(cell)?;
        if cost.is_zero() {
            self.seen.zero.get_or_insert(cell.spot);
            return Ok((self.options.zero_means != Some(ZeroMeans::NoLink)).then_some(cost));
        }
        if cost != one {
            self.seen.other_than_0_or_1.get_or_insert(cell.spot);
        }
        Ok(Some(cost))
    }

    fn check_meaning(&self, notes: &mut Notes) -> Result<()> {
        match self.seen {
            Seen { tick: Some(tick), other_than_0_or_1: Some(cost), .. } => {
                let message = format!(
                    "a tick beside costs, as at {}, may be a link or the lack of one; \
                     write its cost, or leave the cell empty",
                    self.table.place(cost)
                );
                Err(self.table.error_at(tick, message))
            }
            Seen { zero: Some(zero), other_than_0_or_1: None, .. }
                if self.options.zero_means.is_none() =>
            {
                let message = "the matrix holds only 0 and 1, so 0 may be a free link or no link; \
                               give --zero-means free or --zero-means no-link";
                Err(self.table.error_at(zero, message))
            }
            Seen { zero: Some(zero), .. } if self.options.zero_means.is_none() => {
                let note = "0 is read as a link that costs nothing; else give --zero-means no-link";
                notes.push(self.table.error_at(zero, note).to_string());
                Ok(())
            }
            _ => Ok(()),
        }
    }
}
