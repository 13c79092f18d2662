//! Lower bounds that rounding errors cannot break.
//!
//! For any multipliers u ≥ 0 on the cuts, with d = c − u·A, every plan within the domains costs at
//! least u·b + Σ min(d·lower, d·upper) over all links. The simplex only suggests u. It is rounded to
//! fixed point and the sum is taken in integers. With c = 0, a positive sum proves that no plan exists.

use super::Relaxation;
use crate::LinkId;
use crate::network::{Network, Scope};
use crate::simplex::Domain;
use crate::simplex::real::{Real, larger};

/// The multipliers times their rows' largest numbers add up to no more, so nothing overflows.
const MAGNITUDE_LIMIT: u64 = 1 << 62;
/// The binary places of a ray's multipliers, the largest being 1.
const RAY_PLACES: u32 = 24;

/// The last sum taken. `Relaxation::reduced` holds its d.
#[derive(Clone, Copy, Default)]
pub(crate) struct Proof {
    /// The sum, with `places` binary places. Sums below 0 stop at `i64::MIN`, and fix no link.
    pub sum: i64,
    pub places: u32,
    /// A reduced cost that is negative by no more than this is noise.
    pub tolerance: i64,
}

impl Proof {
    /// How far the sum is from ruling out a plan of this cost; negative if it does.
    pub fn margin(&self, cost: u64) -> i64 {
        ((cost << self.places) as i64).saturating_sub(self.sum)
    }

    /// The least cost that the sum allows, of those that are multiples of `step`.
    pub fn bound(&self, step: u64) -> u64 {
        ((self.sum.max(0) as u64 + (1 << self.places) - 1) >> self.places).next_multiple_of(step)
    }
}

/// The binary places that leave room above `largest`, a cost that no price and no target exceeds.
pub(super) fn places_for(largest: u64) -> u32 {
    largest.leading_zeros().saturating_sub(8).min(30)
}

impl Relaxation<'_> {
    /// Proves a bound from the LP's duals, whatever state the simplex is in.
    pub fn prove_bound(&mut self, network: &mut Network) {
        let scale = (1u32 << self.places) as Real;
        self.proof.places = self.places;
        self.proof.tolerance = (scale * self.lp.tolerance * 20.0) as i64 + 4;
        if !self.sum_up(network, true, scale) {
            self.places = self.places.saturating_sub(2);
        }
    }

    /// Whether the simplex's ray proves that no plan lies within the domains.
    pub fn prove_infeasible(&mut self, network: &mut Network) -> bool {
        let largest = (0..self.lp.matrix.rows()).map(|row| self.lp.ray(row)).fold(1e-9, larger);
        self.proof.tolerance = 16;
        self.sum_up(network, false, (1 << RAY_PLACES) as Real / largest);
        self.proof.sum > 0
    }

    /// Takes the sum for the duals with the costs, or for the ray without. Returns whether every
    /// multiplier was small enough to be used.
    fn sum_up(&mut self, network: &mut Network, with_costs: bool, scale: Real) -> bool {
        // With no open link outside it, the LP's own matrix tells all, and far sooner than the pool.
        let is_lp_whole = self.outside == 0 && !self.are_rows_stale;
        let unit = i64::from(with_costs) << self.places;
        let columns = &self.columns[..self.lp.matrix.columns()];
        let start =
            |link: LinkId| self.reduced[link.index()] = i64::from(network.price(link)) * unit;
        let mut sum = 0;
        if is_lp_whole {
            columns.iter().map(|column| column.link).for_each(start);
            sum = i128::from(self.constant_cost) * i128::from(unit);
        } else {
            network.links(Scope::Twinned).for_each(start);
        }

        let (mut magnitude, mut are_all_used) = (0u64, true);
        for row in 0..self.lp.matrix.rows() {
            let value = if with_costs { self.lp.dual(row) } else { self.lp.ray(row) };
            let multiplier = (value * scale + 0.5) as i64;
            if multiplier <= 0 {
                continue;
            }
            let cut = self.pool.cuts[self.cut_of_row[row] as usize];
            let weights = self.pool.weights(cut.form(), cut.need);
            let least = if is_lp_whole { self.lp.matrix.least(row) } else { weights.least };
            let size = least.unsigned_abs().max(weights.safe as u32);
            let total = magnitude.saturating_add((multiplier as u64).saturating_mul(size.into()));
            if total > MAGNITUDE_LIMIT {
                are_all_used = false;
                continue;
            }
            magnitude = total;
            sum += i128::from(multiplier * i64::from(least));
            let mut subtract = |link: LinkId, weight: i32| {
                // A cut of rivals may name a link that is gone, whose entry is junk and never read.
                let reduced = &mut self.reduced[link.index()];
                *reduced = reduced.wrapping_sub(multiplier * i64::from(weight));
            };
            if is_lp_whole {
                let entries = self.lp.matrix.row(row);
                entries
                    .iter()
                    .for_each(|entry| subtract(columns[entry.index as usize].link, entry.value));
                network.work.charge(entries.len() + 4, 12);
            } else {
                self.pool.for_each_term(network, &cut, subtract);
            }
        }

        let mut count = self.lp.matrix.rows();
        let finish = |link: LinkId| {
            let (reduced, domain) = (self.reduced[link.index()], self.domains[link.index()]);
            let counts = domain == Domain::ONE || domain == Domain::OPEN && reduced < 0;
            sum += i128::from(if counts { reduced } else { 0 });
            count += 1;
        };
        if is_lp_whole {
            columns.iter().map(|column| column.link).for_each(finish);
        } else {
            network.links(Scope::Twinned).for_each(finish);
        }
        network.work.charge(count, 25);
        self.proof.sum = sum.clamp(i64::MIN.into(), MAGNITUDE_LIMIT.into()) as i64;
        are_all_used
    }
}
