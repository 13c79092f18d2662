//! Scales decimal costs to the solver's integers, exactly.
//!
//! All costs count one step, a power of ten. A cost that needs a finer step rescales those before
//! it, which can happen at most `MOST_DECIMALS` times.

use anyhow::{Error, Result};

use super::decimal::Decimal;
use super::table::{Cell, Spot, Table};
use super::words::Quoted;

const MOST_DECIMALS: i32 = 18;

/// The costs read so far, in steps of 10^-`decimals`.
pub struct Costs<'t> {
    table: &'t Table,
    round: Option<i32>,
    steps: Vec<u32>,
    decimals: i32,
    largest: (u32, Spot),
    finest: Spot,
}

impl<'t> Costs<'t> {
    pub fn new(table: &'t Table, round: Option<i32>) -> Self {
        let decimals = round.unwrap_or(0).min(0);
        let (largest, finest) = Default::default();
        Self { table, round, steps: Vec::new(), decimals, largest, finest }
    }

    pub fn push(&mut self, mut value: Decimal, cell: Cell<'_>) -> Result<()> {
        if let Some(decimals) = self.round {
            let rounded = value.steps(decimals).ok_or_else(|| self.too_large(cell))?;
            value = Decimal::new(rounded, -decimals);
        }
        if value.decimals() > self.decimals.max(0) {
            self.refine(value.decimals(), cell)?;
        }
        let steps = value.steps(self.decimals).and_then(|steps| u32::try_from(steps).ok());
        let steps = steps.ok_or_else(|| self.too_large(cell))?;
        if steps > self.largest.0 {
            self.largest = (steps, cell.spot);
        }
        self.steps.push(steps);
        Ok(())
    }

    /// The costs, and the decimals of their step.
    pub fn finish(self) -> (Vec<u32>, i32) {
        (self.steps, self.decimals)
    }

    fn refine(&mut self, decimals: i32, cell: Cell<'_>) -> Result<()> {
        let factor = 10_u64.saturating_pow((decimals - self.decimals).unsigned_abs());
        let scaled = |steps: u32| u32::try_from(u64::from(steps).saturating_mul(factor));
        let reason = match scaled(self.largest.0) {
            Ok(largest) if decimals <= MOST_DECIMALS => {
                self.steps.iter_mut().for_each(|steps| *steps = scaled(*steps).unwrap_or(largest));
                (self.largest.0, self.decimals, self.finest) = (largest, decimals, cell.spot);
                return Ok(());
            }
            Ok(_) => format!("the limit is {MOST_DECIMALS}"),
            Err(_) => {
                format!("they make the cost at {} too large", self.table.place(self.largest.1))
            }
        };
        let text = Quoted(cell.text);
        let message =
            format!("the cost {text} has too many decimals: {reason}; round them, as in --round 2");
        Err(self.table.error_at(cell.spot, message))
    }

    fn too_large(&self, cell: Cell<'_>) -> Error {
        let most = crate::money::plain(u32::MAX.into(), self.decimals);
        let advice = match self.decimals {
            ..=0 => "; use a larger unit, or round to thousands with --round -3".to_owned(),
            decimals => format!(
                " with the {decimals} decimals of {}; keep fewer with --round",
                self.table.place(self.finest)
            ),
        };
        let text = Quoted(cell.text);
        self.table.error_at(
            cell.spot,
            format!("the cost {text} is too large: the limit is {most}{advice}"),
        )
    }
}
