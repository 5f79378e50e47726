//! What the tests have in common.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

/// How a p-value was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// By counting every arrangement of the ranks.
    Exact,
    /// From the statistic's limiting distribution.
    Approximate,
}

impl Method {
    /// `exact` or `approximate`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Approximate => "approximate",
        }
    }
}

/// The chance that `distribution` exceeds `statistic`, to twelve digits: statrs calls the
/// platform's `exp` and `ln`, whose last bits differ between machines.
pub(super) fn upper_tail(distribution: &impl ContinuousCDF<f64, f64>, statistic: f64) -> f64 {
    let tail = distribution.sf(statistic);
    format!("{tail:.11e}").parse().unwrap_or(tail)
}

/// The two-sided p-value of a normal statistic that lies `distance` beyond its mean.
pub(super) fn two_sided_normal(distance: f64, variance: f64) -> f64 {
    if distance <= 0.0 || variance <= 0.0 {
        return 1.0;
    }
    (2.0 * upper_tail(&Normal::standard(), distance / variance.sqrt())).min(1.0)
}
