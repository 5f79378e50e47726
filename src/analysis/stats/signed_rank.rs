//! Paired samples: the Wilcoxon signed-rank test.

use serde::Serialize;

use super::hodges_lehmann::Shift;
use super::p_value::{Method, two_sided_normal};
use super::ranks::{Ranking, comparable};

/// Without ties or zeros, the test is exact up to this many pairs.
pub(super) const EXACT_PAIRS: usize = 50;
/// With them, up to this many.
const EXACT_TIED_PAIRS: usize = 13;

/// The differences of one sign.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Side {
    /// How many there are.
    pub count: usize,
    /// The sum of the ranks of their sizes.
    pub rank_sum: f64,
}

impl Side {
    /// The mean of their ranks, or 0 if there are none.
    pub fn mean_rank(&self) -> f64 {
        self.rank_sum / self.count.max(1) as f64
    }
}

/// The outcome of [`signed_rank`], on the differences `a − b`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct SignedRank {
    /// The pairs in which `a` is less, and so better.
    pub negative: Side,
    /// The pairs in which `a` is greater.
    pub positive: Side,
    /// The number of equal pairs, which the test drops.
    pub zeros: usize,
    /// The two-sided p-value.
    pub p_value: f64,
    /// How it was found. The approximation is corrected for ties, not for continuity.
    pub method: Method,
    /// The typical difference, unless no pair is finite.
    pub shift: Option<Shift>,
}

/// Tests whether the differences `a − b` lean to one side, as SciPy's `wilcoxon` does. Two
/// infinite values are equal.
///
/// # Panics
/// If the samples differ in length.
pub fn signed_rank(a: &[f64], b: &[f64]) -> SignedRank {
    assert_eq!(a.len(), b.len(), "paired samples have one length");
    let difference = |(&a, &b)| match (comparable(a), comparable(b)) {
        (a, b) if a == b => (0.0, a.is_finite()),
        (a, b) => (a - b, (a - b).is_finite()),
    };
    let differences: Vec<(f64, bool)> = a.iter().zip(b).map(difference).collect();
    let nonzero: Vec<f64> = differences.iter().map(|d| d.0).filter(|&d| d != 0.0).collect();
    let sizes: Vec<f64> = nonzero.iter().map(|d| d.abs()).collect();
    let Ranking { ranks, ties } = Ranking::of(&sizes);

    let (mut negative, mut positive) = (Side::default(), Side::default());
    for (&difference, rank) in nonzero.iter().zip(&ranks) {
        let side = if difference < 0.0 { &mut negative } else { &mut positive };
        side.count += 1;
        side.rank_sum += rank;
    }
    let zeros = a.len() - nonzero.len();
    let lesser = negative.rank_sum.min(positive.rank_sum);
    let exact_pairs = if ties == 0.0 && zeros == 0 { EXACT_PAIRS } else { EXACT_TIED_PAIRS };
    let (p_value, method) = if a.len() <= exact_pairs || nonzero.is_empty() {
        // Twice an average rank is a whole number.
        let chances = sum_distribution(ranks.iter().map(|rank| (2.0 * rank) as usize));
        let tail: f64 = chances[..=(2.0 * lesser) as usize].iter().sum();
        ((2.0 * tail).min(1.0), Method::Exact)
    } else {
        let n = nonzero.len() as f64;
        let variance = (n * (n + 1.0) * (2.0 * n + 1.0) - ties / 2.0) / 24.0;
        (two_sided_normal(n * (n + 1.0) / 4.0 - lesser, variance), Method::Approximate)
    };
    let finite = differences.iter().filter(|(_, finite)| *finite).map(|d| d.0).collect();
    SignedRank { negative, positive, zeros, p_value, method, shift: Shift::of(finite) }
}

/// The chance of each total when every one of `ranks` is counted on the toss of a coin.
pub(super) fn sum_distribution(ranks: impl Iterator<Item = usize>) -> Vec<f64> {
    let mut chances = vec![1.0];
    for rank in ranks {
        chances.resize(chances.len() + rank, 0.0);
        for total in (0..chances.len()).rev() {
            let with = total.checked_sub(rank).map_or(0.0, |rest| chances[rest]);
            chances[total] = (chances[total] + with) / 2.0;
        }
    }
    chances
}
