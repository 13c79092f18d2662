//! A solver's settings.

/// Which relaxation [`Bound`](crate::Bound) and [`Rounding`](crate::Rounding) solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lp {
    /// Hall cuts alone, which have the value of the paper's LP.
    Paper,
    /// Hall cuts and strong cuts: a far better bound, found sooner.
    #[default]
    Strong,
}

/// A solver's settings. The same settings, problem and buffer size give the same plan everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) seed: u64,
    pub(crate) work_limit: u64,
    pub(crate) lp: Lp,
}

impl Options {
    /// Seed 0, no work limit, the strong relaxation.
    pub const fn new() -> Self {
        Self { seed: 0, work_limit: u64::MAX, lp: Lp::Strong }
    }

    /// Sets the seed of all random choices.
    #[must_use]
    pub const fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Ends the solve once this much [work](crate::Outcome::work) is done.
    #[must_use]
    pub const fn with_work_limit(mut self, work: u64) -> Self {
        self.work_limit = work;
        self
    }

    /// Sets the relaxation.
    #[must_use]
    pub const fn with_lp(mut self, lp: Lp) -> Self {
        self.lp = lp;
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
