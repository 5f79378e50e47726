//! CEC 2005 functions F1 to F14.

pub(super) const ENTRIES: &[super::Entry] = &[];
