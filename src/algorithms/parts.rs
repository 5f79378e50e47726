//! Pieces that several algorithms share.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::numeric::{Draws, Random, Vector, lanes};
use crate::search::{Population, Trial};

/// How many random numbers one factor of a formula stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    /// One, for all coordinates.
    Scalar,
    /// One for each coordinate.
    Vector,
}

/// A point that is remembered apart from the population; usually g, the best so far.
#[derive(Clone)]
pub(super) struct Leader {
    pub(super) point: Vector,
    pub(super) cost: f64,
}

impl Leader {
    /// The best member of `population`.
    pub(super) fn of(population: &Population) -> Self {
        let best = population.best();
        Self { point: population.point(best).clone(), cost: population.cost(best) }
    }

    #[inline]
    pub(super) fn set(&mut self, point: &Vector, cost: f64) {
        self.point.assign(point);
        self.cost = cost;
    }

    /// Moves to `point` if that is better.
    #[inline]
    pub(super) fn offer(&mut self, point: &Vector, cost: f64) {
        if cost < self.cost {
            self.set(point, cost);
        }
    }

    /// Moves to the best member of `population` if that is better.
    pub(super) fn offer_best(&mut self, population: &Population) {
        let best = population.best();
        self.offer(population.point(best), population.cost(best));
    }
}

/// Selection in proportion to Boltzmann weights.
#[derive(Default)]
pub(super) struct Roulette {
    running_totals: Vec<f64>,
}

impl Roulette {
    /// Gives each member the weight exp(−`pressure`·(cost − least cost)). The best members keep
    /// the weight 1 whatever the pressure, and an infinite cost beside a finite one has none.
    pub(super) fn weigh(&mut self, population: &Population, pressure: f64) {
        let least = population.cost(population.best());
        let mut total = 0.0;
        self.running_totals.clear();
        self.running_totals.extend(population.costs().iter().map(|&cost| {
            total +=
                if cost == least { 1.0 } else { libm::exp(-pressure * (cost - least)).max(0.0) };
            total
        }));
    }

    #[inline]
    pub(super) fn spin(&self, random: &mut Random) -> usize {
        let last = self.running_totals.len() - 1;
        let mark = random.uniform() * self.running_totals[last];
        self.running_totals[..last].partition_point(|&total| total <= mark)
    }
}

/// The mutation, binomial crossover and repair of differential evolution.
pub(super) struct Breeder {
    uniforms: Draws,
    indices: Vector,
}

impl Breeder {
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            uniforms: Draws::uniform(dimension),
            indices: Vector::from_fn(dimension, |j| j as f64),
        }
    }

    /// Crosses `x` with the mutant base + F·(goal − base) + F·(a − b), into `y`. A coordinate
    /// that leaves the box goes halfway from `x` to the bound, so `y` needs no clipping.
    #[inline]
    pub(super) fn breed(
        &mut self,
        trial: &mut Trial,
        y: &mut Vector,
        [x, base, goal, a, b]: [&Vector; 5],
        (weight, crossover): (f64, f64),
    ) {
        let ([lower, upper, _], j) = (trial.space().vectors(), &self.indices);
        let forced = trial.random().index(j.len()) as f64;
        let [u] = self.uniforms.take(trial.random());
        lanes!(
            y = |x, base, goal, a, b, lower, upper, u, j| {
                let mutant = base + weight * ((goal - base) + (a - b));
                let clipped = mutant.clamp(lower, upper);
                let repaired = mutant.equals(clipped).choose(mutant, x + 0.5 * (clipped - x));
                (u.below(crossover) | j.equals(forced)).choose(repaired, x)
            }
        );
    }
}
