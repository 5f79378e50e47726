//! Several algorithms on several problems: the Friedman test.

use serde::Serialize;
use statrs::distribution::{ChiSquared, FisherSnedecor};

use super::p_value::{Method, upper_tail};
use super::ranks::Ranking;

/// The outcome of [`friedman`].
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Friedman {
    /// Each algorithm's mean rank over the problems; 1 is the best.
    pub mean_ranks: Vec<f64>,
    /// The tie-corrected χ², on one degree of freedom fewer than there are algorithms.
    pub statistic: f64,
    /// Its p-value.
    pub p_value: f64,
    /// Always approximate.
    pub method: Method,
    /// The less conservative form, which takes two problems and two algorithms.
    pub iman_davenport: Option<ImanDavenport>,
}

/// Iman and Davenport's form of the Friedman statistic.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct ImanDavenport {
    /// F; infinite when every problem ranks the algorithms alike.
    pub statistic: f64,
    /// The degrees of freedom of its numerator and denominator.
    pub freedom: [usize; 2],
    /// Its approximate p-value.
    pub p_value: f64,
}

/// Tests whether the algorithms rank alike, as SciPy's `friedmanchisquare` does. Each row holds
/// one problem's value for every algorithm. With nothing but ties the p-value is 1.
///
/// # Panics
/// If the rows differ in length.
pub fn friedman(rows: &[impl AsRef<[f64]>]) -> Friedman {
    let algorithms = rows.first().map_or(0, |row| row.as_ref().len());
    let (n, k) = (rows.len() as f64, algorithms as f64);
    let centre = (k + 1.0) / 2.0;
    let mut sums = vec![0.0; algorithms];
    // Ranks are multiples of a half, so these sums of squares are exact.
    let mut within = 0.0;
    for row in rows {
        assert_eq!(row.as_ref().len(), algorithms, "every problem has every algorithm");
        for (sum, rank) in sums.iter_mut().zip(Ranking::of(row.as_ref()).ranks) {
            *sum += rank;
            within += (rank - centre) * (rank - centre);
        }
    }
    let between: f64 = sums.iter().map(|sum| (sum - n * centre) * (sum - n * centre)).sum();
    let statistic = if between > 0.0 { (k - 1.0) * between / within } else { 0.0 };
    let p_value = ChiSquared::new(k - 1.0).map_or(1.0, |chi| upper_tail(&chi, statistic));
    let f = if between > 0.0 { (n - 1.0) * between / (n * within - between) } else { 0.0 };
    Friedman {
        mean_ranks: sums.iter().map(|sum| sum / n).collect(),
        statistic,
        p_value,
        method: Method::Approximate,
        iman_davenport: ImanDavenport::new(f, algorithms, rows.len()),
    }
}

impl ImanDavenport {
    fn new(statistic: f64, algorithms: usize, problems: usize) -> Option<Self> {
        let numerator = algorithms.checked_sub(1)?;
        let freedom = [numerator, numerator * problems.checked_sub(1)?];
        let distribution = FisherSnedecor::new(freedom[0] as f64, freedom[1] as f64).ok()?;
        let p_value =
            if statistic.is_finite() { upper_tail(&distribution, statistic) } else { 0.0 };
        Some(Self { statistic, freedom, p_value })
    }
}
