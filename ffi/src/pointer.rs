//! Turns the caller's pointers into checked values.
//!
//! Every argument is first a [`Span`]: not null, aligned, and inside the address space. What a call
//! writes must also be apart from everything else that the call, or its handle, uses. The generic
//! wrappers only cast, so that the checks are in flash once.

use core::marker::PhantomData;
use core::ops::RangeInclusive;
use core::{ptr, slice};

use crate::error::*;

/// A range of addresses. An empty one overlaps nothing.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    start: usize,
    end: usize,
}

impl Span {
    /// Checks `bytes` bytes at `start`, which must be apart from all of `others`.
    #[inline(never)]
    pub(crate) fn check(start: usize, bytes: usize, align: usize, others: &[Span]) -> Checked {
        require(start != 0, RAP_ERROR_NULL)?;
        require(start & (align - 1) == 0, RAP_ERROR_MISALIGNED)?;
        let (end, wrapped) = start.overflowing_add(bytes);
        require(!wrapped && isize::try_from(bytes).is_ok(), RAP_ERROR_TOO_LARGE)?;
        Self { start, end }.apart_from(others)
    }

    /// The addresses of bytes that have passed the check.
    pub(crate) fn at(start: usize, bytes: usize) -> Self {
        Self { start, end: start + bytes }
    }

    /// The addresses of a table.
    pub(crate) fn of<T>(items: &[T]) -> Self {
        let range = items.as_ptr_range();
        Self { start: range.start.addr(), end: range.end.addr() }
    }

    /// Refuses a span that shares a byte with one of `others`.
    pub(crate) fn apart_from(self, others: &[Span]) -> Checked {
        let overlaps = |other: &Span| self.start.max(other.start) < self.end.min(other.end);
        require(!others.iter().any(overlaps), RAP_ERROR_OVERLAP)
    }
}

/// Checks an array of `count` items of `size` bytes, which may be null if it is empty. Items are
/// bytes, or consist of `u32`.
#[inline(never)]
fn check_array(start: usize, count: u32, size: usize, others: &[Span]) -> Checked {
    if count == 0 {
        return Ok(());
    }
    Span::check(start, (count as usize).saturating_mul(size), size.min(align_of::<u32>()), others)
}

/// Checks the places for a list's items and for its length.
#[inline(never)]
fn check_list(items: usize, capacity: u32, count: usize, size: usize, others: &[Span]) -> Checked {
    check_array(count, 1, size_of::<u32>(), others)?;
    check_array(items, capacity, size, others)?;
    check_array(items, capacity, size, &[Span::at(count, size_of::<u32>())])
}

/// Borrows an input array that lies apart from `others`.
///
/// # Safety
/// `items` is null or leads to `count` items, which stay unchanged for `'a`.
pub(crate) unsafe fn table<'a, T>(
    items: *const T,
    count: u32,
    others: &[Span],
) -> Checked<&'a [T]> {
    check_array(items.addr(), count, size_of::<T>(), others)?;
    let items = if count == 0 { ptr::dangling() } else { items };
    // SAFETY: checked above, and promised by the caller.
    Ok(unsafe { slice::from_raw_parts(items, count as usize) })
}

/// A struct that begins with its size as a `u32`, so that later versions can append fields.
///
/// # Safety
/// The type is `repr(C)` without padding, and all zeros is a valid value: the default.
pub(crate) unsafe trait Growing: Copy {
    /// The struct's size in the first release that had it. Write it as a number.
    const FIRST_SIZE: usize;
}

/// Checks a struct that lies apart from `others`, and gives its size, if some release had that size.
/// Structs are copied as bytes, so only the size need be aligned: compilers differ on the rest.
#[inline(never)]
unsafe fn stated_size(
    size: *const u32,
    known: RangeInclusive<usize>,
    others: &[Span],
) -> Checked<usize> {
    Span::check(size.addr(), size_of::<u32>(), align_of::<u32>(), others)?;
    // SAFETY: neither null nor misaligned.
    let stated = unsafe { size.read() } as usize;
    require(known.contains(&stated), RAP_ERROR_STRUCT_SIZE)?;
    Span::check(size.addr(), stated, 1, others)?;
    Ok(stated)
}

/// Copies the caller's struct, which lies apart from `others`. Fields that it lacks are zero.
///
/// # Safety
/// `from` is null or leads to as many bytes as its `size` says.
pub(crate) unsafe fn read_struct<T: Growing>(from: *const T, others: &[Span]) -> Checked<T> {
    // SAFETY: the size is checked before more is read, and `T` may be zero.
    unsafe {
        let bytes = stated_size(from.cast(), T::FIRST_SIZE..=size_of::<T>(), others)?;
        let mut value: T = core::mem::zeroed();
        ptr::copy_nonoverlapping(from.cast::<u8>(), (&raw mut value).cast(), bytes);
        Ok(value)
    }
}

/// A checked place for one value, which may be uninitialised.
pub(crate) struct Out<T>(*mut T);

impl<T> Out<T> {
    /// # Safety
    /// `to` is null or may be written during this call.
    pub(crate) unsafe fn new(to: *mut T, others: &[Span]) -> Checked<Self> {
        Span::check(to.addr(), size_of::<T>(), align_of::<T>(), others)?;
        Ok(Self(to))
    }

    pub(crate) fn span(&self) -> Span {
        Span::at(self.0.addr(), size_of::<T>())
    }

    pub(crate) fn write(&self, value: T) {
        // SAFETY: checked in `new`.
        unsafe { self.0.write(value) }
    }
}

/// A checked place for a [`Growing`] struct of the caller's size.
pub(crate) struct OutStruct<T> {
    to: *mut u8,
    bytes: usize,
    of: PhantomData<T>,
}

impl<T: Growing> OutStruct<T> {
    /// # Safety
    /// `to` is null or leads to as many writable bytes as its `size` says.
    pub(crate) unsafe fn new(to: *mut T, others: &[Span]) -> Checked<Self> {
        // SAFETY: promised by the caller.
        let bytes = unsafe { stated_size(to.cast(), T::FIRST_SIZE..=size_of::<T>(), others)? };
        Ok(Self { to: to.cast(), bytes, of: PhantomData })
    }

    /// Writes the fields that the caller's struct has, and keeps its `size`.
    pub(crate) fn write(self, value: T) {
        let skip = size_of::<u32>();
        let from = (&raw const value).cast::<u8>();
        // SAFETY: `bytes` is within both structs.
        unsafe { ptr::copy_nonoverlapping(from.add(skip), self.to.add(skip), self.bytes - skip) }
    }
}

/// Shows each item of a list to a visitor, or refuses before the first.
type Visits<'a, T> = dyn Fn(&mut dyn FnMut(T)) -> Checked + 'a;

/// A checked place for a list and its length. Without an array, only the length is wanted.
pub(crate) struct OutList<T> {
    items: *mut T,
    capacity: u32,
    count: Out<u32>,
}

impl<T> OutList<T> {
    /// # Safety
    /// `items` is null or has room for `capacity` items, and `count` is null or writable.
    pub(crate) unsafe fn new(
        items: *mut T,
        capacity: u32,
        count: *mut u32,
        others: &[Span],
    ) -> Checked<Self> {
        check_list(items.addr(), capacity, count.addr(), size_of::<T>(), others)?;
        Ok(Self { items, capacity, count: Out(count) })
    }

    /// Writes the length, and gives the place for that many items unless only the length is wanted.
    pub(crate) fn claim(self, length: u32) -> Checked<Option<*mut T>> {
        require(self.items.is_null() || length <= self.capacity, RAP_ERROR_OUTPUT_TOO_SMALL)?;
        self.count.write(length);
        Ok((!self.items.is_null()).then_some(self.items))
    }

    /// Writes the list that `each` visits, if all of it fits. `each` runs twice.
    #[inline(never)]
    pub(crate) fn write(self, each: &Visits<T>) -> Checked {
        let mut length = 0;
        each(&mut |_| length += 1)?;
        if let Some(items) = self.claim(length)? {
            let mut places = 0..length as usize;
            each(&mut |item| {
                if let Some(place) = places.next() {
                    // SAFETY: within the capacity that `new` checked.
                    unsafe { items.add(place).write(item) }
                }
            })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A struct of a later release: the first one ended after `old`.
    #[repr(C)]
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Grown {
        size: u32,
        old: u32,
        new: u32,
    }

    // SAFETY: three plain numbers.
    unsafe impl Growing for Grown {
        const FIRST_SIZE: usize = 8;
    }

    #[test]
    fn fields_that_an_older_caller_lacks_are_read_as_zero() {
        let older = Grown { size: 8, old: 5, new: 99 };
        let read = unsafe { read_struct(&older, &[]) };
        assert_eq!(read, Ok(Grown { size: 8, old: 5, new: 0 }));
    }

    #[test]
    fn nothing_is_written_past_an_older_callers_struct() {
        let mut older = Grown { size: 8, old: 0, new: 99 };
        let out = unsafe { OutStruct::new(&raw mut older, &[]) }.unwrap();
        out.write(Grown { size: 12, old: 5, new: 6 });
        assert_eq!(older, Grown { size: 8, old: 5, new: 99 });
    }

    #[test]
    fn a_span_that_wraps_around_the_address_space_is_refused() {
        let span = Span::check(usize::MAX - 7, 16, 8, &[]);
        assert_eq!(span.err(), Some(refusal(RAP_ERROR_TOO_LARGE)));
    }

    #[test]
    fn spans_overlap_exactly_when_they_share_a_byte() {
        for (start, bytes) in (1..12).flat_map(|start| (0..12).map(move |bytes| (start, bytes))) {
            let shared = (start..start + bytes).any(|address| (4..8).contains(&address));
            let span = Span::check(start, bytes, 1, &[Span { start: 4, end: 8 }]);
            assert_eq!(span.is_err(), shared, "{bytes} bytes at {start}");
        }
    }
}
