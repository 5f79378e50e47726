//! Engineering design problems.

pub(super) const ENTRIES: &[super::Entry] = &[];
