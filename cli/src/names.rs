//! The names of one kind of thing, numbered in the order in which they first appear.

use std::borrow::Cow;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use indexmap::IndexSet;
use unicode_normalization::UnicodeNormalization;

use crate::read::fold;

/// Distinct names, which can also be found by a look-alike spelling.
#[derive(Debug, Default)]
pub struct Names {
    exact: IndexSet<Box<str>, RandomState>,
    /// By the hash of the folded name, so that no name is stored twice.
    alike: HashMap<u64, Alike, RandomState>,
}

#[derive(Debug)]
struct Alike {
    first: u32,
    is_unique: bool,
}

impl Names {
    pub fn count(&self) -> u32 {
        self.exact.len() as u32
    }

    pub fn get(&self, index: usize) -> &str {
        &self.exact[index]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.exact.iter().map(AsRef::as_ref)
    }

    /// The name with just these letters, however their accents are stored.
    pub fn find_exact(&self, name: &str) -> Option<u32> {
        self.exact.get_index_of(composed(name).as_ref()).map(|index| index as u32)
    }

    /// The first name that looks like this one.
    pub fn find_alike(&self, name: &str) -> Option<u32> {
        self.alike(name).map(|alike| alike.first)
    }

    /// This very name, or else the only one that looks like it.
    pub fn find(&self, name: &str) -> Option<u32> {
        let only_alike = || self.alike(name).filter(|alike| alike.is_unique).map(|a| a.first);
        self.find_exact(name).or_else(only_alike)
    }

    /// Adds a name that is not there yet.
    pub fn add(&mut self, name: &str) -> u32 {
        let index = self.exact.insert_full(composed(name).into()).0 as u32;
        match self.alike.entry(self.alike.hasher().hash_one(fold(name))) {
            Entry::Occupied(mut entry) => entry.get_mut().is_unique = false,
            Entry::Vacant(entry) => drop(entry.insert(Alike { first: index, is_unique: true })),
        }
        index
    }

    fn alike(&self, name: &str) -> Option<&Alike> {
        let folded = fold(name);
        let alike = self.alike.get(&self.alike.hasher().hash_one(&folded))?;
        (fold(self.get(alike.first as usize)) == folded).then_some(alike)
    }
}

/// Accents joined to their letters, and no-break spaces as plain ones.
fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    name.nfc().map(|c| if matches!(c, '\u{a0}' | '\u{202f}') { ' ' } else { c }).collect()
}
