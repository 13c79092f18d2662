//! Reads an events file: what fails and what is restored, in order.

use anyhow::Result;
use robust_assignment::Scenario;

use super::header::{Column, Header, Schema};
use super::lookup::Lookup;
use super::options::ReadOptions;
use super::table::{Cell, Row, SheetChoice, Table};
use super::words::{Quoted, fold};
use super::{Notes, Source};
use crate::model::Model;

const SCHEMA: Schema = Schema {
    columns: &[Column::Event, Column::Task, Column::Resource, Column::Group, Column::Link],
    enough: &[
        &[Column::Event, Column::Resource],
        &[Column::Event, Column::Group],
        &[Column::Event, Column::Link],
    ],
    needs_own_names: false,
};

/// One row of an events file.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub scenario: Scenario,
    /// Else it is restored.
    pub fails: bool,
}

/// Reads all events, so that a bad row is found before any is played.
pub fn read_events(
    source: Source,
    sheet: Option<&str>,
    model: &Model,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Event>> {
    let sheet = SheetChoice { name: sheet, flag: "--events-sheet" };
    let table = Table::open(source, sheet, options, &|row| SCHEMA.is_header(row, options), notes)?;
    let header = Header::require(&table, &SCHEMA, options)?;
    note_missing_tasks(&table, &header, notes);
    let lookup = Lookup::new(&table, model);
    let mut events = Vec::new();
    let mut rows = table.rows_below(&header.row);
    while let Some(row) = rows.advance() {
        header.check_width(&table, row)?;
        let says_nothing = SCHEMA.columns.iter().all(|&column| header.cell(row, column).is_empty());
        if says_nothing || header.is_repeated_by(row) {
            continue;
        }
        table.check_room(events.len(), "events", row.start())?;
        let fails = fails(&table, header.cell(row, Column::Event))?;
        events.push(Event { scenario: subject(&table, &header, &lookup, row)?, fails });
    }
    Ok(events)
}

/// Under an unknown title, tasks would be lost and their whole resources would fail.
fn note_missing_tasks(table: &Table, header: &Header, notes: &mut Notes) {
    let lacks_tasks = header.position(Column::Task).is_none();
    if lacks_tasks
        && header.position(Column::Resource).is_some()
        && header.unused_titles().next().is_some()
    {
        let note = "there is no task column, so each event is for a whole resource; \
                    else give --columns task=NAME";
        notes.push(table.note(note));
    }
}

fn fails(table: &Table, cell: Cell<'_>) -> Result<bool> {
    match fold(cell.text).as_str() {
        "fail" | "fails" | "failed" | "failure" | "down" | "ausfall" => Ok(true),
        "restore" | "restored" | "repair" | "repaired" | "up" => Ok(false),
        _ => {
            let message = format!("the event must be fail or restore, not {}", Quoted(cell.text));
            Err(table.error_at(cell.spot, message))
        }
    }
}

fn subject(table: &Table, header: &Header, lookup: &Lookup<'_>, row: &Row) -> Result<Scenario> {
    let [task, resource, group, link] =
        [Column::Task, Column::Resource, Column::Group, Column::Link].map(|c| header.cell(row, c));
    let names_link = !task.is_empty() || !link.is_empty();
    match (names_link, !resource.is_empty(), !group.is_empty()) {
        (false, false, false) => {
            Err(table.error_at(row.start(), "the event names no link, resource or group"))
        }
        (false, true, false) => lookup.resource(resource).map(Scenario::Resource),
        (false, false, true) => lookup.group(group).map(Scenario::Group),
        (true, _, false) => match lookup.links(task, resource, link)? {
            [only] => Ok(Scenario::Link(*only)),
            parallel => Err(lookup.which_link(row.start(), parallel)),
        },
        (_, _, true) => {
            let message =
                "the event names a group and also a link or resource; give each its own row";
            Err(table.error_at(group.spot, message))
        }
    }
}
