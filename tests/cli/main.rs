//! The `retrial` command, driven as a user drives it.

mod external;
mod pipeline;
mod shards;
mod store;
mod support;
