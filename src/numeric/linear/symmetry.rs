//! The subspaces that a whole family of symmetric matrices leaves invariant.
//!
//! The matrices of a symmetric structure fall into small blocks in one basis, whatever the design.
//! Two random members of the family reveal that basis with no knowledge of the symmetry, as in
//! Murota, Kanno, Kojima and Kojima (2010); a third checks it.

/// Differences below this, in matrices whose entries are about 1, are taken for rounding.
const NEGLIGIBLE: f64 = 1e-10;
/// A coupling must be stronger than this to give an accurate direction.
const COUPLED: f64 = 1e-6;

/// A matrix, or a list of vectors, by rows.
pub type Dense = Vec<Vec<f64>>;

/// An invariant subspace.
#[derive(Debug, Clone)]
pub struct Subspace {
    /// Orthonormal vectors that span it.
    pub basis: Dense,
    /// How many subspaces, this one included, have the same blocks.
    pub copies: usize,
}

/// The invariant subspaces of the family that these three were drawn from, or nothing if they
/// cannot be told to within rounding.
pub fn invariant_subspaces([first, second, check]: [Dense; 3]) -> Option<Vec<Subspace>> {
    let size = first.len();
    let (values, vectors) = eigenvectors(first);
    let (coupling, check) = (project(&second, &vectors), project(&check, &vectors));
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&i, &j| values[i].total_cmp(&values[j]));
    let clusters: Vec<&[usize]> =
        order.chunk_by(|&i, &j| values[j] - values[i] < NEGLIGIBLE).collect();

    // From here on, vectors are written in the eigenvectors of `first`.
    let mut found = vec![Dense::new(); clusters.len()];
    let mut spaces: Vec<(Subspace, Dense)> = Vec::new();
    for (cluster, members) in clusters.iter().enumerate() {
        while found[cluster].len() < members.len() {
            let seed = |&member| (0..size).map(|i| f64::from(i == member)).collect();
            let seeds = members.iter().map(|member| (cluster, seed(member))).collect();
            let basis = closure(seeds, &coupling, &clusters, &mut found);
            let block = project(&check, &basis);
            let leaks = |(vector, row): (&Vec<f64>, &Vec<f64>)| {
                !close(&combination(vector, &check), &combination(row, &basis))
            };
            if basis.is_empty() || basis.iter().zip(&block).any(leaks) {
                return None;
            }
            let same = |other: &Dense| {
                other.len() == block.len() && other.iter().zip(&block).all(|(a, b)| close(a, b))
            };
            match spaces.iter_mut().find(|(_, other)| same(other)) {
                Some((space, _)) => space.copies += 1,
                None => {
                    let basis = basis.iter().map(|vector| combination(vector, &vectors)).collect();
                    spaces.push((Subspace { basis, copies: 1 }, block));
                }
            }
        }
    }
    Some(spaces.into_iter().map(|(space, _)| space).collect())
}

/// The least invariant subspace that holds the seed which lies farthest from all that is `found`.
/// Each candidate lies in one cluster, and the longest is taken first, being the most accurate.
fn closure(
    mut candidates: Vec<(usize, Vec<f64>)>,
    coupling: &Dense,
    clusters: &[&[usize]],
    found: &mut [Dense],
) -> Dense {
    let mut basis = Dense::new();
    loop {
        candidates.retain(|(cluster, _)| found[*cluster].len() < clusters[*cluster].len());
        let mut longest = (COUPLED, None);
        for (index, (cluster, vector)) in candidates.iter_mut().enumerate() {
            let members = clusters[*cluster];
            let inner = |a: &[f64], b: &[f64]| members.iter().map(|&i| a[i] * b[i]).sum::<f64>();
            for known in &found[*cluster] {
                let overlap = inner(vector, known);
                members.iter().for_each(|&i| vector[i] -= overlap * known[i]);
            }
            let length = inner(vector, vector).sqrt();
            if length > longest.0 {
                longest = (length, Some(index));
            }
        }
        let (length, Some(index)) = longest else { return basis };
        let (cluster, whole) = candidates.swap_remove(index);
        let mut vector = vec![0.0; whole.len()];
        clusters[cluster].iter().for_each(|&i| vector[i] = whole[i] / length);
        if basis.is_empty() {
            candidates.clear();
        }
        let image = combination(&vector, coupling);
        candidates.extend((0..clusters.len()).map(|cluster| (cluster, image.clone())));
        found[cluster].push(vector.clone());
        basis.push(vector);
    }
}

fn close(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < NEGLIGIBLE)
}

/// Σ `weights[i]`·`rows[i]`.
fn combination(weights: &[f64], rows: &Dense) -> Vec<f64> {
    let mut sum = vec![0.0; rows[0].len()];
    for (weight, row) in weights.iter().zip(rows).filter(|(weight, _)| **weight != 0.0) {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += weight * entry);
    }
    sum
}

/// A symmetric matrix in the orthonormal `basis`.
fn project(matrix: &Dense, basis: &Dense) -> Dense {
    let row = |vector: &Vec<f64>| {
        let image = combination(vector, matrix);
        basis.iter().map(|other| other.iter().zip(&image).map(|(a, b)| a * b).sum()).collect()
    };
    basis.iter().map(row).collect()
}

/// Eigenvalues and their vectors, by Jacobi's rotations.
fn eigenvectors(mut matrix: Dense) -> (Vec<f64>, Dense) {
    const MOST_SWEEPS: usize = 40;
    let size = matrix.len();
    let mut vectors: Dense =
        (0..size).map(|i| (0..size).map(|j| f64::from(i == j)).collect()).collect();
    for _ in 0..MOST_SWEEPS {
        let mut rotated = false;
        for (p, q) in (0..size).flat_map(|p| (p + 1..size).map(move |q| (p, q))) {
            let (pp, qq, pq) = (matrix[p][p], matrix[q][q], matrix[p][q]);
            if pq.abs() < f64::EPSILON {
                continue;
            }
            let theta = (qq - pp) / (2.0 * pq);
            let tangent = 1f64.copysign(theta) / (theta.abs() + (theta * theta + 1.0).sqrt());
            let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
            for rows in [&mut matrix, &mut vectors] {
                let (upper, lower) = rows.split_at_mut(q);
                for (a, b) in upper[p].iter_mut().zip(&mut lower[0]) {
                    (*a, *b) = (cosine * (*a - tangent * *b), cosine * (*b + tangent * *a));
                }
            }
            (matrix[p][p], matrix[p][q]) = (pp - tangent * pq, 0.0);
            (matrix[q][p], matrix[q][q]) = (0.0, qq + tangent * pq);
            #[allow(clippy::needless_range_loop)]
            for i in 0..size {
                (matrix[i][p], matrix[i][q]) = (matrix[p][i], matrix[q][i]);
            }
            rotated = true;
        }
        if !rotated {
            break;
        }
    }
    ((0..size).map(|i| matrix[i][i]).collect(), vectors)
}
