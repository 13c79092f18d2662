//! The paper's integer program in the LP format, for checking a result with another solver.
//!
//! `y<link>` puts a link in the plan. Each scenario has an assignment `x<scenario>_<link>` within
//! the plan's remaining links, so the size is scenarios × links. Names appear only in comments.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use robust_assignment::{Failures, GroupId, LinkId, ResourceId, Scenario};

use super::phrases::describe_scenario;
use crate::model::Model;

/// Several gigabytes of text, and far beyond any solver.
const MOST_VARIABLES: u64 = 50_000_000;
/// Some readers take no more than 255 characters a line.
const TERMS_PER_LINE: usize = 5;
const COMMENT_BYTES: usize = 200;

pub fn check_size(model: &Model) -> Result<()> {
    let (scenarios, links) = (scenarios(model).len() as u64, model.links.len() as u64);
    let variables = (scenarios + 1) * links.max(model.tasks.count().into());
    ensure!(
        variables <= MOST_VARIABLES,
        "with {scenarios} scenarios and {links} links the integer program passes the limit of \
         {MOST_VARIABLES} variables"
    );
    Ok(())
}

pub fn write(to: &mut dyn Write, model: &Model) -> io::Result<()> {
    let scenarios = scenarios(model);
    write_comment(to, "The cheapest robust plan. y<link> is 1 if the link is in the plan, and")?;
    write_comment(to, "x<scenario>_<link> is 1 if it carries its task under that scenario.")?;
    for link in model.link_ids() {
        let (task, resource) = model.ends(link);
        write_comment(to, &format!("y{}: {task} -> {resource}", link.0))?;
    }
    writeln!(to, "Minimize")?;
    let price = |link: LinkId| model.money.plain(model.link(link).price().into());
    write_sum(to, "cost", model.link_ids().map(|link| format!("{} y{}", price(link), link.0)), "")?;

    writeln!(to, "Subject To")?;
    let (mut of_task, mut of_resource) = (
        vec![Vec::new(); model.tasks.count() as usize],
        vec![Vec::new(); model.resources.count() as usize],
    );
    for link in model.link_ids() {
        of_task[model.link(link).task().index()].push(link);
        of_resource[model.link(link).resource().index()].push(link);
    }
    for (number, &scenario) in scenarios.iter().enumerate() {
        write_comment(
            to,
            &format!("Scenario {number}: {} fails", describe_scenario(model, scenario)),
        )?;
        let carries = |links: &[LinkId]| -> Vec<String> {
            let left = links.iter().filter(|&&link| !model.fails_in(link, scenario));
            left.map(|link| format!("x{number}_{}", link.0)).collect()
        };
        for (task, links) in of_task.iter().enumerate() {
            write_sum(to, &format!("task{number}_{task}"), carries(links), " = 1")?;
        }
        for (resource, links) in of_resource.iter().enumerate() {
            let (terms, room) =
                (carries(links), model.problem().capacity(ResourceId(resource as u32)));
            if !terms.is_empty() {
                write_sum(to, &format!("room{number}_{resource}"), terms, &format!(" <= {room}"))?;
            }
        }
        for LinkId(link) in remaining(model, scenario) {
            writeln!(to, " plan{number}_{link}: x{number}_{link} - y{link} <= 0")?;
        }
    }

    writeln!(to, "Binary")?;
    model.link_ids().try_for_each(|link| writeln!(to, " y{}", link.0))?;
    for (number, &scenario) in scenarios.iter().enumerate() {
        remaining(model, scenario).try_for_each(|link| writeln!(to, " x{number}_{}", link.0))?;
    }
    writeln!(to, "End")
}

/// An assignment that survives a failure also serves when nothing fails, so that case needs rows
/// only if it is the only one.
fn scenarios(model: &Model) -> Vec<Scenario> {
    let mut scenarios = Vec::new();
    if model.failures.contains(Failures::LINKS) {
        let vulnerable = model.link_ids().filter(|&link| model.link(link).is_vulnerable());
        scenarios.extend(vulnerable.map(Scenario::Link));
    }
    if model.failures.contains(Failures::RESOURCES) {
        scenarios.extend((0..model.resources.count()).map(ResourceId).map(Scenario::Resource));
    }
    if model.failures.contains(Failures::GROUPS) {
        scenarios.extend((0..model.groups.count()).map(GroupId).map(Scenario::Group));
    }
    if scenarios.is_empty() { vec![Scenario::NoFailure] } else { scenarios }
}

fn remaining(model: &Model, scenario: Scenario) -> impl Iterator<Item = LinkId> {
    model.link_ids().filter(move |&link| !model.fails_in(link, scenario))
}

/// The format has no empty sum, so one is written as 0 times a variable.
fn write_sum(
    to: &mut dyn Write,
    name: &str,
    terms: impl IntoIterator<Item = String>,
    ending: &str,
) -> io::Result<()> {
    let mut terms = terms.into_iter();
    write!(to, " {name}: {}", terms.next().as_deref().unwrap_or("0 y0"))?;
    for (index, term) in (1..).zip(terms) {
        write!(to, "{} + {term}", if index % TERMS_PER_LINE == 0 { "\n  " } else { "" })?;
    }
    writeln!(to, "{ending}")
}

fn write_comment(to: &mut dyn Write, text: &str) -> io::Result<()> {
    let text = super::phrases::printable(text);
    writeln!(to, "\\ {}", &text[..text.floor_char_boundary(COMMENT_BYTES)])
}
