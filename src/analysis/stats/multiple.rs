//! Many pairwise tests at once.

/// Holm's adjustment of a family of p-values, in the order given.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut adjusted = vec![0.0; p_values.len()];
    let mut floor = 0.0f64;
    for (position, index) in ascending(p_values).into_iter().enumerate() {
        let remaining = (p_values.len() - position) as f64;
        floor = floor.max((remaining * p_values[index]).min(1.0));
        adjusted[index] = floor;
    }
    adjusted
}

/// The bars of a critical-difference diagram: the longest stretches of two or more algorithms,
/// neighbours by mean rank, of which no two `differ`. Each lists its indices, best first.
///
/// A bar covers everything between its ends, so two algorithms that do not differ are left
/// unjoined when one between them differs from either.
pub fn indistinct_groups(
    mean_ranks: &[f64],
    differ: impl Fn(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let order = ascending(mean_ranks);
    let mut groups = Vec::new();
    let mut end = 0;
    for start in 0..order.len() {
        let covered = end;
        while end < order.len() && order[start..end].iter().all(|&i| !differ(i, order[end])) {
            end += 1;
        }
        if end > covered && end - start > 1 {
            groups.push(order[start..end].to_vec());
        }
    }
    groups
}

fn ascending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    order
}
