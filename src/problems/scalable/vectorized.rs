//! Unconstrained problems whose formula takes a [`Vector`].

use std::sync::Arc;

use crate::numeric::{Random, Vector};
use crate::search::{Failure, Objective, Problem, Profile};

/// Vectors of the problem's dimension that a formula may overwrite.
pub(in crate::problems) type Scratch = [Vector; 3];

/// The problem with this formula.
pub(in crate::problems) fn plain(
    profile: Profile,
    formula: impl Fn(&Vector) -> f64 + Send + Sync + 'static,
) -> Arc<dyn Problem> {
    with_scratch(profile, move |x, _, _| formula(x))
}

/// The problem with a formula that needs memory to work in, or the run's noise.
pub(in crate::problems) fn with_scratch(
    profile: Profile,
    formula: impl Fn(&Vector, &mut Scratch, Option<&mut Random>) -> f64 + Send + Sync + 'static,
) -> Arc<dyn Problem> {
    Arc::new(Vectorized { profile, formula })
}

struct Vectorized<F> {
    profile: Profile,
    formula: F,
}

struct Evaluator<'a, F> {
    formula: &'a F,
    padded: Vector,
    scratch: Scratch,
    noise: Option<Random>,
}

impl<F> Problem for Vectorized<F>
where
    F: Fn(&Vector, &mut Scratch, Option<&mut Random>) -> f64 + Send + Sync,
{
    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn objective(&self, noise: Option<Random>) -> Result<Box<dyn Objective + '_>, Failure> {
        let padded = Vector::zeros(self.profile.space.dimension());
        let scratch = std::array::from_fn(|_| padded.clone());
        Ok(Box::new(Evaluator { formula: &self.formula, padded, scratch, noise }))
    }
}

impl<F: Fn(&Vector, &mut Scratch, Option<&mut Random>) -> f64> Objective for Evaluator<'_, F> {
    fn evaluate(&mut self, x: &[f64], _: &mut [f64]) -> Result<f64, Failure> {
        self.padded.copy_from_slice(x);
        Ok((self.formula)(&self.padded, &mut self.scratch, self.noise.as_mut()))
    }

    fn evaluate_vector(&mut self, x: &Vector, _: &mut [f64]) -> Result<f64, Failure> {
        Ok((self.formula)(x, &mut self.scratch, self.noise.as_mut()))
    }
}
