//! Small dense square matrices.

use super::{Block, Isa, Lanes, Vector, lanes, with_simd};

/// A square matrix, stored by rows.
#[derive(Debug, Clone)]
pub struct Matrix {
    rows: Vec<Vector>,
}

impl Matrix {
    /// The matrix with `entry(i, j)` in row `i` and column `j`.
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        Self { rows: (0..size).map(|i| Vector::from_fn(size, |j| entry(i, j))).collect() }
    }

    /// The identity.
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |i, j| f64::from(i == j))
    }

    /// The rows.
    pub fn rows_mut(&mut self) -> &mut [Vector] {
        &mut self.rows
    }

    /// The entries of the diagonal.
    pub fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.rows.iter().enumerate().map(|(i, row)| row[i])
    }

    /// Sets `product` to the row vector `x` times this matrix.
    #[inline]
    pub fn apply(&self, x: &[f64], product: &mut Vector) {
        combine(product, &self.rows, x);
    }

    /// Sets `factor` to the upper triangular U for which UᵀU is this symmetric matrix. False if
    /// the matrix is not positive definite.
    pub fn cholesky(&self, factor: &mut Self, [column, known]: &mut [Vector; 2]) -> bool {
        for (i, given) in self.rows.iter().enumerate() {
            let (above, rest) = factor.rows.split_at_mut(i);
            column.iter_mut().zip(&*above).for_each(|(entry, row)| *entry = row[i]);
            combine(known, above, column);
            let pivot = given[i] - known[i];
            if !(pivot > 0.0 && pivot.is_finite()) {
                return false;
            }
            let (row, scale) = (&mut rest[0], 1.0 / pivot.sqrt());
            lanes!(row = |given, known| (given - known) * scale);
            row[..i].fill(0.0);
        }
        true
    }
}

/// Sets `sum` to Σ `weights[i]`·`vectors[i]`, over as many as both lists have.
pub fn combine(sum: &mut Vector, vectors: &[Vector], weights: &[f64]) {
    with_simd!(|simd| {
        // Four running sums hide the latency of a multiply-add.
        let (groups, rest) = sum.blocks_mut().as_chunks_mut::<4>();
        let grouped = 4 * groups.len();
        for (index, group) in groups.iter_mut().enumerate() {
            combine_blocks(simd, group, 4 * index, vectors, weights);
        }
        for (index, block) in rest.iter_mut().enumerate() {
            combine_blocks(simd, std::array::from_mut(block), grouped + index, vectors, weights);
        }
    });
}

#[inline(always)]
fn combine_blocks<S: Isa, const N: usize>(
    simd: S,
    target: &mut [Block; N],
    first: usize,
    vectors: &[Vector],
    weights: &[f64],
) {
    let mut sums = [Lanes::splat(simd, 0.0); N];
    for (vector, &weight) in vectors.iter().zip(weights) {
        let blocks = &vector.row().blocks[first..first + N];
        for k in 0..N {
            sums[k] = blocks[k].load(simd).mul_add(weight, sums[k]);
        }
    }
    for k in 0..N {
        target[k].store(sums[k]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cholesky_recovers_a_known_factor_and_refuses_an_indefinite_matrix() {
        for size in [1, 5, 41] {
            let upper = |i: usize, j: usize| match i.cmp(&j) {
                std::cmp::Ordering::Less => ((i + 2 * j) % 3) as f64 - 1.0,
                std::cmp::Ordering::Equal => 4.0,
                std::cmp::Ordering::Greater => 0.0,
            };
            let square =
                Matrix::from_fn(size, |i, j| (0..size).map(|k| upper(k, i) * upper(k, j)).sum());
            let mut factor = Matrix::identity(size);
            let mut scratch = [Vector::zeros(size), Vector::zeros(size)];
            assert!(square.cholesky(&mut factor, &mut scratch));
            assert_eq!(factor.rows, Matrix::from_fn(size, upper).rows);
            assert!(!Matrix::from_fn(size, |_, _| -1.0).cholesky(&mut factor, &mut scratch));
        }
    }
}
