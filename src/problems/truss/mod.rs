//! Pin-jointed trusses, sized for least weight.
