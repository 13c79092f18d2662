//! Runs any method as a caller would, and checks what holds of every outcome.

use robust_assignment::{
    Auto, Bound, Ears, Error, Footprint, LinkId, Lp, Method, Options, Outcome, Problem, Progress,
    Rounding, Solver, Status,
};

use super::check;
use super::instance::Instance;
use super::memory::JunkBuffer;
use super::oracle::Oracle;

/// Room for all the cuts and nodes that the small problems have use for.
pub const AMPLE_BYTES: u64 = 1 << 18;

/// Far more than any test needs. With it a run that would never end fails, and names its problem.
const RUNAWAY_WORK: u64 = 30_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    Ears,
    Rounding(Lp),
    Bound(Lp),
    Auto,
}

impl Algorithm {
    pub const ALL: [Algorithm; 6] = [
        Algorithm::Ears,
        Algorithm::Rounding(Lp::Paper),
        Algorithm::Rounding(Lp::Strong),
        Algorithm::Bound(Lp::Paper),
        Algorithm::Bound(Lp::Strong),
        Algorithm::Auto,
    ];

    pub fn footprint(self) -> Footprint {
        match self {
            Algorithm::Ears => Ears::FOOTPRINT,
            Algorithm::Rounding(_) => Rounding::FOOTPRINT,
            Algorithm::Bound(_) => Bound::FOOTPRINT,
            Algorithm::Auto => Auto::FOOTPRINT,
        }
    }

    pub fn least_bytes(self, instance: &Instance) -> u64 {
        self.footprint().bytes(instance.problem().dimensions())
    }

    /// An uninterrupted run in the least buffer.
    pub fn run(self) -> Run<'static> {
        Run {
            algorithm: self,
            extra_bytes: 0,
            junk: 0,
            seed: 0,
            work_limit: None,
            warm_start: None,
            budgets: &[],
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Run<'r> {
    pub algorithm: Algorithm,
    pub extra_bytes: u64,
    pub junk: u64,
    pub seed: u64,
    pub work_limit: Option<u64>,
    pub warm_start: Option<&'r [LinkId]>,
    /// The budgets of the steps, repeated for as long as it takes. Without any, one call solves.
    pub budgets: &'r [u64],
}

impl Run<'_> {
    pub fn with_ample_buffer(self) -> Self {
        Self { extra_bytes: AMPLE_BYTES, ..self }
    }

    /// Runs to the end. The result is checked as far as that can be done without the optimum.
    pub fn solve(&self, instance: &Instance) -> Report {
        self.history(instance).pop().unwrap()
    }

    /// The checked outcome after each step.
    pub fn history(&self, instance: &Instance) -> Vec<Report> {
        let _case = Case(instance, self);
        let bytes = self.algorithm.least_bytes(instance) + self.extra_bytes;
        let mut history: Vec<Report> = Vec::new();
        let record =
            |outcome: Outcome| history.push(Report::checked(instance, &outcome, history.last()));
        self.drive(instance.problem(), &mut JunkBuffer::new(bytes, self.junk), record).unwrap();
        let last = history.last().unwrap();
        assert!(last.workspace_bytes <= bytes, "{} bytes in use of {bytes}", last.workspace_bytes);
        assert!(
            last.status != Status::Stopped || self.work_limit.is_some(),
            "stopped with no limit"
        );
        assert!(last.work < RUNAWAY_WORK, "no end in sight: {last:?}");
        history
    }

    /// Runs to the end, and checks all that is promised against the known optimum.
    pub fn verified(&self, instance: &Instance, optimum: Option<u64>) -> Report {
        let report = self.solve(instance);
        let _case = Case(instance, self);
        report.check_against(optimum);
        if self.work_limit.is_none() {
            if report.cost.is_some() {
                check::minimal(instance, &report.links);
            }
            if self.algorithm == Algorithm::Auto && optimum.is_some() {
                assert_eq!((report.status, report.cost), (Status::Optimal, optimum));
            }
        }
        report
    }

    /// Shows `watch` the outcome after each step. Allocates nothing.
    pub fn drive(
        &self,
        problem: Problem,
        buffer: &mut [u8],
        watch: impl FnMut(Outcome),
    ) -> Result<(), Error> {
        let options = Options::new().with_seed(self.seed);
        let options = options.with_work_limit(self.work_limit.unwrap_or(RUNAWAY_WORK));
        match self.algorithm {
            Algorithm::Ears => self.finish(Solver::<Ears>::new(problem, &options, buffer)?, watch),
            Algorithm::Rounding(lp) => {
                self.finish(Solver::<Rounding>::new(problem, &options.with_lp(lp), buffer)?, watch)
            }
            Algorithm::Bound(lp) => {
                self.finish(Solver::<Bound>::new(problem, &options.with_lp(lp), buffer)?, watch)
            }
            Algorithm::Auto => self.finish(Solver::<Auto>::new(problem, &options, buffer)?, watch),
        }
    }

    fn finish<'a, M: Method<'a>>(
        &self,
        mut solver: Solver<'a, M>,
        mut watch: impl FnMut(Outcome),
    ) -> Result<(), Error> {
        if let Some(plan) = self.warm_start {
            solver.warm_start(plan)?;
        }
        for &budget in self.budgets.iter().cycle() {
            let progress = solver.step(budget);
            watch(solver.outcome());
            if progress == Progress::Finished {
                return Ok(());
            }
        }
        watch(solver.solve());
        Ok(())
    }
}

/// Names the case if a check, or the solver, panics while this is in scope.
pub struct Case<'c>(pub &'c Instance, pub &'c dyn std::fmt::Debug);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in {:?}\non {:?}", self.1, self.0);
        }
    }
}

/// An owned copy of an outcome.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub status: Status,
    pub cost: Option<u64>,
    pub lower_bound: u64,
    pub links: Vec<LinkId>,
    pub assignment: Vec<LinkId>,
    pub work: u64,
    pub workspace_bytes: u64,
}

impl Report {
    pub fn of(outcome: &Outcome) -> Self {
        Self {
            status: outcome.status(),
            cost: outcome.cost(),
            lower_bound: outcome.lower_bound(),
            links: outcome.links().collect(),
            assignment: outcome.assignment().to_vec(),
            work: outcome.work(),
            workspace_bytes: outcome.workspace_bytes(),
        }
    }

    fn checked(instance: &Instance, outcome: &Outcome, earlier: Option<&Report>) -> Self {
        let report = Self::of(outcome);
        let has_plan = matches!(report.status, Status::Optimal | Status::Feasible);
        assert_eq!(report.cost.is_some(), has_plan, "{report:?}");
        assert_eq!(outcome.witness().is_some(), report.status == Status::Infeasible, "{report:?}");
        if let Some(witness) = outcome.witness() {
            check::witness(instance, &vec![true; instance.links.len()], &witness);
        }
        let plan = instance.mask(&report.links);
        assert!(instance.link_ids().all(|id| outcome.contains(id) == plan[id.index()]));
        let Some(cost) = report.cost else {
            assert!(report.links.is_empty() && report.assignment.is_empty(), "{report:?}");
            return report;
        };
        assert!(report.links.is_sorted_by(|one, next| one.0 < next.0), "{report:?}");
        assert_eq!(cost, instance.cost(&report.links), "{report:?}");
        assert!(report.lower_bound <= cost, "{report:?}");
        assert_eq!(report.status == Status::Optimal, report.lower_bound == cost, "{report:?}");
        check::assignment(instance, &plan, &report.assignment);
        if earlier.is_none_or(|earlier| earlier.cost.is_none() || earlier.links != report.links) {
            assert!(Oracle::new(instance).is_robust(&plan), "not robust: {report:?}");
        }
        report
    }

    pub fn check_against(&self, optimum: Option<u64>) {
        match optimum {
            None => assert_eq!(self.cost, None),
            Some(optimum) => {
                assert_ne!(self.status, Status::Infeasible);
                assert!(self.lower_bound <= optimum, "the bound is above {optimum}: {self:?}");
                assert!(self.cost.is_none_or(|cost| cost >= optimum), "below {optimum}: {self:?}");
            }
        }
    }
}
