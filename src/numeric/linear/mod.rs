//! Symmetric matrices that are linear in a design: assembly, factorisation and eigenvalues.
//!
//! Rows here are short, so the kernels work on four lanes. They multiply and add in separate
//! steps, which every instruction set does quickly and rounds alike.

mod affine;
mod band;
mod eigen;
mod quad;
mod symmetry;

pub use affine::Affine;
pub use band::Band;
pub use eigen::Pencil;
pub use quad::{Quad, load, quads, quads_mut, store};
pub use symmetry::{Dense, Subspace, invariant_subspaces};
