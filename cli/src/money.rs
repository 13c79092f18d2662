//! Writes the solver's integer costs in the user's own units.

use crate::read::{DecimalMark, Unit};

/// How a file's costs relate to the solver's, and how the file wrote them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Money {
    /// The solver counts steps of 10^-`decimals`.
    pub decimals: i32,
    pub mark: Option<DecimalMark>,
    pub unit: Option<Unit>,
}

impl Money {
    /// For programs: a decimal point, and nothing else.
    pub fn plain(&self, steps: u64) -> String {
        plain(steps, self.decimals)
    }

    /// For people: with the file's decimal mark and currency.
    pub fn display(&self, steps: u64) -> String {
        let mut number = fixed(steps, self.decimals);
        if self.decimals == 1 && self.unit.is_some() {
            number.push('0');
        }
        self.dress(number)
    }

    /// A fractional number of steps, in the user's units.
    pub fn real(&self, steps: f64) -> f64 {
        let power = 10_f64.powi(self.decimals.abs());
        if self.decimals > 0 { steps / power } else { steps * power }
    }

    /// Gives a plain number the file's decimal mark and currency.
    pub fn dress(&self, mut number: String) -> String {
        if self.mark == Some(DecimalMark::Comma) {
            number = number.replace('.', ",");
        }
        match self.unit {
            None => number,
            Some(Unit { symbol, leads: false }) => format!("{number} {symbol}"),
            Some(Unit { symbol, .. }) if symbol.len() > 1 && symbol.is_ascii() => {
                format!("{symbol} {number}")
            }
            Some(Unit { symbol, .. }) => format!("{symbol}{number}"),
        }
    }
}

/// `steps` × 10^-`decimals`, exactly and without needless zeros.
pub fn plain(steps: u64, decimals: i32) -> String {
    let mut number = fixed(steps, decimals);
    if decimals > 0 {
        number.truncate(number.trim_end_matches('0').trim_end_matches('.').len());
    }
    number
}

fn fixed(steps: u64, decimals: i32) -> String {
    let places = decimals.unsigned_abs() as usize;
    if decimals <= 0 {
        return steps.to_string() + &"0".repeat(if steps == 0 { 0 } else { places });
    }
    let mut number = format!("{steps:0width$}", width = places + 1);
    number.insert(number.len() - places, '.');
    number
}
