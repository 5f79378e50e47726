//! The point of the unit cube at which the greatest of some affine functions is least.

/// Entries of the tableau smaller than this count as zero.
const NEGLIGIBLE: f64 = 1e-11;

/// `at_origin + slopes · u`.
pub(super) struct Affine {
    pub at_origin: f64,
    pub slopes: Vec<f64>,
}

/// Solves it as a linear programme: maximise the drop `s` from the greatest value at the origin,
/// subject to `slopes · u + s ≤ greatest − at_origin` and `u ≤ 1`. The origin is feasible, so one
/// phase of the simplex method does, with Bland's rule against cycling.
pub(super) fn minimax(functions: &[Affine], dimension: usize) -> Vec<f64> {
    let greatest = functions.iter().map(|f| f.at_origin).fold(f64::NEG_INFINITY, f64::max);
    let bounded = |f: &Affine| [&f.slopes[..], &[1.0, greatest - f.at_origin]].concat();
    let unit = |column: usize, value: f64, bound: f64| {
        let mut row = vec![0.0; dimension + 2];
        (row[column], row[dimension + 1]) = (value, bound);
        row
    };
    let mut rows: Vec<Vec<f64>> = functions.iter().map(bounded).collect();
    rows.extend((0..dimension).map(|column| unit(column, 1.0, 1.0)));
    let (goal, bound) = (rows.len(), dimension + 1);
    rows.push(unit(dimension, -1.0, 0.0));

    // Variables are numbered u, then s, then a slack for each row.
    let mut outside: Vec<usize> = (0..bound).collect();
    let mut basis: Vec<usize> = (bound..bound + goal).collect();
    for _ in 0..50 * goal {
        let improving = (0..bound).filter(|&column| rows[goal][column] < -NEGLIGIBLE);
        let Some(column) = improving.min_by_key(|&column| outside[column]) else { break };
        let room = |row: usize| rows[row][bound].max(0.0) / rows[row][column];
        let limiting = (0..goal).filter(|&row| rows[row][column] > NEGLIGIBLE);
        let tightest =
            |&a: &usize, &b: &usize| room(a).total_cmp(&room(b)).then(basis[a].cmp(&basis[b]));
        let Some(row) = limiting.min_by(tightest) else { break };
        pivot(&mut rows, row, column);
        std::mem::swap(&mut basis[row], &mut outside[column]);
    }
    let value =
        |variable| basis.iter().position(|&b| b == variable).map_or(0.0, |row| rows[row][bound]);
    (0..dimension).map(|variable| value(variable).clamp(0.0, 1.0)).collect()
}

fn pivot(rows: &mut [Vec<f64>], row: usize, column: usize) {
    let mut leading = std::mem::take(&mut rows[row]);
    let divisor = std::mem::replace(&mut leading[column], 1.0);
    leading.iter_mut().for_each(|entry| *entry /= divisor);
    for other in rows.iter_mut().filter(|other| !other.is_empty()) {
        let factor = std::mem::take(&mut other[column]);
        other.iter_mut().zip(&leading).for_each(|(entry, lead)| *entry -= factor * lead);
    }
    rows[row] = leading;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::Random;

    #[test]
    fn no_point_of_a_grid_does_better() {
        let mut random = Random::new(1);
        for count in 1..40 {
            let mut draw = || 2.0 * random.uniform() - 1.0;
            let functions: Vec<Affine> = (0..count)
                .map(|_| Affine { at_origin: draw(), slopes: vec![draw(), draw()] })
                .collect();
            let greatest = |u: &[f64]| {
                let values =
                    functions.iter().map(|f| f.at_origin + f.slopes[0] * u[0] + f.slopes[1] * u[1]);
                values.fold(f64::NEG_INFINITY, f64::max)
            };
            let least = greatest(&minimax(&functions, 2));
            for cell in 0..51 * 51 {
                let point = [f64::from(cell / 51) / 50.0, f64::from(cell % 51) / 50.0];
                assert!(least <= greatest(&point) + 1e-12, "{count} functions");
            }
        }
    }
}
