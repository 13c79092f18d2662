//! The simplex's number type and its tolerances. No proof depends on either.

#[cfg(not(feature = "f32"))]
mod width {
    pub type Real = f64;
    /// A basic value may pass its bound by this much.
    pub const PRIMAL: Real = 1e-7;
    /// No smaller entry is pivoted on.
    pub const PIVOT: Real = 1e-7;
    /// A smaller entry of a solve's result is rounding noise.
    pub const NOISE: Real = 1e-12;
    /// A pivot computed by row and by column may differ by this share.
    pub const DRIFT: Real = 1e-7;
    /// The share of a typical cost that rounding errors in a reduced cost stay below.
    pub const RESOLUTION: Real = 1e-14;
    /// A value this near to a whole number counts as one.
    pub const WHOLE: Real = 1e-6;
}

#[cfg(feature = "f32")]
mod width {
    pub type Real = f32;
    pub const PRIMAL: Real = 1e-4;
    pub const PIVOT: Real = 2e-4;
    pub const NOISE: Real = 2e-6;
    pub const DRIFT: Real = 2e-3;
    pub const RESOLUTION: Real = 5e-7;
    pub const WHOLE: Real = 3e-4;
}

pub(crate) use width::*;

/// The larger one. Unlike `max` it is one instruction, as it need not care for NaN.
#[inline]
pub(crate) fn larger(a: Real, b: Real) -> Real {
    if a > b { a } else { b }
}
