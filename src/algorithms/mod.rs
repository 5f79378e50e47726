//! The built-in algorithms: one file and one line of [`builtin`] each.

mod registry;

pub use registry::{About, Configured, Definition, Entry, Registry};

/// Every built-in algorithm.
fn builtin() -> Vec<Entry> {
    vec![]
}
