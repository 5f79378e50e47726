//! Vector kernels, elementary functions, bulk random draws and small linear algebra.

mod random;

pub use random::Random;

/// The name of the instruction set that the kernels use in this process.
pub fn level_name() -> &'static str {
    "portable"
}
