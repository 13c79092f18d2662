//! Sequences of C calls, with every misuse that the header promises to catch.
//!
//! After an error no output is written and every handle answers as before. After a success, plans
//! and verdicts agree with brute force. Buffers and outputs are allocations of exactly the stated
//! size, so the address sanitizer sees any overrun.

#![no_main]

mod calls;
mod handle;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use rap::{RAP_ERROR_INTERNAL, RAP_OK};
use robust_assignment_fuzz::tables::Tables;

use crate::handle::Handle;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Running out of bytes just ends the case.
    let _ = run(&mut Unstructured::new(bytes));
});

fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let problems = [Tables::draw(bytes)?, Tables::draw(bytes)?];
    let mut handles: Vec<Handle<'_>> = Vec::new();
    let mut snapshot = Vec::new();
    for _ in 0..64 {
        if bytes.is_empty() {
            break;
        }
        if handles.len() < 2 || (handles.len() < 5 && bytes.ratio(1, 6)?) {
            let tables = &problems[usize::from(bytes.ratio(1, 8)?)];
            handles.extend(Handle::init(tables, bytes)?);
            continue;
        }
        let before: Vec<_> = handles.iter().map(Handle::observe).collect();
        let [first, second] =
            [bytes.choose_index(handles.len())?, bytes.choose_index(handles.len())?];
        let error = calls::any(&handles[first], &handles[second], &mut snapshot, bytes)?;
        assert_ne!(error, RAP_ERROR_INTERNAL);
        if error == RAP_OK {
            handles[first].check();
        } else {
            assert!(
                handles.iter().map(Handle::observe).eq(before),
                "error {error} changed a handle"
            );
        }
    }
    Ok(())
}
