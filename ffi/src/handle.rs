//! Handles, which live at the start of the caller's buffer.
//!
//! A buffer holds a [`Header`], then the handle's state, then the core's workspace. The first two
//! get an allowance that is the same on every target, so the workspace, and with it the plan, is too.

use core::{ptr, slice};

use cty::c_void;
use robust_assignment::{Dimensions, Footprint, LinkId, Problem};

use crate::error::*;
use crate::pointer::{Out, Span};
use crate::problem::{rap_problem, read_plan, read_problem, stray_link, table_spans};

const BUFFER_ALIGNMENT: usize = 8;

/// What a handle is. The values are arbitrary, but unlike those that stray memory tends to hold.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(crate) enum Kind {
    Solver = 0x5a17_c3e1,
    Check = 0x3c9d_71a5,
    Cell = 0x6e43_b92d,
}

/// The buffer that a kind of handle needs.
#[derive(Clone, Copy)]
pub struct Size {
    /// The bytes kept for the header and the state: a multiple of 8.
    pub allowance: u32,
    /// The core's workspace behind them.
    pub footprint: Footprint,
}

impl Size {
    /// The least buffer, if this target can address it.
    #[inline(never)]
    pub(crate) fn bytes(&self, dimensions: Dimensions) -> Checked<usize> {
        self.around(self.footprint.bytes(dimensions))
    }

    /// The buffer with a workspace of this size, if this target can address it.
    pub(crate) fn around(&self, workspace: u64) -> Checked<usize> {
        let bytes = workspace.saturating_add(self.allowance.into());
        isize::try_from(bytes).map(isize::unsigned_abs).map_err(|_| refusal(RAP_ERROR_TOO_LARGE))
    }

    /// Whether the allowance has room for the state `T`. Assert it in a `const`.
    pub(crate) const fn holds<T>(&self) -> bool {
        size_of::<Handle<T>>() <= self.allowance as usize
            && align_of::<Handle<T>>() <= BUFFER_ALIGNMENT
    }
}

/// The memory that a handle uses: its buffer, and the problem's three tables.
pub(crate) type InUse = [Span; 4];

/// What every kind of handle begins with. Its alignment puts every state at the same offset.
#[repr(C, align(8))]
struct Header {
    seal: usize,
    in_use: InUse,
}

/// A handle with the state `T`.
#[repr(C)]
pub(crate) struct Handle<T> {
    header: Header,
    pub(crate) state: T,
}

/// Ties a handle to its kind and its address, and to this load of the library: a handle holds
/// pointers to code, which are stale in memory that has outlived the program.
fn seal(header: *const Header, kind: Kind) -> usize {
    static ANCHOR: u8 = 1;
    header.addr() ^ kind as usize ^ ptr::from_ref(&ANCHOR).addr().rotate_left(13)
}

#[inline(never)]
unsafe fn check_seal(header: *const Header, kind: Kind) -> Checked {
    Span::check(header.addr(), size_of::<Header>(), BUFFER_ALIGNMENT, &[])?;
    // SAFETY: neither null nor misaligned.
    require(unsafe { (*header).seal } == seal(header, kind), RAP_ERROR_HANDLE)
}

impl<T> Handle<T> {
    /// Opens a handle for reading.
    ///
    /// # Safety
    /// `handle` is null or readable, and handles of this kind have a state that begins with `T`.
    pub(crate) unsafe fn open<'a, Opaque>(handle: *const Opaque, kind: Kind) -> Checked<&'a Self> {
        // SAFETY: only `Vacancy::occupy` writes a seal, once the state is complete.
        unsafe { check_seal(handle.cast(), kind).map(|()| &*handle.cast()) }
    }

    /// Opens a handle for changing.
    ///
    /// # Safety
    /// As for [`Self::open`], and no other call is using the handle.
    pub(crate) unsafe fn open_mut<'a, Opaque>(
        handle: *mut Opaque,
        kind: Kind,
    ) -> Checked<&'a mut Self> {
        // SAFETY: as in `open`.
        unsafe { check_seal(handle.cast(), kind).map(|()| &mut *handle.cast()) }
    }

    /// What the outputs of a call on this handle must be apart from.
    pub(crate) fn in_use(&self) -> &InUse {
        &self.header.in_use
    }

    /// What the inputs of a call that changes this handle must be apart from.
    pub(crate) fn buffer(&self) -> &[Span] {
        &self.header.in_use[..1]
    }
}

/// A valid problem and a buffer that is fit for it, but untouched: a handle in it is still good.
pub(crate) struct Vacancy {
    buffer: *mut u8,
    bytes: usize,
    allowance: usize,
    problem: Problem<'static>,
    handle: Out<*mut c_void>,
    written: [Span; 2],
}

impl Vacancy {
    /// Checks the arguments that all init calls have.
    ///
    /// # Safety
    /// The header's contract: above all, the buffer and the tables outlive the handle.
    #[inline(never)]
    pub(crate) unsafe fn new(
        buffer: *mut c_void,
        bytes: usize,
        size: &Size,
        problem: *const rap_problem,
        handle: *mut *mut c_void,
    ) -> Checked<Self> {
        Span::check(buffer.addr(), bytes, BUFFER_ALIGNMENT, &[])?;
        let span = Span::at(buffer.addr(), bytes);
        // SAFETY: promised by the caller.
        let handle = unsafe { Out::new(handle, &[span])? };
        let written = [span, handle.span()];
        // SAFETY: likewise.
        let problem = unsafe { read_problem(problem, &written)? };
        require(bytes >= size.bytes(problem.dimensions())?, RAP_ERROR_BUFFER_TOO_SMALL)?;
        let allowance = size.allowance as usize;
        Ok(Self { buffer: buffer.cast(), bytes, allowance, problem, handle, written })
    }

    /// Borrows a plan that names only links of the problem.
    ///
    /// # Safety
    /// `plan` is null or has `count` items.
    #[inline(never)]
    pub(crate) unsafe fn read_plan<'a>(
        &self,
        plan: *const u32,
        count: u32,
    ) -> Checked<&'a [LinkId]> {
        // SAFETY: promised by the caller.
        let plan = unsafe { read_plan(plan, count, &self.written)? };
        require(stray_link(plan, self.problem.links().len()).is_none(), RAP_ERROR_UNKNOWN_LINK)?;
        Ok(plan)
    }

    /// What the call writes, which its other inputs must be apart from.
    pub(crate) fn written(&self) -> &[Span] {
        &self.written
    }

    /// Lets `build` make the state in its place, then hands the handle out.
    /// Check all input first: the handle that was in the buffer is gone even if `build` fails.
    ///
    /// # Safety
    /// The size [holds](Size::holds) `T`, and `build` initialises the state when it succeeds.
    pub(crate) unsafe fn occupy<T>(
        &self,
        kind: Kind,
        build: impl FnOnce(*mut T, Problem<'static>, &'static mut [u8]) -> Checked,
    ) -> Checked {
        // SAFETY: `new` checked the buffer.
        unsafe {
            let workspace = self.vacate();
            build(&raw mut (*self.buffer.cast::<Handle<T>>()).state, self.problem, workspace)?;
            self.hand_out(kind);
        }
        Ok(())
    }

    /// Writes a header without a seal, and gives the workspace.
    #[inline(never)]
    unsafe fn vacate(&self) -> &'static mut [u8] {
        let [links, capacities, memberships] = table_spans(&self.problem);
        let in_use = [self.written[0], links, capacities, memberships];
        // SAFETY: `new` checked the buffer.
        unsafe {
            self.buffer.cast::<Header>().write(Header { seal: 0, in_use });
            slice::from_raw_parts_mut(self.buffer.add(self.allowance), self.bytes - self.allowance)
        }
    }

    #[inline(never)]
    unsafe fn hand_out(&self, kind: Kind) {
        let header = self.buffer.cast::<Header>();
        // SAFETY: `new` checked the buffer.
        unsafe { (*header).seal = seal(header, kind) };
        self.handle.write(header.cast());
    }
}
