//! The built-in problems, and wrappers that move them or change their bounds.

mod cec2005;
mod closed_form;
mod design;
mod fixed;
pub mod formula;
mod registry;
mod scalable;
pub mod truss;

pub use registry::{Dimensions, Entry, catalogue, find};
