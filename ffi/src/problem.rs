//! The problem as C describes it, and its validation.

use robust_assignment::{Dimensions, Error, Failures, Link, LinkId, Membership, Problem};

use crate::error::*;
use crate::handle::Size;
use crate::pointer::{Growing, Out, Span, read_struct, table};

/// The most tasks, resources, links, groups or memberships in a problem: 2^26 of each.
pub const RAP_COUNT_LIMIT: u32 = 67_108_864;

/// A link's flag: it never fails by itself, though it does with its resource and its groups.
pub const RAP_LINK_SAFE: u32 = 1;
/// A link's flag: it is paid for already. A check and a cell always have it.
pub const RAP_LINK_INSTALLED: u32 = 2;

/// A plan must survive the failure of any one link that is not safe.
pub const RAP_FAIL_LINKS: u32 = 1;
/// A plan must survive the failure of any one resource.
pub const RAP_FAIL_RESOURCES: u32 = 2;
/// A plan must survive the failure of any one group.
pub const RAP_FAIL_GROUPS: u32 = 4;
/// Nothing fails. It stands alone, and is not 0, so that nobody gets it by forgetting the field.
pub const RAP_FAIL_NONE: u32 = 256;

/// "This resource may do this task." A link's number is its place in the table, from 0.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct rap_link {
    /// Below the problem's task_count.
    pub task: u32,
    /// Below the problem's resource_count.
    pub resource: u32,
    /// What it costs to have the link in a plan, unless it is installed.
    pub cost: u32,
    /// 0, or RAP_LINK_* joined with |.
    pub flags: u32,
}

/// "This link fails with this group." Any order will do, and repeats are allowed.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct rap_membership {
    /// Below the problem's group_count.
    pub group: u32,
    /// Below the problem's link_count.
    pub link: u32,
}

/// A problem. Start from RAP_PROBLEM_INIT. A handle copies this struct but borrows the tables,
/// which may be in flash: they must stay in place and unchanged while the handle is used.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct rap_problem {
    /// sizeof(rap_problem).
    pub size: u32,
    /// RAP_FAIL_* joined with |. 0 means RAP_FAIL_LINKS | RAP_FAIL_GROUPS, and so no resources.
    pub failures: u32,
    /// Tasks are numbered from 0. Each needs one resource.
    pub task_count: u32,
    /// Resources are numbered from 0.
    pub resource_count: u32,
    /// The length of `links`.
    pub link_count: u32,
    /// Groups are numbered from 0. A group is links that fail together, as with a shared tool.
    pub group_count: u32,
    /// The length of `memberships`.
    pub membership_count: u32,
    /// Must be 0.
    pub reserved: u32,
    /// Null only if there are none.
    pub links: *const rap_link,
    /// For each resource, how many tasks it can serve. Null means 1 each.
    pub capacities: *const u32,
    /// Null only if there are none.
    pub memberships: *const rap_membership,
}

// SAFETY: eight numbers and three pointers, which may be null.
unsafe impl Growing for rap_problem {
    const FIRST_SIZE: usize = 32 + 3 * size_of::<usize>();
}

// The caller's tables are read in place as the core's.
const _: () = assert!(
    size_of::<rap_link>() == size_of::<Link>()
        && size_of::<rap_membership>() == size_of::<Membership>()
        && RAP_LINK_SAFE == Link::SAFE
        && RAP_LINK_INSTALLED == Link::INSTALLED
        && RAP_FAIL_LINKS == Failures::LINKS.bits()
        && RAP_FAIL_RESOURCES == Failures::RESOURCES.bits()
        && RAP_FAIL_GROUPS == Failures::GROUPS.bits()
        && RAP_COUNT_LIMIT == Dimensions::LIMIT
);

impl rap_problem {
    fn dimensions(&self) -> Checked<Dimensions> {
        let largest = (self.task_count.max(self.resource_count).max(self.link_count))
            .max(self.group_count.max(self.membership_count));
        require(largest <= RAP_COUNT_LIMIT, RAP_ERROR_TOO_LARGE)?;
        Ok(Dimensions::new(self.task_count, self.resource_count, self.link_count)
            .with_groups(self.group_count, self.membership_count))
    }

    fn failures(&self) -> Checked<Failures> {
        match self.failures {
            0 => Ok(Failures::default()),
            RAP_FAIL_NONE => Ok(Failures::NONE),
            bits => Failures::from_bits(bits).ok_or(refusal(RAP_ERROR_UNKNOWN_CONSTANT)),
        }
    }

    /// Borrows the tables, which lie apart from `others`, and leaves their contents unchecked.
    unsafe fn borrow(&self, others: &[Span]) -> Checked<Problem<'static>> {
        self.dimensions()?;
        require(self.reserved == 0, RAP_ERROR_UNKNOWN_CONSTANT)?;
        let capacity_count = if self.capacities.is_null() { 0 } else { self.resource_count };
        // SAFETY: the caller lends the tables, and every bit pattern is a link or a membership.
        unsafe {
            let links = table(self.links.cast(), self.link_count, others)?;
            let memberships = table(self.memberships.cast(), self.membership_count, others)?;
            Ok(Problem::new(self.task_count, self.resource_count, links)
                .with_capacities(table(self.capacities, capacity_count, others)?)
                .with_groups(self.group_count, memberships)
                .with_failures(self.failures()?))
        }
    }
}

/// Reads and validates the caller's problem, which lies apart from `others`.
///
/// # Safety
/// `problem` is null or readable, and its tables stay unchanged while the result is used.
#[inline(never)]
pub(crate) unsafe fn read_problem(
    problem: *const rap_problem,
    others: &[Span],
) -> Checked<Problem<'static>> {
    // SAFETY: promised by the caller.
    let problem = unsafe { read_struct(problem, others)?.borrow(others)? };
    problem.validate()?;
    Ok(problem)
}

/// Borrows a list of the caller's links, which lies apart from `others`.
///
/// # Safety
/// `plan` is null or has `count` items.
pub(crate) unsafe fn read_plan<'a>(
    plan: *const u32,
    count: u32,
    others: &[Span],
) -> Checked<&'a [LinkId]> {
    // SAFETY: a `LinkId` is a `u32`.
    unsafe { table(plan.cast(), count, others) }
}

/// The first place in `plan` that names none of the problem's links.
pub(crate) fn stray_link(plan: &[LinkId], link_count: usize) -> Option<usize> {
    plan.iter().position(|link| link.index() >= link_count)
}

/// Where the links, the capacities and the memberships are.
pub(crate) fn table_spans(problem: &Problem) -> [Span; 3] {
    [Span::of(problem.links()), Span::of(problem.capacities()), Span::of(problem.memberships())]
}

/// Answers a query for the least buffer.
///
/// # Safety
/// As for [`query_bytes`].
#[inline(never)]
pub(crate) unsafe fn query_size(
    size: &Size,
    problem: *const rap_problem,
    bytes: *mut usize,
) -> rap_error {
    // SAFETY: promised by the caller.
    unsafe { query_bytes(|dimensions| size.bytes(dimensions), problem, bytes) }
}

/// Writes a size that depends on the problem's counts alone.
///
/// # Safety
/// `problem` is null or readable, and `bytes` is null or writable.
pub(crate) unsafe fn query_bytes(
    size: impl FnOnce(Dimensions) -> Checked<usize>,
    problem: *const rap_problem,
    bytes: *mut usize,
) -> rap_error {
    // SAFETY: promised by the caller.
    entry(|| unsafe {
        let bytes = Out::new(bytes, &[])?;
        let dimensions = read_struct(problem, &[bytes.span()])?.dimensions()?;
        bytes.write(size(dimensions)?);
        Ok(())
    })
}

/// Finds the bad entry of a problem. Every init call makes the same checks, but names no index.
///
/// Needs:  a problem with its tables.
/// Writes: `index`, and unlike other calls only on an error: the bad link for UNKNOWN_TASK,
///         UNKNOWN_RESOURCE and UNKNOWN_FLAGS; the bad membership for UNKNOWN_GROUP and UNKNOWN_LINK.
/// Errors: those five, TOO_LARGE, UNKNOWN_CONSTANT, and the pointer errors.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rap_problem_validate(
    problem: *const rap_problem,
    index: *mut u32,
) -> rap_error {
    // SAFETY: the header's contract.
    entry(|| unsafe {
        let index = Out::new(index, &[])?;
        let problem = read_struct(problem, &[index.span()])?.borrow(&[index.span()])?;
        let validity = problem.validate();
        if let Err(
            Error::UnknownTask { link: LinkId(bad) }
            | Error::UnknownResource { link: LinkId(bad) }
            | Error::UnknownFlags { link: LinkId(bad) }
            | Error::UnknownGroup { membership: bad }
            | Error::UnknownMember { membership: bad },
        ) = validity
        {
            index.write(bad);
        }
        Ok(validity?)
    })
}

/// Finds the bad entry of a plan. Whether the plan is robust is for rap_check_init to say.
///
/// Needs:  a problem's counts, and `plan_count` links' numbers.
/// Writes: `index`, and unlike other calls only on an error: the bad place in `plan`.
/// Errors: UNKNOWN_LINK, and the pointer errors, which write nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rap_plan_validate(
    problem: *const rap_problem,
    plan: *const u32,
    plan_count: u32,
    index: *mut u32,
) -> rap_error {
    // SAFETY: the header's contract.
    entry(|| unsafe {
        let index = Out::new(index, &[])?;
        let link_count = read_struct(problem, &[index.span()])?.link_count;
        let plan = read_plan(plan, plan_count, &[index.span()])?;
        let Some(place) = stray_link(plan, link_count as usize) else { return Ok(()) };
        index.write(place as u32);
        Err(refusal(RAP_ERROR_UNKNOWN_LINK))
    })
}
