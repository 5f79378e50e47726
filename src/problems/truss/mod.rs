//! Pin-jointed trusses, sized for least weight.

/// A structure.
pub struct Model;
