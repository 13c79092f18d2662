//! The report for people.

use std::io::{self, Write};

use robust_assignment::{LinkId, LpBound};
use unicode_width::UnicodeWidthStr;

use super::phrases::{self, count, printable};
use crate::answer::Answer;
use crate::model::Model;

/// One long name should not push a whole column out of sight.
const WIDEST_COLUMN: usize = 48;

pub fn write(to: &mut dyn Write, model: &Model, answer: &Answer) -> io::Result<()> {
    writeln!(to, "{}.", phrases::headline(model, answer))?;
    writeln!(to, "{}", phrases::reason(model, answer))?;
    if !answer.has_robust_plan() {
        return Ok(());
    }
    let installed = answer.links.iter().filter(|&&link| model.link(link).is_installed()).count();
    write!(
        to,
        "It has {} of the {}, for {} and {}",
        answer.links.len(),
        count(model.links.len(), "link"),
        count(model.tasks.count() as usize, "task"),
        count(model.resources.count() as usize, "resource")
    )?;
    match installed {
        0 => writeln!(to, ".\n")?,
        _ => writeln!(to, "; {installed} installed already.\n")?,
    }
    write_table(to, &task_rows(model, answer))
}

pub fn write_bound(to: &mut dyn Write, model: &Model, bound: LpBound) -> io::Result<()> {
    // Rounded down, so that the sentence stays true.
    let places = 10_f64.powi(model.money.decimals.max(0) + 4);
    let value = (model.money.real(bound.value()) * places).floor() / places;
    writeln!(to, "No robust plan costs less than {}.", model.money.dress(value.to_string()))?;
    if !bound.is_converged() {
        writeln!(
            to,
            "The relaxation has not converged: more time, work or memory may raise this."
        )?;
    }
    Ok(())
}

fn task_rows(model: &Model, answer: &Answer) -> Vec<[String; 3]> {
    let mut rows = vec![["task", "assigned to", "backups"].map(String::from)];
    let assigned = |&link| {
        [printable(model.ends(link).0).into(), resource_and_cost(model, link), String::new()]
    };
    rows.extend(answer.assignment.iter().map(assigned));
    for &link in answer.links.iter().filter(|&&link| !answer.is_assigned(model, link)) {
        let backups = &mut rows[1 + model.link(link).task().index()][2];
        backups
            .extend([if backups.is_empty() { "" } else { ", " }, &resource_and_cost(model, link)]);
    }
    rows.iter_mut().filter(|row| row[2].is_empty()).for_each(|row| row[2].push('-'));
    rows
}

fn resource_and_cost(model: &Model, id: LinkId) -> String {
    let (link, resource) = (model.link(id), printable(model.ends(id).1));
    if link.is_installed() {
        format!("{resource} (installed)")
    } else {
        format!("{resource} ({})", model.money.display(link.cost().into()))
    }
}

fn write_table(to: &mut dyn Write, rows: &[[String; 3]]) -> io::Result<()> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths = [0, 1].map(|column| widest(column).min(WIDEST_COLUMN));
    for [cells @ .., last] in rows {
        for (cell, width) in cells.iter().zip(widths) {
            write!(to, "{cell}{:padding$}", "", padding = 2 + width.saturating_sub(cell.width()))?;
        }
        writeln!(to, "{last}")?;
    }
    Ok(())
}
