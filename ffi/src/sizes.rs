//! The least buffer for each kind of handle. The size queries and the header's macros both come
//! from here. Programs have those macros compiled in, so no size may ever rise after a release.

use robust_assignment::{Auto, Bound, Cell, Ears, Method, Rounding, Verdict};

pub use crate::handle::Size;

pub(crate) const EARS: Size = Size { allowance: 768, footprint: Ears::FOOTPRINT };
pub(crate) const ROUNDING: Size = Size { allowance: 3072, footprint: Rounding::FOOTPRINT };
pub(crate) const AUTO: Size = Size { allowance: 3072, footprint: Auto::FOOTPRINT };
pub(crate) const BOUND: Size = Size { allowance: 3072, footprint: Bound::FOOTPRINT };
pub(crate) const CHECK: Size = Size { allowance: 512, footprint: Verdict::FOOTPRINT };
pub(crate) const CELL: Size = Size { allowance: 768, footprint: Cell::FOOTPRINT };

/// Each size, under the name of its macro.
pub const MACROS: &[(&str, Size)] = &[
    ("RAP_EARS_BYTES", EARS),
    ("RAP_ROUNDING_BYTES", ROUNDING),
    ("RAP_AUTO_BYTES", AUTO),
    ("RAP_BOUND_BYTES", BOUND),
    ("RAP_CHECK_BYTES", CHECK),
    ("RAP_CELL_BYTES", CELL),
];
