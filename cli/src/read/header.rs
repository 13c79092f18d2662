//! Finds a table's header, and which of its columns is which.

use anyhow::Result;

use super::options::ReadOptions;
use super::table::{Cell, Row, Table};
use super::words::{Quoted, fold, quoted_list};

/// The columns of problem, plan and events files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Task,
    Resource,
    Cost,
    Vulnerable,
    Installed,
    Group,
    Capacity,
    Link,
    Role,
    Event,
}

impl Column {
    pub const ALL: [Self; 10] = [
        Self::Task,
        Self::Resource,
        Self::Cost,
        Self::Vulnerable,
        Self::Installed,
        Self::Group,
        Self::Capacity,
        Self::Link,
        Self::Role,
        Self::Event,
    ];

    pub fn name(self) -> &'static str {
        self.titles()[0]
    }

    /// Its name, then the usual other words for it.
    #[rustfmt::skip]
    fn titles(self) -> &'static [&'static str] {
        match self {
            Self::Task => &[
                "task", "product", "part", "job", "item", "article", "operation", "sku",
                "aufgabe", "produkt", "teil", "artikel", "auftrag",
            ],
            Self::Resource => &[
                "resource", "plant", "line", "machine", "station", "workstation", "workcenter",
                "workcentre", "ressource", "werk", "linie", "maschine", "anlage",
            ],
            Self::Cost => &["cost", "price", "investment", "kosten", "preis"],
            Self::Vulnerable => &["vulnerable", "canfail", "mayfail", "unreliable"],
            Self::Installed => &["installed", "existing", "installiert", "vorhanden"],
            Self::Group => &["group", "failuregroup", "gruppe"],
            Self::Capacity => &["capacity", "capacities", "kapazität"],
            Self::Link => &["link"],
            Self::Role => &["role"],
            Self::Event => &["event", "action", "ereignis"],
        }
    }

    /// The column that a title stands for, such as "Machine no." or "Costs (EUR)".
    pub fn titled(title: &str) -> Option<Self> {
        const ENDINGS: &[&str] = &["", "s", "id", "name", "no", "nr", "number", "code"];
        const CURRENCIES: &[&str] = &["eur", "usd", "gbp", "chf"];
        if title.len() > 100 || title.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let mut word = fold(title.split(['(', '[']).next().unwrap_or(title));
        word.retain(char::is_alphanumeric);
        let is_ending = |end: &str| {
            let unit = end.trim_start_matches('s').strip_prefix("in");
            ENDINGS.contains(&end) || CURRENCIES.contains(&unit.unwrap_or(end))
        };
        let fits = |known: &&str| word.strip_prefix(known).is_some_and(is_ending);
        Self::ALL.into_iter().find(|column| column.titles().iter().any(fits))
    }
}

/// The columns that one kind of file may have, and the sets of them that make a header.
pub struct Schema {
    pub columns: &'static [Column],
    pub enough: &'static [&'static [Column]],
    /// Whether a name from `--columns` must be there. A plan that `rap` wrote has the usual names.
    pub needs_own_names: bool,
}

impl Schema {
    pub fn is_header(&self, row: &Row, options: &ReadOptions) -> bool {
        let has = |&column: &Column| !self.candidates(row, column, options).is_empty();
        self.enough.iter().any(|columns| columns.iter().all(has))
    }

    /// The cells that could be a column's title. An own name beats the plain name, which beats a
    /// synonym.
    fn candidates<'r>(&self, row: &'r Row, column: Column, options: &ReadOptions) -> Vec<Cell<'r>> {
        let named = |name: &str| {
            let name = fold(name);
            row.cells().filter(|cell| fold(cell.text) == name).collect::<Vec<_>>()
        };
        if let Some(name) = options.own_name(column) {
            let cells = named(name);
            if !cells.is_empty() || name.is_empty() || self.needs_own_names {
                return cells;
            }
        }
        let is_taken = |cell: &Cell<'_>| {
            let mut own_names = self.columns.iter().filter_map(|&other| options.own_name(other));
            own_names.any(|name| fold(name) == fold(cell.text))
        };
        let mut cells: Vec<_> = (row.cells())
            .filter(|cell| Column::titled(cell.text) == Some(column) && !is_taken(cell))
            .collect();
        if cells.iter().any(|cell| fold(cell.text) == column.name()) {
            cells.retain(|cell| fold(cell.text) == column.name());
        }
        cells
    }
}

/// A header row, and where each column is.
pub struct Header {
    pub row: Row,
    positions: [Option<usize>; Column::ALL.len()],
}

impl Header {
    /// The first of the top rows that has enough of the schema's columns.
    pub fn find(table: &Table, schema: &Schema, options: &ReadOptions) -> Result<Option<Self>> {
        let Some(row) = table.top_rows().into_iter().find(|row| schema.is_header(row, options))
        else {
            return Ok(None);
        };
        let mut positions = [None; Column::ALL.len()];
        for &column in schema.columns {
            let name = column.name();
            match (schema.candidates(&row, column, options).as_slice(), options.own_name(column)) {
                ([], Some(own)) if schema.needs_own_names && !own.is_empty() => {
                    let (own, titles) = (Quoted(own), titles(&row));
                    let message = format!("--columns names {own}, but the columns are {titles}");
                    return Err(table.error_at(row.start(), message));
                }
                ([], _) => {}
                ([only], _) => positions[column as usize] = Some(only.spot.column),
                ([first, second, ..], _) => {
                    let (one, other) = (Quoted(first.text), Quoted(second.text));
                    let mut message =
                        format!("both {one} and {other} could be the {name} column; rename one");
                    if fold(first.text) != fold(second.text) {
                        message += &format!(", or choose as in --columns {name}={one}");
                    }
                    return Err(table.error_at(second.spot, message));
                }
            }
        }
        Ok(Some(Self { row, positions }))
    }

    /// Like `find`, but a missing header is an error that says which columns are missing.
    pub fn require(table: &Table, schema: &Schema, options: &ReadOptions) -> Result<Self> {
        Self::find(table, schema, options)?.ok_or_else(|| missing(table, schema, options))
    }

    pub fn position(&self, column: Column) -> Option<usize> {
        self.positions[column as usize]
    }

    /// A row's cell in a column; empty if the file has no such column.
    pub fn cell<'r>(&self, row: &'r Row, column: Column) -> Cell<'r> {
        match self.position(column) {
            Some(position) => row.cell(position),
            None => Cell { text: "", is_number: false, spot: row.start() },
        }
    }

    /// The titles that stand for no column.
    pub fn unused_titles(&self) -> impl Iterator<Item = &str> {
        let is_unused = |cell: &Cell<'_>| !self.positions.contains(&Some(cell.spot.column));
        self.row.cells().filter(is_unused).map(|cell| cell.text)
    }

    /// Whether a row is the header again, as where two exports were joined.
    pub fn is_repeated_by(&self, row: &Row) -> bool {
        row.cells().map(|cell| cell.text).eq(self.row.cells().map(|cell| cell.text))
    }

    /// Refuses a line that has spilled over: its cells would land in the wrong columns.
    pub fn check_width(&self, table: &Table, row: &Row) -> Result<()> {
        if row.fields() <= self.row.fields() {
            return Ok(());
        }
        match (row.cells().next_back(), self.row.cells().next_back()) {
            (Some(last), Some(title)) if last.spot.column > title.spot.column => {
                let message = format!(
                    "{} lies beyond the header's last column; \
                     put quotes around a name or number that holds the separator",
                    Quoted(last.text)
                );
                Err(table.error_at(last.spot, message))
            }
            _ => Ok(()),
        }
    }
}

/// Says what the likeliest header lacks.
pub fn missing(table: &Table, schema: &Schema, options: &ReadOptions) -> anyhow::Error {
    let rows = table.top_rows();
    let has = |row: &Row, column: Column| !schema.candidates(row, column, options).is_empty();
    let known = |row: &Row| schema.columns.iter().filter(|&&column| has(row, column)).count();
    let Some(row) = rows.iter().rev().max_by_key(|row| (known(row), row.cells().len())) else {
        return table.error("the file is empty");
    };
    let lacking = schema.enough[0].iter().filter(|&&column| !has(row, column));
    let names: Vec<_> = lacking.map(|column| column.name()).collect();
    let message = format!(
        "found no {} column among {}; add a header, or name yours with --columns {}=NAME",
        names.join(" and no "),
        titles(row),
        names.join("=NAME,")
    );
    table.error_at(row.start(), message)
}

fn titles(row: &Row) -> String {
    quoted_list(row.cells().map(|cell| cell.text))
}
