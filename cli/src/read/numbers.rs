//! Reads a table's numbers under one decimal mark and one unit.
//!
//! `1,234` has two readings. The first such cell starts one look through the table for a number
//! that has only one; without it, the user is asked.

use anyhow::Result;

use super::decimal::{self, Decimal, Flaw, Readings, Unit};
use super::options::{DecimalMark, Separator};
use super::table::{Cell, Row, Spot, Table};
use super::words::Quoted;

/// The numbers from some row on, in some columns.
pub struct Numbers<'t> {
    table: &'t Table,
    first_row: &'t Row,
    holds_numbers: Box<dyn Fn(usize) -> bool + 't>,
    /// The decimal mark, and the cell that showed it unless `--decimal` did.
    mark: Option<(DecimalMark, Option<Spot>)>,
    unit: Option<(Unit, Spot)>,
    /// Whether a look through the table found no decimal mark.
    has_searched: bool,
}

impl<'t> Numbers<'t> {
    pub fn new(
        table: &'t Table,
        first_row: &'t Row,
        holds_numbers: impl Fn(usize) -> bool + 't,
        chosen: Option<DecimalMark>,
    ) -> Self {
        Self {
            table,
            first_row,
            holds_numbers: Box::new(holds_numbers),
            mark: chosen.map(|mark| (mark, None)),
            unit: None,
            has_searched: false,
        }
    }

    pub fn mark(&self) -> Option<DecimalMark> {
        self.mark.map(|(mark, _)| mark)
    }

    pub fn unit(&self) -> Option<Unit> {
        self.unit.map(|(unit, _)| unit)
    }

    pub fn cost(&mut self, cell: Cell<'_>) -> Result<Decimal> {
        self.read(cell, "cost")
    }

    pub fn capacity(&mut self, cell: Cell<'_>) -> Result<u32> {
        let value = self.read(cell, "capacity")?;
        let whole = value.steps(0).filter(|_| value.decimals() == 0);
        whole.and_then(|whole| whole.try_into().ok()).ok_or_else(|| {
            let (text, most) = (Quoted(cell.text), u32::MAX);
            let message =
                format!("the capacity {text} is not a whole number of tasks up to {most}");
            self.table.error_at(cell.spot, message)
        })
    }

    fn read(&mut self, cell: Cell<'_>, what: &str) -> Result<Decimal> {
        if let Ok(whole) = cell.text.parse::<u64>() {
            return Ok(Decimal::new(whole.into(), 0));
        }
        let readings = decimal::parse(cell.text).map_err(|flaw| {
            let flaw = match flaw {
                Flaw::NotANumber => "is not a number",
                Flaw::Negative => "is negative",
                Flaw::TooLong => "is too large, or has too many digits",
            };
            self.table.error_at(cell.spot, format!("the {what} {} {flaw}", Quoted(cell.text)))
        })?;
        self.check_unit(cell, readings.unit)?;
        match readings.with_point {
            Some(value) if cell.is_number || readings.with_comma == Some(value) => Ok(value),
            _ => self.choose(cell, &readings),
        }
    }

    fn check_unit(&mut self, cell: Cell<'_>, unit: Option<Unit>) -> Result<()> {
        let Some(unit) = unit else { return Ok(()) };
        let (first, spot) = *self.unit.get_or_insert((unit, cell.spot));
        if first.symbol == unit.symbol {
            return Ok(());
        }
        let (text, place) = (Quoted(cell.text), self.table.place(spot));
        let message = format!("{text} is not in {}, as {place} is; use one unit", first.symbol);
        Err(self.table.error_at(cell.spot, message))
    }

    fn choose(&mut self, cell: Cell<'_>, readings: &Readings) -> Result<Decimal> {
        if self.mark.is_none() {
            let own = readings.only_mark().map(|mark| (mark, Some(cell.spot)));
            self.mark = own.or_else(|| self.search_mark());
        }
        let text = Quoted(cell.text);
        let message = match (self.mark, readings.with_point) {
            (Some((mark, shown_by)), _) => {
                if let Some(value) = readings.with(mark) {
                    return Ok(value);
                }
                let mark = if mark == DecimalMark::Point { "point" } else { "comma" };
                let origin = shown_by.map_or("--decimal".to_owned(), |spot| self.table.place(spot));
                format!("{text} does not fit the decimal {mark} of {origin}; use one decimal mark")
            }
            // Where the comma parts cells, it is not the decimal mark as well.
            (None, Some(value))
                if self.table.separator() == Some(Separator::Comma) && !cell.text.contains(',') =>
            {
                return Ok(value);
            }
            (None, _) => format!(
                "{text} is ambiguous: its mark may part thousands or begin decimals, and no other \
                 number tells; give --decimal point or --decimal comma"
            ),
        };
        Err(self.table.error_at(cell.spot, message))
    }

    fn search_mark(&mut self) -> Option<(DecimalMark, Option<Spot>)> {
        if std::mem::replace(&mut self.has_searched, true) {
            return None;
        }
        let mut rows = self.table.rows_from(self.first_row);
        loop {
            let shown = (rows.advance()?.cells())
                .filter(|cell| !cell.is_number && (self.holds_numbers)(cell.spot.column))
                .find_map(|cell| {
                    Some((decimal::parse(cell.text).ok()?.only_mark()?, Some(cell.spot)))
                });
            if shown.is_some() {
                return shown;
            }
        }
    }
}
