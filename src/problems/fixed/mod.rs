//! Test functions of a fixed dimension.

pub(super) const ENTRIES: &[super::Entry] = &[];
