//! Measures a zipped workbook before it is opened, so that a small file cannot fill the memory.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use anyhow::{Result, ensure};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::read::limits;

/// The formats that come in a zip archive.
pub enum Zipped {
    Xlsx,
    Ods,
}

/// Tells the format of an archive that is within the limits.
pub fn inspect(bytes: &[u8]) -> Result<Zipped> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(super::workbook::damaged)?;
    let limit = limits::unpacked_bytes(bytes.len());
    let mut declared = 0_u64;
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(super::workbook::damaged)?;
        declared = declared.saturating_add(entry.size());
    }
    check_unpacked(declared, limit)?;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(super::workbook::damaged)?;
        let size = entry.size();
        let unpacked = io::copy(&mut entry.take(size + 1), &mut io::sink());
        ensure!(
            unpacked.map_err(super::workbook::damaged)? <= size,
            "the workbook is damaged: a part unpacks to more than its stated size"
        );
    }
    let Ok(content) = archive.by_name("content.xml") else {
        return Ok(Zipped::Xlsx);
    };
    check_repeats(BufReader::new(content), bytes.len())?;
    Ok(Zipped::Ods)
}

fn check_unpacked(bytes: u64, limit: u64) -> Result<()> {
    ensure!(
        bytes <= limit,
        "the workbook unpacks to more than the limit of {} MiB for its size; save the sheet as CSV",
        limit >> 20
    );
    Ok(())
}

/// An `.ods` row or cell may say that it repeats a million times, which is a second packing.
fn check_repeats(content: impl BufRead, packed_bytes: usize) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut extent = Extent::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let before = reader.buffer_position();
        match reader.read_event_into(&mut buffer).map_err(super::workbook::damaged)? {
            Event::Eof => return Ok(()),
            Event::Start(tag) => extent.enter(&tag),
            _ => {}
        }
        extent.add_bytes(reader.buffer_position() - before);
        check_unpacked(extent.bytes, limits::unpacked_bytes(packed_bytes))?;
        ensure!(
            extent.cells() <= limits::spanned_cells(packed_bytes),
            "the sheets span more cells than the limit for a workbook of this size; \
             save the sheet as CSV"
        );
    }
}

/// What the sheets read so far come to with their repeats written out. Empty margins are free.
#[derive(Default)]
struct Extent {
    cells_of_earlier_sheets: u64,
    used_rows: u64,
    used_columns: u64,
    row: u64,
    column: u64,
    row_repeats: u64,
    /// How often the current cell occurs; 0 if it is empty.
    copies: u64,
    bytes: u64,
}

impl Extent {
    fn enter(&mut self, tag: &BytesStart<'_>) {
        match tag.name().0 {
            "table:table" => {
                let (cells_of_earlier_sheets, bytes) = (self.cells(), self.bytes);
                *self = Self { cells_of_earlier_sheets, bytes, ..Self::default() };
            }
            "table:table-row" => {
                self.row_repeats = count(tag, "table:number-rows-repeated");
                self.row = self.row.saturating_add(self.row_repeats);
                (self.column, self.copies) = (0, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => self.enter_cell(tag),
            "text:s" => self.add_bytes(count(tag, "text:c")),
            _ => {}
        }
    }

    fn enter_cell(&mut self, tag: &BytesStart<'_>) {
        let repeats = count(tag, "table:number-columns-repeated");
        self.column = self.column.saturating_add(repeats);
        self.copies = 0;
        let gives_value = |key: &str| key.starts_with("office:") || key == "table:formula";
        if tag.attributes().with_checks(false).flatten().any(|a| gives_value(a.key.0)) {
            self.copies = repeats.saturating_mul(self.row_repeats);
            self.used_rows = self.row;
            self.used_columns = self.used_columns.max(self.column);
        }
    }

    fn add_bytes(&mut self, bytes: u64) {
        self.bytes = self.bytes.saturating_add(bytes.saturating_mul(self.copies));
    }

    fn cells(&self) -> u64 {
        let cells = self.used_rows.saturating_mul(self.used_columns);
        cells.saturating_add(self.cells_of_earlier_sheets)
    }
}

fn count(tag: &BytesStart<'_>, attribute: &str) -> u64 {
    let value = tag.try_get_attribute(attribute).ok().flatten();
    value.and_then(|found| found.value.parse().ok()).unwrap_or(1).max(1)
}
