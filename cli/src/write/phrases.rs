//! The sentences that the report and the picture share.

use std::borrow::Cow;

use robust_assignment::{Failures, Scenario, Status};

use crate::answer::{Answer, Shortage};
use crate::model::Model;

/// The names in one list, past which the rest is only counted.
const LISTED_NAMES: usize = 20;

/// The result in one line.
pub fn headline(model: &Model, answer: &Answer) -> String {
    let cost = model.money.display(answer.cost.unwrap_or(0));
    match (answer.status, answer.lower_bound) {
        (Status::Optimal, _) => format!("Robust plan, cost {cost}: proven optimal"),
        (Status::Feasible, Some(bound)) => {
            let least = model.money.display(bound);
            match answer.cost.and_then(|cost| gap(cost, bound)) {
                Some(gap) => format!(
                    "Robust plan, cost {cost}: at most {gap} above the optimum (no plan costs less than {least})"
                ),
                None => format!("Robust plan, cost {cost}: a cheaper one may exist"),
            }
        }
        (Status::Feasible, None) => format!("The plan is robust, cost {cost}"),
        (Status::Infeasible, Some(_)) => "No robust plan exists".to_owned(),
        (Status::Infeasible, None) => format!("The plan is not robust, cost {cost}"),
        _ => "Stopped before a plan was found".to_owned(),
    }
}

/// What a plan withstands, or why it does not.
pub fn reason(model: &Model, answer: &Answer) -> String {
    match &answer.shortage {
        Some(shortage) => describe_shortage(model, shortage),
        None if answer.has_robust_plan() => promise(model),
        None => "Allow more time or work.".to_owned(),
    }
}

/// How far a cost lies above a bound, rounded up so that "at most" holds.
pub fn gap(cost: u64, bound: u64) -> Option<String> {
    let excess = u128::from(cost.saturating_sub(bound)) * 10_000;
    let hundredths = (bound > 0).then(|| excess.div_ceil(bound.into()))?;
    Some(format!("{}.{:02}%", hundredths / 100, hundredths % 100))
}

fn promise(model: &Model) -> String {
    let vulnerable = model.links.iter().filter(|link| link.is_vulnerable()).count();
    let link = if vulnerable == model.links.len() { "link" } else { "vulnerable link" };
    let kinds = [
        (Failures::LINKS, vulnerable > 0, link),
        (Failures::RESOURCES, true, "resource"),
        (Failures::GROUPS, model.groups.count() > 0, "group"),
    ];
    let can_fail =
        kinds.into_iter().filter(|&(kind, exists, _)| exists && model.failures.contains(kind));
    match list(can_fail.map(|(.., word)| word), "or") {
        words if words.is_empty() => "Every task is assigned, and nothing can fail.".to_owned(),
        words => format!("Every task can still be assigned after any one {words} fails."),
    }
}

/// A witness in plain words.
pub fn describe_shortage(model: &Model, shortage: &Shortage) -> String {
    let condition = match shortage.scenario {
        Scenario::NoFailure => "Even with nothing failed".to_owned(),
        scenario => format!("If {} fails", describe_scenario(model, scenario)),
    };
    format!("{condition}, {}.", describe_need(model, shortage))
}

/// Which tasks have too few resources.
pub fn describe_need(model: &Model, Shortage { tasks, resources, .. }: &Shortage) -> String {
    let task_names = list(tasks.iter().map(|&task| model.task(task)), "and");
    let subject = match tasks.len() {
        1 => format!("the task {task_names} has"),
        count => format!("the {count} tasks {task_names} have"),
    };
    let room: u64 = resources.iter().map(|&r| u64::from(model.problem().capacity(r))).sum();
    match list(resources.iter().map(|&resource| model.resource(resource)), "and") {
        names if names.is_empty() => format!("{subject} no resource"),
        names => format!("{subject} only {names}, with room for {room}"),
    }
}

pub fn describe_scenario(model: &Model, scenario: Scenario) -> String {
    match scenario {
        Scenario::Link(link) => {
            let (task, resource) = model.ends(link);
            format!("the link from {} to {}", printable(task), printable(resource))
        }
        Scenario::Resource(resource) => {
            format!("the resource {}", printable(model.resource(resource)))
        }
        Scenario::Group(group) => format!("the group {}", printable(model.group(group))),
        _ => "nothing".to_owned(),
    }
}

/// "a, b and c".
pub fn list<'a>(names: impl IntoIterator<Item = &'a str>, conjunction: &str) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<_> = names.by_ref().take(LISTED_NAMES).map(printable).collect();
    let last = match names.count() {
        0 => shown.pop().unwrap_or_default(),
        rest => format!("{rest} more").into(),
    };
    if shown.is_empty() {
        last.into_owned()
    } else {
        format!("{} {conjunction} {last}", shown.join(", "))
    }
}

/// "1 link", "2 links".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A text that cannot break a line or steer a terminal, and that XML allows.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let shown = |c: char| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(shown).collect()
}
