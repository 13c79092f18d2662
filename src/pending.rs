//! The LP methods' public shape, so that the crates around the core can build. They make only the
//! first plan until the relaxation replaces this file.
#![allow(missing_docs)]
use crate::{arena::Arena, planner::Planner, solver::Drive, *};
use core::marker::PhantomData;
macro_rules! method { ($($name:ident)*) => { $(
    #[derive(Default)]
    pub struct $name<'a>(PhantomData<&'a mut [u8]>);
    impl<'a> Method<'a> for $name<'a> {
        const FOOTPRINT: Footprint = Footprint { base: 2048, task: 400, resource: 400, link: 32, group: 8, membership: 8 };
    }
    impl<'a> Drive<'a> for $name<'a> {
        fn load(&mut self, planner: &mut Planner<'a>, _: &Options, _: &mut Arena<'a>) { planner.patience = 256; }
        fn advance(&mut self, _: &mut Planner<'a>) -> Progress { Progress::Finished }
    }
)* } }
method!(Auto Rounding Bound);
impl Auto<'_> {
    pub const fn comfortable_bytes(size: Dimensions) -> u64 {
        8 * Auto::FOOTPRINT.bytes(size)
    }
}
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LpBound(f64);
impl LpBound {
    pub fn value(&self) -> f64 {
        self.0
    }
    pub fn is_converged(&self) -> bool {
        false
    }
}
impl<'a> Solver<'a, Bound<'a>> {
    pub fn lp_bound(&self) -> LpBound {
        LpBound(self.planner.lower_bound as f64)
    }
}
