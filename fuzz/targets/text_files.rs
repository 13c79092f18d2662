//! Problems, plans and events as text.
//!
//! An input is up to three parts, parted by the byte 0x1e: a problem, a file that is read both as a
//! plan and as events, and bytes that each pick a flag.

#![no_main]

use clap::Parser;
use rap_cli::read::{self, ReadOptions};
use robust_assignment_fuzz::files::{check_writers, read_problem, source};

#[rustfmt::skip]
const FLAGS: &[&str] = &[
    "--columns=task=a,cost=", "--empty=cost=1,vulnerable=no,capacity=2", "--layout=list",
    "--layout=matrix", "--layout=transposed", "--labels=both", "--labels=top", "--labels=left",
    "--labels=none", "--zero-means=free", "--zero-means=no-link", "--totals=skip", "--totals=keep",
    "--similar-names=same", "--similar-names=different", "--two-capacities=min", "--decimal=point",
    "--decimal=comma", "--round=2", "--round=-3", "--round=18", "--separator=bar",
    "--encoding=shift_jis", "--encoding=utf-16be",
];

#[derive(Parser)]
#[command(args_override_self = true)]
struct Flags {
    #[command(flatten)]
    options: ReadOptions,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(3, |&byte| byte == 0x1e);
    let [problem, other, picks] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let flags = picks.iter().take(4).map(|&pick| FLAGS[usize::from(pick) % FLAGS.len()]);
    let options = match picks {
        [] => ReadOptions::default(),
        _ => Flags::parse_from(["rap"].into_iter().chain(flags)).options,
    };
    let Some(model) = read_problem(problem, &options) else { return };
    check_writers(&model, &options);
    if let Ok(plan) = read::read_plan(source(other), None, &model, &options, &mut Vec::new()) {
        assert!(plan.links.is_sorted_by(|a, b| a < b));
        assert!(plan.links.iter().all(|link| link.index() < model.links.len()));
    }
    if let Ok(events) = read::read_events(source(other), None, &model, &options, &mut Vec::new()) {
        for event in events {
            check_known(&model, event.scenario);
        }
    }
});

/// Panics unless the scenario is one of the problem's.
fn check_known(model: &rap_cli::Model, scenario: robust_assignment::Scenario) {
    assert_ne!(rap_cli::write::phrases::describe_scenario(model, scenario), "nothing");
}
