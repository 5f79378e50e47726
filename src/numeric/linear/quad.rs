//! Four numbers at a time.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

use crate::numeric::Isa;

/// Four numbers in memory.
pub type Quad = [f64; 4];

/// The whole quads of `numbers`.
#[inline(always)]
pub fn quads(numbers: &[f64]) -> &[Quad] {
    numbers.as_chunks().0
}

/// The whole quads of `numbers`, to be changed.
#[inline(always)]
pub fn quads_mut(numbers: &mut [f64]) -> &mut [Quad] {
    numbers.as_chunks_mut().0
}

/// A quad in registers.
#[inline(always)]
pub fn load<S: Isa>(simd: S, quad: &Quad) -> f64x4<S> {
    f64x4::load_array_ref(simd, quad)
}

/// Overwrites a quad.
#[inline(always)]
pub fn store<S: Isa>(quad: &mut Quad, lanes: f64x4<S>) {
    lanes.store_array(quad);
}

/// Adds `factor` times `source` to `target`, as far as both reach.
#[inline(always)]
pub(super) fn add_scaled<S: Isa>(simd: S, target: &mut [Quad], factor: f64, source: &[Quad]) {
    for (target, source) in target.iter_mut().zip(source) {
        store(target, load(simd, target) + load(simd, source) * factor);
    }
}

/// Multiplies `target` by `factor`.
#[inline(always)]
pub(super) fn scale<S: Isa>(simd: S, target: &mut [Quad], factor: f64) {
    for target in target {
        store(target, load(simd, target) * factor);
    }
}

/// The inner product, as far as both reach.
#[inline(always)]
pub(super) fn dot<S: Isa>(simd: S, left: &[Quad], right: &[Quad]) -> f64 {
    let mut sums = f64x4::splat(simd, 0.0);
    for (left, right) in left.iter().zip(right) {
        sums += load(simd, left) * load(simd, right);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}
