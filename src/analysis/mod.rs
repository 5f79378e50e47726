//! Statistics on finished runs.

pub mod import;
pub mod published;
pub mod stats;
pub mod verdict;
