//! The figure blocks. Their numbers are read back from the drawn shapes, by the axes' own labels.

mod awkward;
mod courses;
mod drawing;
mod ranks;
mod replay;
mod shapes;
