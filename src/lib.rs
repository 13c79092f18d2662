//! The cheapest links with which every task can still be assigned after any one failure.
//!
//! A factory has *tasks* (products) and *resources* (plants, lines). A *link* says that a resource
//! may do a task, at a cost. A *scenario* is a set of links that fail together, and a *plan*, a set
//! of links, is *robust* if every task can be assigned within it under each scenario.
//!
//! The crate is `no_std`, and takes all its working memory from one buffer of the caller's. It has
//! no clock: [`Solver::step`] does a bounded amount of work and returns.
//!
//! ```
//! use robust_assignment::*;
//!
//! const fn link(task: u32, resource: u32, cost: u32) -> Link {
//!     Link::new(TaskId(task), ResourceId(resource), cost)
//! }
//! // Two products and three lines. These tables can stay in flash.
//! static LINKS: [Link; 5] =
//!     [link(0, 0, 4), link(0, 1, 6), link(1, 0, 5), link(1, 1, 3), link(1, 2, 9)];
//! const PROBLEM: Problem = Problem::new(2, 3, &LINKS);
//! const BYTES: usize = Auto::FOOTPRINT.bytes(PROBLEM.dimensions()) as usize;
//!
//! let mut buffer = Buffer::<BYTES>::new();
//! let mut solver = Solver::<Auto>::new(PROBLEM, &Options::new(), &mut buffer)?;
//! while solver.step(10_000) == Progress::Running {
//!     // The rest of the scan cycle goes here.
//! }
//! let outcome = solver.outcome();
//! assert_eq!((outcome.status(), outcome.cost()), (Status::Optimal, Some(18)));
//! # Ok::<(), Error>(())
//! ```
//!
//! # Layers
//!
//! | to | use |
//! | --- | --- |
//! | describe a problem | [`Problem`] over borrowed tables, or a [`ProblemBuilder`] |
//! | size a buffer | [`Method::FOOTPRINT`], [`Verdict::FOOTPRINT`] |
//! | find a plan | a [`Solver`] with [`Auto`], [`Ears`] or [`Rounding`]; with a heap, `solve` |
//! | check a plan | [`verify`] |
//! | bound the cost | a [`Solver`] with [`Bound`] |
//! | reassign after failures, re-harden, survive a power cut | a [`Cell`] |
//!
//! # Features
//!
//! - `alloc` (default): `solve` and `HeapBuffer`.
//! - `f32`: the simplex pivots in single precision. Bounds are still proven in integers.
//! - `small`: less code, for firmware. [`Auto`] proves the same optima, but hard problems take longer.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod arena;
mod bound;
mod buckets;
mod cell;
mod error;
mod footprint;
mod heap;
mod matching;
mod network;
mod options;
mod outcome;
#[cfg(feature = "alloc")]
mod owned;
mod partition;
mod planner;
mod problem;
mod random;
mod relaxation;
mod rounding;
mod search;
mod simplex;
mod solver;
mod sweep;
mod verify;
mod witness;
mod work;

pub use arena::Buffer;
pub use bound::{Bound, LpBound};
pub use cell::{Cell, Event, Move};
pub use error::Error;
pub use footprint::{Dimensions, Footprint};
pub use options::{Lp, Options};
pub use outcome::{Outcome, Status};
#[cfg(feature = "alloc")]
pub use owned::{HeapBuffer, Solution, solve};
pub use problem::{
    Failures, GroupId, Link, LinkId, Membership, Problem, ProblemBuilder, ResourceId, Scenario,
    TaskId,
};
pub use rounding::Rounding;
pub use search::Auto;
pub use solver::{Ears, Method, Progress, Solver};
pub use verify::{Verdict, verify};
pub use witness::Witness;

/// Whether the refinements that only speed up hard problems are left out, to save flash.
const IS_SMALL: bool = cfg!(feature = "small");
