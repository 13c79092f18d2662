//! Opens an `.xlsx`, `.xls` or `.ods` workbook and picks its sheet.

use std::fmt::Display;
use std::io::Cursor;

use anyhow::{Error, Result, anyhow, bail};
use calamine::{
    Data, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsOptions, Xlsx,
};

use super::archive::{self, Zipped};
use super::sheet::Sheet;
use crate::read::limits;
use crate::read::words::{Quoted, fold, quoted_list};

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

type Workbook<'b> = Sheets<Cursor<&'b [u8]>>;

/// The sheet that the user asked for, and the flag to ask with.
#[derive(Clone, Copy)]
pub struct SheetChoice<'a> {
    pub name: Option<&'a str>,
    pub flag: &'static str,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(XLS_SIGNATURE)
}

/// Reads the chosen sheet, or else the only visible one that `is_table`, or that holds anything.
/// Also tells whether a sheet that holds something was passed over.
pub fn read(
    bytes: &[u8],
    choice: SheetChoice<'_>,
    is_table: impl Fn(&Sheet) -> bool,
) -> Result<(Sheet, bool)> {
    let mut workbook = open(bytes)?;
    let text_limit = limits::unpacked_bytes(bytes.len());
    if let Some(wanted) = choice.name {
        let name = find_sheet(&workbook.sheet_names(), wanted)?;
        return Ok((read_sheet(&mut workbook, &name, text_limit)?, false));
    }
    let visible: Vec<String> = (workbook.sheets_metadata().iter())
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect();
    let (mut best, mut filled, mut tables) = (None, 0, 0);
    for name in &visible {
        let sheet = read_sheet(&mut workbook, name, text_limit)?;
        let is_table = is_table(&sheet);
        (filled, tables) =
            (filled + usize::from(!sheet.is_empty()), tables + usize::from(is_table));
        if tables > 1 {
            break;
        } else if is_table || (best.is_none() && !sheet.is_empty()) {
            best = Some(sheet);
        }
    }
    match best {
        None => bail!("the workbook's visible sheets are empty"),
        Some(sheet) if filled == 1 || tables == 1 => Ok((sheet, filled > 1)),
        Some(sheet) => bail!(
            "the workbook has several sheets ({}); choose one, as in {} {}",
            quoted_list(visible.iter().map(String::as_str)),
            choice.flag,
            Quoted(sheet.name())
        ),
    }
}

pub fn damaged(cause: impl Display) -> Error {
    anyhow!("cannot be read as an .xlsx, .xls or .ods workbook: {cause}")
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>> {
    let cursor = Cursor::new(bytes);
    if bytes.starts_with(XLS_SIGNATURE) {
        let mut options = XlsOptions::default();
        options.max_cells = limits::spanned_cells(bytes.len()) as usize;
        return Xls::new_with_options(cursor, options).map(Sheets::Xls).map_err(damaged);
    }
    match archive::inspect(bytes)? {
        Zipped::Xlsx => Xlsx::new(cursor).map(Sheets::Xlsx).map_err(damaged),
        Zipped::Ods => Ods::new(cursor).map(Sheets::Ods).map_err(damaged),
    }
}

fn find_sheet(names: &[String], wanted: &str) -> Result<String> {
    let by_name = names.iter().find(|name| fold(name) == fold(wanted));
    let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_number).cloned().ok_or_else(|| {
        let names = quoted_list(names.iter().map(String::as_str));
        anyhow!("there is no sheet {}; the sheets are {names}", Quoted(wanted))
    })
}

fn read_sheet(workbook: &mut Workbook<'_>, name: &str, text_limit: u64) -> Result<Sheet> {
    let mut sheet = Sheet::new(name, text_limit);
    if let Sheets::Xlsx(workbook) = workbook {
        // Cell by cell, since a range would also hold every empty cell between them.
        let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            match (&cell.value, &cell.formula) {
                (DataRef::Empty, Some(_)) => {
                    sheet.push(cell.pos, &DataRef::SharedString("(formula without a saved value)"))
                }
                (value, _) => sheet.push(cell.pos, value),
            }?;
        }
    } else {
        let range = workbook.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let position = (top.saturating_add(row as u32), left.saturating_add(column as u32));
            sheet.push(position, &borrowed(value))?;
        }
    }
    sheet.sort();
    Ok(sheet)
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::Int(value) => DataRef::Int(*value),
        Data::Float(value) => DataRef::Float(*value),
        Data::Bool(value) => DataRef::Bool(*value),
        Data::DateTime(moment) => DataRef::DateTime(*moment),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            DataRef::SharedString(text)
        }
    }
}
