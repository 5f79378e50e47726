//! The `retrial` command, driven as a user drives it.

mod calibration;
mod diff;
mod errata;
mod export;
mod external;
mod figures;
mod own_problems;
mod pages;
mod bad_input;
mod init;
mod pipeline;
mod results;
mod shards;
mod store;
mod support;
mod verify;
mod tables;
