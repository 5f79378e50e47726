//! Test functions of any dimension.

pub(super) const ENTRIES: &[super::Entry] = &[];
