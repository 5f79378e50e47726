//! Problems of a fixed dimension whose formulas are plain arithmetic on an array.

use std::sync::Arc;

use super::{Dimensions, Entry};
use crate::numeric::Random;
use crate::search::{Failure, Objective, Optimum, Problem, Profile, Proof, Space};

/// The catalogue's entry for a problem of `dimension` variables.
pub(super) const fn entry(
    name: &'static str,
    title: &'static str,
    formula: &'static str,
    source: &'static str,
    dimension: usize,
    build: fn(usize) -> Arc<dyn Problem>,
) -> Entry {
    let dimensions = Dimensions::Fixed(dimension);
    Entry { name, title, formula, source, revision: 1, dimensions, build }
}

/// A minimisation over `space` whose least `value` lies `at` a point.
pub(super) fn least(space: Space, value: f64, at: &[f64], proof: Proof) -> Profile {
    Profile {
        optimum: Some(Optimum { value, at: Some(at.to_vec()), proof }),
        ..Profile::new(space)
    }
}

/// The problem whose `formulas` give the objective and the constraints with these `scales`.
pub(super) fn constrained<const N: usize, const M: usize>(
    profile: Profile,
    scales: [f64; M],
    formulas: impl Fn([f64; N]) -> (f64, [f64; M]) + Send + Sync + 'static,
) -> Arc<dyn Problem> {
    let profile = Profile { constraint_scales: scales.to_vec(), ..profile };
    Arc::new(ClosedForm { profile, formulas })
}

/// The problem with this objective and no constraints.
pub(super) fn unconstrained<const N: usize>(
    profile: Profile,
    formula: impl Fn([f64; N]) -> f64 + Send + Sync + 'static,
) -> Arc<dyn Problem> {
    constrained(profile, [], move |x| (formula(x), []))
}

struct ClosedForm<F, const N: usize, const M: usize> {
    profile: Profile,
    formulas: F,
}

impl<F, const N: usize, const M: usize> Problem for ClosedForm<F, N, M>
where
    F: Fn([f64; N]) -> (f64, [f64; M]) + Send + Sync,
{
    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn objective(&self, _: Option<Random>) -> Result<Box<dyn Objective + '_>, Failure> {
        Ok(Box::new(|x: &[f64], constraints: &mut [f64]| {
            let x = x.try_into().expect("a point has the dimension of its problem");
            let (objective, values) = (self.formulas)(x);
            constraints[..M].copy_from_slice(&values);
            objective
        }))
    }
}

/// x². The result of `powi` may differ between platforms.
#[inline(always)]
pub(super) fn square(x: f64) -> f64 {
    x * x
}

/// x³.
#[inline(always)]
pub(super) fn cube(x: f64) -> f64 {
    x * x * x
}

/// x⁴.
#[inline(always)]
pub(super) fn fourth(x: f64) -> f64 {
    square(x * x)
}
