//! Buffers of an exact size, aligned as the solver asks and full of junk.

use std::ops::{Deref, DerefMut};

use super::random::Random;

pub struct JunkBuffer {
    storage: Vec<u8>,
    start: usize,
    length: usize,
}

impl JunkBuffer {
    /// The seed picks the junk: all ones (NaN, or "none"), small numbers that pass for indices, or noise.
    pub fn new(bytes: u64, seed: u64) -> Self {
        let length = usize::try_from(bytes).unwrap();
        let mut storage = vec![0xff_u8; length + 8];
        let start = storage.as_ptr().align_offset(8);
        let mut random = Random::new(seed);
        let mask = [None, Some(0x0000_0003_0000_0003), Some(u64::MAX)][(seed % 3) as usize];
        if let Some(mask) = mask {
            for word in storage[start..].chunks_exact_mut(8) {
                word.copy_from_slice(&(random.bits() & mask).to_ne_bytes());
            }
        }
        Self { storage, start, length }
    }
}

impl Deref for JunkBuffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.storage[self.start..][..self.length]
    }
}

impl DerefMut for JunkBuffer {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.storage[self.start..][..self.length]
    }
}
