//! Statistics on finished runs.

pub mod published;
pub mod stats;
pub mod verdict;
