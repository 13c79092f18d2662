//! The non-empty cells of one sheet, as text.

use anyhow::{Result, ensure};
use calamine::DataRef;

use super::{Row, Spot};
use crate::read::words::{self, Quoted};

/// Cells in reading order, once `sort` has run.
pub struct Sheet {
    name: String,
    text: String,
    text_limit: u64,
    cells: Vec<StoredCell>,
}

struct StoredCell {
    row: u32,
    column: u32,
    start: u32,
    end: u32,
    is_number: bool,
}

impl Sheet {
    /// Cells can share one long string, so their text has a limit of its own.
    pub fn new(name: &str, text_limit: u64) -> Self {
        Self { name: name.to_owned(), text: String::new(), text_limit, cells: Vec::new() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub fn push(&mut self, (row, column): (u32, u32), value: &DataRef<'_>) -> Result<()> {
        let start = self.text.len() as u32;
        self.text.push_str(words::trim(&shown(value)));
        ensure!(
            self.text.len() as u64 <= self.text_limit,
            "the cells unpack to more than the limit of {} MiB for a workbook of this size",
            self.text_limit >> 20
        );
        let end = self.text.len() as u32;
        let is_number = matches!(value, DataRef::Int(_) | DataRef::Float(_));
        if end > start {
            self.cells.push(StoredCell { row, column, start, end, is_number });
        }
        Ok(())
    }

    pub fn sort(&mut self) {
        self.cells.sort_by_key(|cell| (cell.row, cell.column));
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
    }

    pub fn rows_at(&self, row: usize) -> SheetRows<'_> {
        let first = self.cells.partition_point(|cell| (cell.row as usize) < row);
        SheetRows { text: &self.text, cells: &self.cells[first..] }
    }

    pub fn place(&self, spot: Spot) -> String {
        let (sheet, row) = (Quoted(&self.name), spot.row as u64 + 1);
        format!("sheet {sheet}, row {row}, column {}", column_letters(spot.column))
    }
}

/// A value as a spreadsheet shows it. Dates and errors become text that no cost looks like.
fn shown<'v>(value: &'v DataRef<'_>) -> std::borrow::Cow<'v, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Bool(value) => value.to_string().to_uppercase().into(),
        DataRef::Int(value) => value.to_string().into(),
        // Spreadsheets keep 15 digits; the rest is binary noise, as in 0.1 + 0.2.
        DataRef::Float(value) => {
            format!("{value:.14e}").parse().unwrap_or(*value).to_string().into()
        }
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
            let date = format!("{year}-{month:02}-{day:02}");
            match (hour, minute) {
                (0, 0) => date.into(),
                _ => format!("{date} {hour:02}:{minute:02}").into(),
            }
        }
    }
}

fn column_letters(column: usize) -> String {
    let higher_places = |rest: &usize| (rest / 26).checked_sub(1);
    let places: Vec<_> = std::iter::successors(Some(column), higher_places).collect();
    places.iter().rev().map(|place| char::from(b'A' + (place % 26) as u8)).collect()
}

/// A walk over the rows of a sheet.
pub struct SheetRows<'t> {
    text: &'t str,
    cells: &'t [StoredCell],
}

impl SheetRows<'_> {
    pub fn fill(&mut self, row: &mut Row) -> Option<()> {
        let cells = self.cells.chunk_by(|a, b| a.row == b.row).next()?;
        self.cells = &self.cells[cells.len()..];
        row.reset(cells[0].row as usize, 0);
        for cell in cells {
            let text = &self.text[cell.start as usize..cell.end as usize];
            row.push(cell.column as usize, text, cell.is_number);
        }
        Some(())
    }
}
