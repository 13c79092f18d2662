//! The RAP LP in its cut form: one variable a link, and Hall and strong cuts added as they are violated.
//!
//! A solve alternates pivots and rounds of separation, then proves a bound over all links and prices
//! in those that would lower it. Each link has a domain, which branch-and-cut narrows and widens.

mod columns;
pub(crate) mod flow;
mod pool;
mod proof;
mod rows;
mod separate;
mod sizes;
mod solo;

use columns::{Column, OUTSIDE};
use flow::Flow;
use pool::Pool;
use proof::Proof;
use separate::Separation;
pub(crate) use sizes::{FOOTPRINT, Sizes};

use crate::arena::Arena;
use crate::network::{Network, Scope, mark};
use crate::random::scramble;
use crate::simplex::real::{RESOLUTION, Real, larger};
use crate::simplex::{Domain, Simplex, Step};
use crate::{Dimensions, LinkId};

/// A solve gives up on cuts, or on pricing, after this many rounds that gain nothing.
const IDLE_ROUND_LIMIT: u32 = 100;
/// Columns that take turns in too small a core could do so for ever.
const EVICTION_LIMIT: u32 = 50;

/// How a solve stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Solve {
    Pending,
    /// It is proven that no plan within the domains costs `target` or less.
    Pruned,
    /// `Relaxation::proof` holds a bound.
    Done,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Index,
    Admit,
    FirstCuts,
    Pivot,
    Separate,
    Prove,
}

#[derive(Default)]
pub(crate) struct Relaxation<'a> {
    pub lp: Simplex<'a>,
    pub flow: Flow<'a>,
    pub columns: &'a mut [Column],
    /// By link: the reduced cost of the last proof, for every link that was open then.
    pub reduced: &'a mut [i64],
    pub proof: Proof,
    /// The number of open links without a column.
    pub outside: usize,
    /// Every price is a multiple of this.
    pub price_step: u64,
    /// Whether the last solve ended with no cut violated and no link worth pricing in.
    pub is_converged: bool,
    /// Whether another solve would get no further, for lack of memory or precision.
    pub is_stuck: bool,
    /// What came of the first round of cuts since the caller last took this.
    pub has_found_cuts: Option<bool>,
    pool: Pool<'a>,
    domains: &'a mut [Domain],
    column_of: &'a mut [u32],
    cut_of_row: &'a mut [u32],
    are_rows_stale: bool,
    /// A digest of the row added last.
    last_digest: u32,
    /// The cost of the links at 1 that have no column.
    constant_cost: u64,

    is_strong: bool,
    /// What a twin adds to its link's id, or 0 if there are none.
    twin_offset: u32,
    spare: u64,
    hash_of_all: u32,
    perturbation: Real,
    places: u32,
    sizes: Sizes,
    peak: Sizes,
    table_bytes: u64,

    stage: Stage,
    separation: Separation,
    next_node: usize,
    rounds_left: u32,
    target: Option<u64>,
    /// Whether the simplex stops as soon as its objective passes the target.
    stops_early: bool,
    idle_rounds: u32,
    evictions: u32,
    last_objective: Real,
}

impl<'a> Relaxation<'a> {
    /// Takes all that is left of the buffer but the tree's nodes, and returns their number.
    pub fn load(&mut self, size: Dimensions, is_strong: bool, arena: &mut Arena<'a>) -> usize {
        let links = size.links as usize;
        (self.reduced, self.column_of) = (arena.take(links), arena.take(links));
        self.domains = arena.take(links);
        self.pool.load_index(size, arena);
        self.flow.load_nodes(size, arena);

        (self.sizes, self.peak) = (Sizes::within(arena.left(), size), Sizes::default());
        let (capacity, before) = (self.sizes.simplex(), arena.used());
        (self.columns, self.cut_of_row) = (arena.take(capacity.columns), arena.take(capacity.rows));
        self.flow.load_arcs(self.sizes.arcs(), arena);
        self.lp.load(arena, &capacity);
        self.pool.load(&self.sizes, arena);
        self.table_bytes = arena.used() - before;
        (self.stage, self.is_strong, self.proof) = (Stage::Index, is_strong, Proof::default());
        (self.is_converged, self.is_stuck) = (false, false);
        self.sizes.nodes()
    }

    /// Opens every remaining link, but fixes the free ones at 1. `cost` is that of the best plan.
    pub fn open(&mut self, network: &Network, cost: u64) {
        self.domains.fill(Domain::ZERO);
        self.column_of.fill(OUTSIDE);
        self.reduced.fill(0);
        self.has_found_cuts = None;
        self.twin_offset = if network.has_twins() { network.twin(LinkId(0)).0 } else { 0 };
        (self.outside, self.price_step, self.pool.all_fragile) = (0, 0, true);
        let (mut dearest, mut step) = (0, 0);
        for link in network.links(Scope::Twinned) {
            let price = network.price(link);
            self.domains[link.index()] = if price == 0 { Domain::ONE } else { Domain::OPEN };
            self.outside += usize::from(price != 0);
            self.pool.all_fragile &= network.has(link, mark::FRAGILE);
            dearest = dearest.max(price);
            step = if step == 1 { 1 } else { common_divisor(price, step) };
        }
        network.work.charge(self.domains.len(), 25);
        self.price_step = step.max(1).into();
        self.places = proof::places_for(cost + u64::from(dearest));
        let typical = cost as Real / network.tasks().max(1) as Real;
        self.lp.tolerance = larger(1e-9 * step as Real, RESOLUTION * typical);
        self.perturbation = larger(1e-7 * step as Real, 4.0 * self.lp.tolerance);
        self.spare = network.spare_capacity();
        let nodes = 0..network.nodes() as u32;
        self.hash_of_all = nodes.map(scramble).fold(0, u32::wrapping_add);
        (self.last_objective, self.next_node) = (0.0, 0);
        self.renew_patience();
    }

    /// Forgets the rounds that gained nothing, after the domains have changed.
    pub fn renew_patience(&mut self) {
        (self.idle_rounds, self.evictions) = (0, 0);
    }

    /// Gives the columns their true costs, for the last digits of the bound.
    pub fn remove_perturbation(&mut self, network: &Network) {
        self.perturbation = 0.0;
        for column in 0..self.lp.matrix.columns() {
            self.lp.set_cost(column, network.price(self.columns[column].link) as Real);
        }
    }

    /// Starts a solve of at most `rounds` rounds of cuts. Only plans up to `target` are of interest.
    pub fn begin(&mut self, rounds: u32, target: Option<u64>) {
        (self.rounds_left, self.target, self.stops_early) = (rounds, target, true);
        (self.is_converged, self.is_stuck) = (false, false);
        if self.stage == Stage::Prove || self.stage == Stage::Separate {
            self.stage = Stage::Pivot;
        }
    }

    /// Does one grain of the solve.
    pub fn advance(&mut self, network: &mut Network) -> Solve {
        match self.stage {
            Stage::Index => {
                self.pool.index(network);
                self.stage = Stage::Admit;
            }
            Stage::Admit => {
                self.admit_first(network);
                self.stage = Stage::FirstCuts;
            }
            Stage::FirstCuts if self.next_node < network.nodes() => {
                if self.next_node == 0 {
                    self.rewrite_rows(network);
                }
                self.add_first_cut(network, self.next_node);
                self.next_node += 1;
            }
            Stage::FirstCuts => self.stage = Stage::Pivot,
            Stage::Pivot if self.are_rows_stale => self.rewrite_rows(network),
            Stage::Pivot => return self.pivot(network),
            Stage::Separate => {
                if self.separate(network) {
                    self.end_round();
                }
            }
            Stage::Prove => return self.prove(network),
        }
        Solve::Pending
    }

    /// The LP objective above which a bound would rule out the target.
    pub fn cutoff(&self) -> Real {
        let Some(target) = self.target else { return Real::INFINITY };
        let gap = (target as i64 - self.constant_cost as i64) as Real;
        gap + 0.01 * self.price_step as Real + 10.0 * RESOLUTION * gap.abs()
    }

    /// The LP's objective with its constant, as a guide only.
    pub fn estimate(&self) -> Real {
        self.lp.objective + self.constant_cost as Real
    }

    /// What `estimate` is taken to be where the LP is infeasible.
    pub fn target_estimate(&self) -> Real {
        self.cutoff() + self.constant_cost as Real
    }

    /// Whether the simplex, having stopped at `step`, proves that no plan reaches the target.
    pub fn prove_empty(&mut self, network: &mut Network, step: Step) -> bool {
        match step {
            Step::Infeasible => self.prove_infeasible(network),
            Step::CutOff => {
                self.prove_bound(network);
                self.is_target_ruled_out()
            }
            _ => false,
        }
    }

    /// Whether the last proof rules out the target.
    pub fn is_target_ruled_out(&self) -> bool {
        self.target.is_some_and(|target| self.proof.margin(target) < 0)
    }

    fn pivot(&mut self, network: &mut Network) -> Solve {
        let cutoff = if self.stops_early { self.cutoff() } else { Real::INFINITY };
        match self.lp.step(cutoff, &network.work) {
            Step::Pending => {}
            Step::Optimal => {
                self.age_rows(network);
                self.stage = Stage::Prove;
                if self.rounds_left > 0 {
                    self.begin_round(network);
                }
            }
            step if self.prove_empty(network, step) => return Solve::Pruned,
            Step::CutOff => self.stops_early = self.price(network).1 && self.count_round(),
            Step::Infeasible if self.price(network).1 && self.count_round() => {}
            Step::Infeasible | Step::Stalled => (self.stage, self.is_stuck) = (Stage::Prove, true),
        }
        Solve::Pending
    }

    /// Counts a round of cuts or pricing, and returns whether they still lead anywhere.
    fn count_round(&mut self) -> bool {
        let has_moved = (self.lp.objective - self.last_objective).abs() > self.lp.tolerance;
        self.last_objective = self.lp.objective;
        self.idle_rounds = if has_moved { 0 } else { self.idle_rounds + 1 };
        self.idle_rounds < IDLE_ROUND_LIMIT && self.evictions < EVICTION_LIMIT
    }

    fn begin_round(&mut self, network: &Network) {
        self.rounds_left -= 1;
        self.separation = Separation::default();
        if self.count_round() && self.start_flow(network) {
            self.stage = Stage::Separate;
        } else {
            self.is_stuck = true;
        }
    }

    fn end_round(&mut self) {
        self.note_usage();
        let Separation { added, has_missed, .. } = self.separation;
        if self.separation.words > 0 || added == 0 {
            self.has_found_cuts.get_or_insert(added > 0);
        }
        self.is_converged = added == 0 && !has_missed;
        self.is_stuck = added == 0 && has_missed;
        if added == 0 {
            self.rounds_left = 0;
        }
        // A round that found no room may still have dropped rows.
        self.stage = if self.is_converged { Stage::Prove } else { Stage::Pivot };
    }

    fn prove(&mut self, network: &mut Network) -> Solve {
        self.prove_bound(network);
        if self.is_target_ruled_out() {
            return Solve::Pruned;
        }
        if self.is_stuck {
            return Solve::Done;
        }
        let (is_wanted, has_added) = self.price(network);
        if is_wanted {
            self.rounds_left += u32::from(self.is_converged);
            self.is_converged = false;
            self.is_stuck = !(has_added && self.count_round());
        }
        if self.are_rows_stale {
            self.stage = Stage::Pivot;
            return Solve::Pending;
        }
        Solve::Done
    }

    /// Notes how full the tables are, before something is taken out of them.
    pub fn note_usage(&mut self) {
        self.peak = self.peak_with(0);
    }

    fn peak_with(&self, nodes: usize) -> Sizes {
        let (matrix, pool, mut peak) = (&self.lp.matrix, &self.pool, self.peak);
        let (factor, arcs) = (self.lp.factor_peak(), self.flow.arcs().len());
        peak.cover([
            matrix.columns(),
            matrix.rows(),
            matrix.entries(),
            factor,
            arcs,
            pool.count,
            pool.word_count,
            nodes,
        ]);
        peak
    }

    /// The bytes of the tables that were never used. If there is a tree, it has used `nodes` nodes.
    pub fn unused_bytes(&self, nodes: Option<usize>) -> u64 {
        let tree_bytes = nodes.map_or(0, |_| self.sizes.nodes() as u64 * crate::search::NODE_BYTES);
        (self.table_bytes + tree_bytes).saturating_sub(self.peak_with(nodes.unwrap_or(0)).bytes())
    }
}

fn common_divisor(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
