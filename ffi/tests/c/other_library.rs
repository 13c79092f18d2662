//! Someone else's Rust static library, with its own panic machinery.

#![cfg_attr(without_std, no_std)]

#[unsafe(no_mangle)]
pub extern "C" fn other_library_pick(index: u32) -> u32 {
    [10, 20, 30][index as usize]
}

#[cfg(without_std)]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
