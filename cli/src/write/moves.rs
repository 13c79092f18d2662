//! Failures and the moves that answer them, for people: `--explain` and `rap replay`.

use std::io::{self, Write};

use robust_assignment::LinkId;

use super::phrases::{self, describe_scenario, printable};
use crate::changeover::{Aftermath, Changeover, Explanation};
use crate::model::Model;
use crate::read::Event;

pub fn write_explanation(to: &mut dyn Write, explanation: &Explanation<'_>) -> io::Result<()> {
    let Explanation { model, answer, plain_cost } = *explanation;
    let share = answer.cost.and_then(|cost| phrases::gap(cost, plain_cost));
    writeln!(
        to,
        "\nThe cheapest plain assignment costs {}, so robustness adds {}{}.",
        model.money.display(plain_cost),
        model.money.display(explanation.robustness_cost()),
        share.map(|share| format!(" ({share})")).unwrap_or_default()
    )?;
    explanation.each_response(io::Error::other, |scenario, changeovers| {
        writeln!(to, "\nIf {} fails:", describe_scenario(model, scenario))?;
        changeovers.iter().try_for_each(|changeover| write_changeover(to, model, changeover))
    })?;
    writeln!(to, "\nNo other failure moves a task.")
}

pub fn write_start(to: &mut dyn Write, model: &Model, start: &Aftermath) -> io::Result<()> {
    writeln!(to, "At the start:")?;
    for &link in start.assignment.iter().flatten() {
        let (task, resource) = model.ends(link);
        writeln!(to, "  {} runs on {}", printable(task), printable(resource))?;
    }
    write_standing(to, model, start)
}

pub fn write_event(
    to: &mut dyn Write,
    model: &Model,
    number: usize,
    event: Event,
    aftermath: &Aftermath,
) -> io::Result<()> {
    let verb = if event.fails { "fails" } else { "is restored" };
    writeln!(to, "\nEvent {number}: {} {verb}", describe_scenario(model, event.scenario))?;
    if aftermath.changeovers.is_empty() {
        writeln!(to, "  no task moves")?;
    }
    aftermath
        .changeovers
        .iter()
        .try_for_each(|changeover| write_changeover(to, model, changeover))?;
    write_standing(to, model, aftermath)
}

fn write_changeover(to: &mut dyn Write, model: &Model, changeover: &Changeover) -> io::Result<()> {
    let resource = |link: LinkId| printable(model.ends(link).1);
    write!(to, "  {} ", printable(model.task(changeover.task)))?;
    match (changeover.from.map(resource), changeover.to) {
        (_, None) => writeln!(to, "stops and waits"),
        (None, Some(link)) => writeln!(to, "starts on {}", resource(link)),
        (Some(from), Some(link)) if from == resource(link) => {
            writeln!(to, "stays on {from}, with link {}", link.0)
        }
        (Some(from), Some(link)) => writeln!(to, "moves from {from} to {}", resource(link)),
    }
}

fn write_standing(to: &mut dyn Write, model: &Model, aftermath: &Aftermath) -> io::Result<()> {
    if let Some(shortage) = &aftermath.shortage {
        let waiting = phrases::list(aftermath.unassigned().map(|task| model.task(task)), "and");
        return writeln!(
            to,
            "  Unassigned: {waiting}, because {}.",
            phrases::describe_need(model, shortage)
        );
    }
    let critical: Vec<_> =
        aftermath.critical.iter().map(|&s| describe_scenario(model, s)).collect();
    match phrases::list(critical.iter().map(String::as_str), "or") {
        list if list.is_empty() => writeln!(to, "  All tasks run, and the cell is robust."),
        list => writeln!(to, "  All tasks run, but not if {list} fails."),
    }
}
