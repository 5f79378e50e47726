//! LDLᵀ factorisation of a symmetric matrix with a band of varying width.

use super::quad::{add_scaled, scale};
use super::{Quad, load, quads_mut, store};
use crate::numeric::Isa;

/// Where the upper triangle of a matrix lies in a list of numbers.
///
/// Row `i` holds whole quads, from the one with column `i` to the one with the last column that
/// elimination can fill. What lies left of the diagonal is never read.
#[derive(Debug, Clone)]
pub struct Band {
    rows: Vec<Row>,
    len: usize,
}

#[derive(Debug, Clone, Copy)]
struct Row {
    /// The index of the quad that would hold column 0.
    origin: usize,
    /// One past the last column.
    end: usize,
}

impl Row {
    /// Its quads, from the one that holds `column`.
    #[inline(always)]
    fn onward(self, column: usize) -> std::ops::Range<usize> {
        self.origin + column / 4..self.origin + self.end.div_ceil(4)
    }
}

impl Band {
    /// The band of a matrix of `size` rows with entries at these pairs of a row and a column.
    pub fn new(size: usize, entries: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut ends: Vec<usize> = (1..=size).collect();
        for (i, j) in entries {
            ends[i.min(j)] = ends[i.min(j)].max(i.max(j) + 1);
        }
        let (mut rows, mut used, mut end) = (Vec::with_capacity(size), 0, 0);
        for (i, own) in ends.into_iter().enumerate() {
            end = own.max(end);
            let row = Row { origin: used - i / 4, end };
            used = row.onward(i).end;
            rows.push(row);
        }
        Self { rows, len: 4 * used }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// How many numbers hold a matrix.
    pub fn storage(&self) -> usize {
        self.len
    }

    /// A measure of the time that a factorisation takes.
    pub fn work(&self) -> usize {
        self.rows.iter().enumerate().map(|(i, row)| (row.end - i).pow(2)).sum()
    }

    /// The place of the entry in row `i` and column `j`, where `i <= j`.
    #[inline(always)]
    pub fn place(&self, i: usize, j: usize) -> usize {
        4 * self.rows[i].origin + j
    }

    /// Overwrites a matrix with Lᵀ, and `inverse` with the reciprocals of D. Stops with the index
    /// of the first pivot that is not above `floor(index)`.
    #[inline(always)]
    pub fn factor<S: Isa>(
        &self,
        simd: S,
        matrix: &mut [f64],
        inverse: &mut [f64],
        floor: impl Fn(usize) -> f64,
    ) -> Result<(), usize> {
        let matrix = quads_mut(matrix);
        for (k, row) in self.rows.iter().enumerate() {
            let own = row.onward(k);
            let (above, below) = matrix.split_at_mut(own.end);
            let source = &mut above[row.origin..];
            let pivot = source.as_flattened()[k];
            if !(pivot > floor(k) && pivot.is_finite()) {
                return Err(k);
            }
            let reciprocal = 1.0 / pivot;
            inverse[k] = reciprocal;
            for (i, next) in (k + 1..).zip(&self.rows[k + 1..row.end]) {
                let target = &mut below[next.origin + i / 4 - own.end..];
                add_scaled(simd, target, -source.as_flattened()[i] * reciprocal, &source[i / 4..]);
            }
            scale(simd, &mut source[k / 4..], reciprocal);
        }
        Ok(())
    }

    /// Overwrites four right-hand sides, one in each lane, with their solutions.
    #[inline(always)]
    pub fn solve<S: Isa>(&self, simd: S, factor: &[f64], inverse: &[f64], sides: &mut [Quad]) {
        for (k, row) in self.rows.iter().enumerate() {
            let known = load(simd, &sides[k]);
            for (side, &entry) in sides[k + 1..row.end].iter_mut().zip(self.tail(factor, k)) {
                store(side, load(simd, side) - known * entry);
            }
        }
        for (k, row) in self.rows.iter().enumerate().rev() {
            let mut sum = load(simd, &sides[k]) * inverse[k];
            // The nearest unknown comes last, so that the others need not wait for it.
            for (side, &entry) in sides[k + 1..row.end].iter().zip(self.tail(factor, k)).rev() {
                sum -= load(simd, side) * entry;
            }
            store(&mut sides[k], sum);
        }
    }

    /// Multiplies a dense matrix, whose rows have `width` quads, by D^(−½) L⁻¹ from the left.
    #[inline(always)]
    pub(super) fn whiten<S: Isa>(
        &self,
        simd: S,
        (factor, inverse): (&[f64], &[f64]),
        dense: &mut [Quad],
        width: usize,
    ) {
        for (k, inverse) in inverse[..self.size()].iter().enumerate() {
            let (known, below) = dense[k * width..].split_at_mut(width);
            for (i, &entry) in self.tail(factor, k).iter().enumerate() {
                add_scaled(simd, &mut below[i * width..], -entry, known);
            }
            scale(simd, known, inverse.sqrt());
        }
    }

    /// Row `k`, right of the diagonal.
    #[inline(always)]
    pub(super) fn tail<'a>(&self, matrix: &'a [f64], k: usize) -> &'a [f64] {
        &matrix[self.place(k, k + 1)..self.place(k, self.rows[k].end)]
    }
}
