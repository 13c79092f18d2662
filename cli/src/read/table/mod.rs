//! Rows of cells, whether they come from delimited text or from a workbook's sheet.
//!
//! A table can be walked any number of times. Rows hold only their non-empty cells, trimmed, and
//! empty rows are passed over. Line numbers are worked out only when a message needs one.

mod archive;
mod delimited;
mod encoding;
mod quotes;
mod row;
mod sheet;
mod workbook;

use std::fmt::Display;

use anyhow::{Error, Result, anyhow, bail};

use self::delimited::{Delimited, Records};
pub use self::row::{Cell, Row, Spot};
use self::sheet::{Sheet, SheetRows};
pub use self::workbook::SheetChoice;
use super::options::{ReadOptions, Separator};
use super::words::Quoted;
use super::{Notes, Source, limits};

/// A file's rows.
pub struct Table {
    name: String,
    body: Body,
}

enum Body {
    Text(Delimited),
    Sheet(Sheet),
}

impl Table {
    /// Opens a file by its content, whatever it is called. `is_header` helps to tell the separator
    /// and the sheet.
    pub fn open(
        source: Source,
        sheet: SheetChoice<'_>,
        options: &ReadOptions,
        is_header: &dyn Fn(&Row) -> bool,
        notes: &mut Notes,
    ) -> Result<Self> {
        let Source { name, bytes } = source;
        let body = if workbook::is_workbook(&bytes) {
            let found = workbook::read(&bytes, sheet, |sheet| may_be_table(sheet, is_header));
            let (found, has_passed_over) = found.map_err(|error| anyhow!("{name}: {error}"))?;
            if has_passed_over {
                let (title, flag) = (Quoted(found.name()), sheet.flag);
                notes.push(format!("{name}: reading the sheet {title}; {flag} chooses another"));
            }
            Body::Sheet(found)
        } else {
            if sheet.name.is_some() {
                notes.push(format!("{name}: {} has no effect on a text file", sheet.flag));
            }
            let text = encoding::decode(&name, bytes, options.encoding, notes)?;
            if let Some(format) = foreign_format(&text) {
                bail!("{name}: the file is {format}; save it as CSV, .xlsx, .xls or .ods");
            }
            Body::Text(Delimited::new(&name, text, options.separator, is_header)?)
        };
        Ok(Self { name, body })
    }

    /// The first rows, among which the header is.
    pub fn top_rows(&self) -> Vec<Row> {
        self.rows_at(0).take_top()
    }

    /// The rows from this one on.
    pub fn rows_from(&self, row: &Row) -> Rows<'_> {
        self.rows_at(row.position())
    }

    /// The rows below this one.
    pub fn rows_below(&self, row: &Row) -> Rows<'_> {
        let mut rows = self.rows_from(row);
        rows.advance();
        rows
    }

    fn rows_at(&self, position: usize) -> Rows<'_> {
        Rows::new(match &self.body {
            Body::Text(text) => Cursor::Text(Box::new(text.records_at(position))),
            Body::Sheet(sheet) => Cursor::Sheet(sheet.rows_at(position)),
        })
    }

    /// What parts the cells, if the file is text.
    pub fn separator(&self) -> Option<Separator> {
        match &self.body {
            Body::Text(text) => Some(text.separator()),
            Body::Sheet(_) => None,
        }
    }

    /// A cell's place, as an editor or a spreadsheet shows it. Takes time linear in the file.
    pub fn place(&self, spot: Spot) -> String {
        match &self.body {
            Body::Text(text) => format!("line {}, column {}", text.line(spot.row), spot.column + 1),
            Body::Sheet(sheet) => sheet.place(spot),
        }
    }

    /// A message about one cell.
    pub fn error_at(&self, spot: Spot, message: impl Display) -> Error {
        anyhow!("{}, {}: {message}", self.name, self.place(spot))
    }

    /// A message about the whole file.
    pub fn error(&self, message: impl Display) -> Error {
        anyhow!("{}: {message}", self.name)
    }

    /// A remark about the whole file that does not stop the reading.
    pub fn note(&self, message: impl Display) -> String {
        self.error(message).to_string()
    }

    /// Refuses one more item if there are as many as the limit already.
    pub fn check_room(&self, count: usize, items: &str, spot: Spot) -> Result<()> {
        if count < limits::ITEMS {
            return Ok(());
        }
        let limit = limits::ITEMS;
        Err(self.error_at(spot, format_args!("more than the limit of {limit} {items}")))
    }
}

/// Exports are often called `.xls` though they are a web page.
fn foreign_format(text: &str) -> Option<&'static str> {
    let letters = text.chars().filter(|c| !c.is_whitespace()).take(9);
    let opening = letters.collect::<String>().to_ascii_lowercase();
    let formats: [(_, &[_]); 3] = [
        ("HTML", &["<html", "<!doctype", "<table", "<meta"]),
        ("XML", &["<?xml"]),
        ("JSON", &["{\"", "[{"]),
    ];
    let found = formats.iter().find(|(_, marks)| marks.iter().any(|m| opening.starts_with(m)));
    found.map(|(format, _)| *format)
}

/// A cover page or a page of notes has neither a header nor much of a grid.
fn may_be_table(sheet: &Sheet, is_header: &dyn Fn(&Row) -> bool) -> bool {
    let rows = Rows::new(Cursor::Sheet(sheet.rows_at(0))).take_top();
    rows.iter().any(is_header) || rows.iter().filter(|row| row.cells().len() > 2).count() > 1
}

/// A walk over a table that reuses one row's storage.
pub struct Rows<'t> {
    cursor: Cursor<'t>,
    row: Row,
}

enum Cursor<'t> {
    Text(Box<Records<'t>>),
    Sheet(SheetRows<'t>),
}

impl<'t> Rows<'t> {
    fn new(cursor: Cursor<'t>) -> Self {
        let row = Row::default();
        Self { cursor, row }
    }

    /// The next row that holds anything.
    pub fn advance(&mut self) -> Option<&Row> {
        loop {
            match &mut self.cursor {
                Cursor::Text(records) => records.fill(&mut self.row)?,
                Cursor::Sheet(rows) => rows.fill(&mut self.row)?,
            }
            if !self.row.is_blank() {
                return Some(&self.row);
            }
        }
    }

    fn take_top(mut self) -> Vec<Row> {
        std::iter::from_fn(|| self.advance().cloned()).take(limits::HEADER_ROWS).collect()
    }
}
