//! Finds where a matrix begins, which of its sides carry names, and which way round it is.

use anyhow::{Result, anyhow};

use crate::read::decimal::{self, Flaw};
use crate::read::draft::Kind;
use crate::read::header::{self, Column};
use crate::read::link_list;
use crate::read::options::{Labels, Layout, ReadOptions};
use crate::read::table::{Cell, Row, Table};
use crate::read::words::{self, Quoted};

/// The edges of a matrix.
pub struct Frame {
    /// The row of names, or else the first row of costs.
    pub top: Row,
    /// The column of names, or else the first column of costs.
    pub corner: usize,
    /// The columns whose titles say that they hold remarks, in ascending order.
    pub remarks: Vec<usize>,
    pub has_top_labels: bool,
    pub has_left_labels: bool,
    pub down: Kind,
    pub across: Kind,
}

impl Frame {
    pub fn find(table: &Table, options: &ReadOptions) -> Result<Self> {
        let rows = table.top_rows();
        let no_header = || header::missing(table, &link_list::SCHEMA, options);
        let rows = &rows[top_row(&rows).ok_or_else(no_header)?..];
        let left = left_edge(rows);
        let (top, body) = (&rows[0], &rows[1..]);
        let corner = task_title_at_right(top, left).unwrap_or(top.cell(left));
        let (remarks, titles): (Vec<_>, Vec<_>) = (top.cells())
            .filter(|title| title.spot != corner.spot)
            .partition(|title| words::is_remark_title(title.text));
        if options.layout.is_none() && is_rather_a_list(&titles, body) {
            return Err(anyhow!("{}, or give --layout matrix if it is one", no_header()));
        }
        let labels = match options.labels {
            Some(labels) => labels,
            None => evident_labels(table, corner, &titles, body)?,
        };
        let (down, across) = match options.layout {
            Some(Layout::Transposed) => (Kind::Resource, Kind::Task),
            None if Column::titled(corner.text) == Some(Column::Resource) => {
                let message = format!(
                    "{} may title the column below it or the row beside it; give --layout \
                     transposed if resources run down, or --layout matrix if they run across",
                    Quoted(corner.text)
                );
                return Err(table.error_at(corner.spot, message));
            }
            _ => (Kind::Task, Kind::Resource),
        };
        Ok(Self {
            top: top.clone(),
            corner: corner.spot.column,
            remarks: remarks.iter().map(|title| title.spot.column).collect(),
            has_top_labels: matches!(labels, Labels::Both | Labels::Top),
            has_left_labels: matches!(labels, Labels::Both | Labels::Left),
            down,
            across,
        })
    }

    pub fn holds_costs(&self, column: usize) -> bool {
        !(self.has_left_labels && column == self.corner)
            && self.remarks.binary_search(&column).is_err()
    }
}

/// Whether a cell could stand inside a matrix. Single letters are names, though they may mean yes.
fn is_entry(cell: Cell<'_>) -> bool {
    decimal::parse(cell.text) != Err(Flaw::NotANumber)
        || words::is_no_link(cell.text)
        || words::is_tick(cell.text)
        || (cell.text.len() > 1 && words::yes_or_no(cell.text).is_some())
}

fn left_edge(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.start().column).min().unwrap_or(0)
}

fn right_of(row: &Row, left: usize) -> impl Iterator<Item = Cell<'_>> {
    row.cells().filter(move |cell| cell.spot.column > left)
}

/// Passes over titles. The top row is the first with names over every column that is used below;
/// failing that, the first that is more than one text.
fn top_row(rows: &[Row]) -> Option<usize> {
    let names_all_columns = |index: &usize| {
        let (row, below) = (&rows[*index], &rows[index + 1..]);
        let left = left_edge(below);
        let is_named = |cell: Cell<'_>| !row.cell(cell.spot.column).is_empty();
        !below.is_empty()
            && right_of(row, left).any(|cell| !is_entry(cell))
            && below.iter().all(|other| right_of(other, left).all(is_named))
    };
    // Once a row has two costs the matrix has begun, and no later row can be its header.
    let has_costs = |row: &Row| row.cells().skip(1).filter(|&cell| is_entry(cell)).nth(1).is_some();
    let candidates = rows.iter().position(has_costs).map_or(rows.len(), |index| index + 1);
    let is_no_title = |row: &Row| row.cells().len() > 1 || row.cells().any(is_entry);
    (0..candidates).find(names_all_columns).or_else(|| rows.iter().position(is_no_title))
}

/// The tasks' names may stand in the last column, if its title says so.
fn task_title_at_right(top: &Row, left: usize) -> Option<Cell<'_>> {
    let is_task = |cell: &Cell<'_>| Column::titled(cell.text) == Some(Column::Task);
    top.cells().next_back().filter(|last| is_task(last) && !is_task(&top.cell(left)))
}

/// A link list with an unknown header shows by its other titles, or by a column full of names.
fn is_rather_a_list(titles: &[Cell<'_>], body: &[Row]) -> bool {
    let is_name = |cell: &Cell<'_>| {
        !is_entry(*cell)
            && words::yes_or_no(cell.text).is_none()
            && !words::is_failed_number(cell.text)
    };
    let holds_names = |title: &Cell<'_>| {
        body.len() > 1
            && body
                .iter()
                .map(|row| row.cell(title.spot.column))
                .all(|c| !c.is_empty() && is_name(&c))
    };
    let is_list_title = |title: &Cell<'_>| {
        Column::titled(title.text)
            .is_some_and(|c| ![Column::Resource, Column::Capacity].contains(&c))
    };
    titles.iter().any(is_list_title) || titles.iter().take(2).any(holds_names)
}

/// Numbers can be names too, so a side made of them counts as names only if the corner says so.
fn evident_labels(
    table: &Table,
    corner: Cell<'_>,
    titles: &[Cell<'_>],
    body: &[Row],
) -> Result<Labels> {
    let is_name = |cell: Cell<'_>| !cell.is_empty() && !is_entry(cell);
    let top_has_names = titles.iter().copied().any(is_name);
    let left_has_names = body.iter().map(|row| row.cell(corner.spot.column)).any(is_name);
    let corner_is_title = corner.text.split(['/', '\\']).any(|part| Column::titled(part).is_some());
    let (side, other) = match (top_has_names, left_has_names) {
        _ if corner_is_title || body.is_empty() && top_has_names => return Ok(Labels::Both),
        (true, true) => return Ok(Labels::Both),
        (true, false) | (false, true) if corner.is_empty() => return Ok(Labels::Both),
        (true, false) => ("left column holds", "top"),
        (false, true) => ("top row holds", "left"),
        (false, false) => ("top row and left column hold", "none"),
    };
    let message = format!(
        "the matrix may lack labels: its {side} only numbers; \
         give --labels {other} if they are costs, or --labels both if they are names"
    );
    Err(table.error_at(corner.spot, message))
}
