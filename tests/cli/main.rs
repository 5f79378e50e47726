//! The `retrial` command, driven as a user drives it.

mod pipeline;
mod support;
