//! Problems written as formulas in a manifest.
