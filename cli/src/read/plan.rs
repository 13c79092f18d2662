//! Reads a plan: one row for each of its links.

use std::collections::BTreeMap;

use anyhow::Result;
use robust_assignment::LinkId;

use super::draft::totals_question;
use super::header::{Column, Header, Schema};
use super::lookup::Lookup;
use super::numbers::Numbers;
use super::options::{ReadOptions, Totals};
use super::table::{Row, SheetChoice, Spot, Table};
use super::{Notes, Source, words};
use crate::model::Model;
use crate::write::plan::has_own_header;

const SCHEMA: Schema = Schema {
    columns: &[Column::Task, Column::Resource, Column::Link, Column::Cost, Column::Role],
    enough: &[&[Column::Task, Column::Resource], &[Column::Link]],
    needs_own_names: false,
};

/// A plan as a file gives it.
#[derive(Debug)]
pub struct Plan {
    /// In ascending order.
    pub links: Vec<LinkId>,
    /// Those whose role is `assigned`, in ascending order.
    pub assigned: Vec<LinkId>,
}

/// The rows that name one pair with parallel links, at one cost, and no link's number.
struct Undecided<'a> {
    parallel: &'a [LinkId],
    rows: usize,
    spot: Spot,
}

pub fn read_plan(
    source: Source,
    sheet: Option<&str>,
    model: &Model,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Plan> {
    let own = has_own_header(&source.bytes).then(|| options.for_own_plan());
    let options = own.as_ref().unwrap_or(options);
    let sheet = SheetChoice { name: sheet, flag: "--plan-sheet" };
    let table = Table::open(source, sheet, options, &|row| SCHEMA.is_header(row, options), notes)?;
    let header = Header::require(&table, &SCHEMA, options)?;
    note_unknown_columns(&table, &header, notes);
    let lookup = Lookup::new(&table, model);
    let holds_costs = |position| header.position(Column::Cost) == Some(position);
    let mut numbers = Numbers::new(&table, &header.row, holds_costs, options.decimal);
    let mut chosen = vec![false; model.links.len()];
    let mut assigned = Vec::new();
    let mut undecided = BTreeMap::new();

    let mut rows = table.rows_below(&header.row);
    while let Some(row) = rows.advance() {
        header.check_width(&table, row)?;
        if is_no_data(&table, &header, row, model, options)? {
            continue;
        }
        let cell = |column| header.cell(row, column);
        match lookup.links(cell(Column::Task), cell(Column::Resource), cell(Column::Link))? {
            &[only] => {
                chosen[only.index()] = true;
                assigned
                    .extend((words::fold(cell(Column::Role).text) == "assigned").then_some(only));
            }
            parallel => {
                let cost = Some(cell(Column::Cost)).filter(|cost| !cost.is_empty());
                let cost = cost.map(|cost| numbers.cost(cost)).transpose()?;
                let steps = cost.and_then(|cost| cost.steps(model.money.decimals));
                let first = Undecided { parallel, rows: 0, spot: row.start() };
                undecided.entry((parallel[0].0, steps)).or_insert(first).rows += 1;
            }
        }
    }
    for ((_, steps), pair) in undecided {
        let links = decide(model, &pair, steps, &chosen);
        let links = links.ok_or_else(|| lookup.which_link(pair.spot, pair.parallel))?;
        links.iter().for_each(|link| chosen[link.index()] = true);
    }
    assigned.sort_unstable();
    assigned.dedup();
    Ok(Plan { links: model.link_ids().filter(|link| chosen[link.index()]).collect(), assigned })
}

/// A column such as "chosen" may be meant to pick some of the rows.
fn note_unknown_columns(table: &Table, header: &Header, notes: &mut Notes) {
    let unknown = header.unused_titles().filter(|title| Column::titled(title).is_none());
    let unknown = words::quoted_list(unknown);
    if !unknown.is_empty() {
        notes.push(table.note(format!("columns not used: {unknown}; every row is in the plan")));
    }
}

/// Whether a row is the header again, names no link at all, or is totals to be skipped.
fn is_no_data(
    table: &Table,
    header: &Header,
    row: &Row,
    model: &Model,
    options: &ReadOptions,
) -> Result<bool> {
    let text = |column| header.cell(row, column).text;
    let has_no_names = text(Column::Task).is_empty() && text(Column::Resource).is_empty();
    if header.is_repeated_by(row) || (has_no_names && ["", "-"].contains(&text(Column::Link))) {
        return Ok(true);
    }
    let label = row.cell(row.start().column).text;
    let is_name = || model.tasks.find(label).or(model.resources.find(label)).is_some();
    match options.totals {
        _ if !words::is_total(label) || is_name() => Ok(false),
        None => Err(totals_question(table, row.start(), "this row")),
        Some(totals) => Ok(totals == Totals::Skip),
    }
}

/// The links that the rows mean, if they take all that fit or it makes no difference which.
fn decide(
    model: &Model,
    pair: &Undecided<'_>,
    cost: Option<u128>,
    chosen: &[bool],
) -> Option<Vec<LinkId>> {
    let has_cost = |link: &LinkId| cost.is_none_or(|cost| cost == model.link(*link).cost().into());
    let mut links: Vec<_> = pair.parallel.iter().copied().filter(has_cost).collect();
    let first = *links.first()?;
    let is_like_first = |&link: &LinkId| {
        model.link(link) == model.link(first) && model.groups_of(link).eq(model.groups_of(first))
    };
    let makes_no_difference = links.iter().all(is_like_first);
    links.retain(|link| !chosen[link.index()]);
    if links.len() > pair.rows && !makes_no_difference {
        return None;
    }
    links.truncate(pair.rows);
    Some(links)
}
