//! Statistics on finished runs.

pub mod stats;
pub mod verdict;
