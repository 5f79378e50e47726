//! Two independent samples: the Wilcoxon rank-sum (Mann-Whitney) test and its effect size.

use serde::Serialize;

use super::p_value::{Method, two_sided_normal};
use super::ranks::Ranking;

/// Without ties, the test is exact when either sample is this small.
const EXACT_SIZE: usize = 8;

/// The outcome of [`rank_sum`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct RankSum {
    /// The number of pairs in which the first sample's value is the greater; a tie counts half.
    pub u: f64,
    /// The two-sided p-value.
    pub p_value: f64,
    /// How it was found. The approximation is corrected for ties and for continuity.
    pub method: Method,
    /// See [`a12`]: above 0.5 when the first sample is the better.
    pub a12: f64,
}

/// Tests whether one sample tends to be less than the other, as SciPy's `mannwhitneyu` does.
/// An empty sample gives a p-value of 1.
pub fn rank_sum(a: &[f64], b: &[f64]) -> RankSum {
    if a.is_empty() || b.is_empty() {
        return RankSum { u: 0.0, p_value: 1.0, method: Method::Exact, a12: 0.5 };
    }
    let Ranking { ranks, ties } = Ranking::of(&[a, b].concat());
    let (m, n) = (a.len() as f64, b.len() as f64);
    let pairs = m * n;
    let u = ranks[..a.len()].iter().sum::<f64>() - m * (m + 1.0) / 2.0;
    let (small, large) = (a.len().min(b.len()), a.len().max(b.len()));
    let (p_value, method) = if small <= EXACT_SIZE && ties == 0.0 {
        let tail = lower_tail(small, large, u.min(pairs - u) as usize);
        ((2.0 * tail).min(1.0), Method::Exact)
    } else {
        let total = m + n;
        let variance = pairs / 12.0 * (total + 1.0 - ties / (total * (total - 1.0)));
        (two_sided_normal((u - pairs / 2.0).abs() - 0.5, variance), Method::Approximate)
    };
    RankSum { u, p_value, method, a12: (pairs - u) / pairs }
}

/// Vargha and Delaney's A12: the chance that a run of `a` is better, that is less, than a run of
/// `b`, with a tie counting half.
pub fn a12(a: &[f64], b: &[f64]) -> f64 {
    rank_sum(a, b).a12
}

/// P(U ≤ `u`). The arrangements with each U are the coefficients of the Gaussian binomial
/// ∏ (1 − q^(large + i)) / (1 − q^i) over i = 1..=small.
fn lower_tail(small: usize, large: usize, u: usize) -> f64 {
    let mut counts = vec![0.0; u + 1];
    counts[0] = 1.0;
    let mut arrangements = 1.0;
    for i in 1..=small {
        for k in (large + i..=u).rev() {
            counts[k] -= counts[k - large - i];
        }
        for k in i..=u {
            counts[k] += counts[k - i];
        }
        arrangements = arrangements * (large + i) as f64 / i as f64;
    }
    counts.iter().sum::<f64>() / arrangements
}
