//! Tables, figures and pages.

pub mod figure;
