//! The line on a terminal that shows how a long solve stands.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use robust_assignment::Outcome;

use crate::money::Money;
use crate::write::phrases;

const FIRST_AFTER: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);

/// Drawn from the solver's thread, first when it is due, and erased when it is dropped.
pub struct ProgressLine {
    money: Money,
    due: Duration,
    bar: Option<ProgressBar>,
}

impl ProgressLine {
    pub fn new(money: Money, quiet: bool) -> Self {
        let due = if quiet || !io::stderr().is_terminal() { Duration::MAX } else { FIRST_AFTER };
        Self { money, due, bar: None }
    }

    pub fn update(&mut self, elapsed: Duration, outcome: Outcome<'_>) {
        if elapsed < self.due {
            return;
        }
        self.due = elapsed + INTERVAL;
        let bound = outcome.lower_bound();
        let (plan, gap) = match outcome.cost() {
            Some(cost) => (self.money.display(cost), phrases::gap(cost, bound)),
            None => ("none yet".to_owned(), None),
        };
        let message = format!(
            "plan {plan}  bound {}  gap {}  {:.1} s  (Ctrl-C keeps the plan)",
            self.money.display(bound),
            gap.as_deref().unwrap_or("-"),
            elapsed.as_secs_f64()
        );
        self.bar.get_or_insert_with(spinner).set_message(message);
        self.bar.iter().for_each(ProgressBar::tick);
    }
}

fn spinner() -> ProgressBar {
    let style = ProgressStyle::default_spinner().tick_chars("|/-\\ ");
    ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear)
}
