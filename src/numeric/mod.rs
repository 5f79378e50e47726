//! Vector kernels, elementary functions, bulk random draws and small linear algebra.
//!
//! Every kernel works on eight lanes with correctly rounded operations in a fixed order, so the
//! instruction set that is chosen at run time changes its speed and never its result.

mod chacha;
mod draws;
mod elementary;
mod kernels;
mod lanes;
mod level;
pub mod linear;
mod matrix;
mod random;
mod vector;

pub use draws::Draws;
pub use kernels::{Maximum, Product, Reduction, Sum, Union, gather, prefix_sums, store_all};
pub(crate) use kernels::{lanes, reduce, sum};
pub use lanes::Lanes;
pub(crate) use level::with_simd;
pub use level::{Isa, Level, level_name};
pub use matrix::{Matrix, combine};
pub use random::Random;
pub use vector::{Block, Row, Vector};
