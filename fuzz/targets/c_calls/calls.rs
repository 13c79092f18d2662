//! One call on a handle, which may be of the wrong kind, with arguments that may be wrong too.

use std::ffi::c_void;
use std::ptr;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use rap::*;

use crate::handle::Handle;

const UNWRITTEN: u32 = 0xdead_beef;

/// A struct of the API as its `RAP_*_INIT` makes it.
pub fn zeroed<T>() -> T {
    let mut value = std::mem::MaybeUninit::<T>::zeroed();
    // SAFETY: these structs hold numbers and pointers, and begin with their size.
    unsafe {
        value.as_mut_ptr().cast::<u32>().write(size_of::<T>() as u32);
        value.assume_init()
    }
}

/// Calls a function that fills a list with room for `capacity` items, which are made of numbers.
pub fn numbers<T>(
    capacity: u32,
    list: &mut Vec<u32>,
    call: impl FnOnce(*mut T, u32, *mut u32) -> rap_error,
) -> rap_error {
    let width = size_of::<T>() / 4;
    let (mut items, mut count) = (vec![UNWRITTEN; capacity as usize * width], UNWRITTEN);
    let error = call(items.as_mut_ptr().cast(), capacity, &raw mut count);
    if error == RAP_OK {
        items.truncate(count as usize * width);
        *list = items;
    } else {
        assert!(items.iter().chain([&count]).all(|&item| item == UNWRITTEN), "error {error} wrote");
    }
    error
}

pub fn any(
    first: &Handle<'_>,
    second: &Handle<'_>,
    snapshot: &mut Vec<u8>,
    bytes: &mut Unstructured<'_>,
) -> Result<rap_error> {
    let stray = vec![0x5a5a_5a5a_u64; 128];
    let flaw = bytes.int_in_range(0..=31)?;
    let handle: *mut c_void = match flaw {
        29 => ptr::null_mut(),
        30 => first.pointer.wrapping_byte_add(4),
        31 => stray.as_ptr().cast_mut().cast(),
        _ => first.pointer,
    };
    let (solver, cell, other) = (handle.cast(), handle.cast(), second.pointer.cast());
    let small = |bytes: &mut Unstructured<'_>| {
        bytes.arbitrary::<u8>().map(|n| if n == 255 { u32::MAX } else { u32::from(n % 26) })
    };
    let (kind, index, capacity) =
        (bytes.int_in_range(0..=4)?, small(bytes)?, bytes.int_in_range(0..=40)?);
    let links =
        (0..bytes.int_in_range(0..=8)?).map(|_| small(bytes)).collect::<Result<Vec<_>>>()?;
    let (count, list) = (links.len() as u32, &mut Vec::new());
    let inside = first.pointer.wrapping_byte_add(64);
    let (mut result, mut bound, mut finished) =
        (zeroed::<rap_result>(), zeroed::<rap_lp_bound>(), 0);

    let error = unsafe {
        match bytes.int_in_range(0..=19)? {
            0 => rap_solver_step(solver, u64::from(index) * 500, &mut finished),
            1 => rap_solver_solve(solver, &mut result),
            2 => rap_solver_warm_start(solver, links.as_ptr(), count),
            3 => rap_solver_get_bound(solver, &mut bound),
            4 => numbers(capacity, list, |to, room, n| {
                rap_solver_get_list(solver, index, to, room, n)
            }),
            5 => numbers(capacity, list, |to, room, n| {
                rap_check_get_list(handle.cast(), index, to, room, n)
            }),
            6 => numbers(capacity, list, |to, room, n| rap_cell_get_list(cell, index, to, room, n)),
            7 => numbers(capacity, list, |to, room, n| rap_cell_get_moves(cell, to, room, n)),
            8 => numbers(capacity, list, |to, room, n| rap_cell_get_failed(cell, to, room, n)),
            9 => numbers(capacity, list, |to, room, n| {
                rap_cell_find_critical(cell, index, to, room, n)
            }),
            10 => numbers(capacity, list, |to, room, n| {
                rap_cell_get_additions(cell, other, to, room, n)
            }),
            11 => rap_cell_fail(cell, kind, index),
            12 => rap_cell_restore(cell, kind, index),
            13 => rap_cell_assign(cell, links.as_ptr(), count),
            14 => {
                let event = |&index: &u32| rap_event {
                    scenario: 1 + (index + kind) % 3,
                    index: index / 2,
                    failed: index % 2,
                };
                let events: Vec<_> = links.iter().filter(|&&index| index < 26).map(event).collect();
                rap_cell_apply(cell, events.as_ptr(), events.len() as u32)
            }
            15 => {
                let error = rap_cell_reharden(cell, other);
                second.is_rehardening.update(|was| was || error == RAP_OK);
                error
            }
            16 => rap_cell_adopt(cell, other),
            17 => {
                *snapshot = vec![0; 2 * capacity as usize];
                rap_cell_snapshot(cell, snapshot.as_mut_ptr().cast(), 2 * capacity, &mut finished)
            }
            18 => rap_cell_resume(cell, snapshot.as_ptr().cast(), snapshot.len() as u32),
            _ => {
                let error = match kind {
                    0 => rap_solver_solve(solver, inside.cast()),
                    1 => rap_solver_step(solver, 1000, inside.cast()),
                    2 => rap_solver_warm_start(solver, inside.cast(), 2),
                    3 => rap_cell_snapshot(cell, inside, 100, &mut finished),
                    _ => rap_cell_resume(cell, inside, 100),
                };
                assert_ne!(error, RAP_OK, "an argument inside the handle's buffer was accepted");
                error
            }
        }
    };
    assert!(flaw < 29 || error != RAP_OK, "a bad handle was accepted");
    Ok(error)
}
