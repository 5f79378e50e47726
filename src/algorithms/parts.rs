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

/// Picks each coordinate of `points` with the probability `rate`, and has `change` set it from its
/// index and the random stream. Jumping from one pick to the next spares a draw for all the others.
pub(super) fn mutate(
    points: &mut [Vector],
    rate: f64,
    random: &mut Random,
    change: impl Fn(&mut f64, usize, &mut Random),
) {
    if rate == 0.0 {
        return;
    }
    let (dimension, scale) = (points[0].len(), -0.5 / libm::log1p(-rate));
    let mut next = 0usize;
    loop {
        // Half the sum of two squared normal draws is exponential, so this gap is geometric.
        let (a, b) = (random.normal(), random.normal());
        next = next.saturating_add((scale * (a * a + b * b)) as usize);
        let Some(point) = points.get_mut(next / dimension) else { return };
        change(&mut point[next % dimension], next % dimension, random);
        next += 1;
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
                let mutant = ((goal - base) + (a - b)).mul_add(weight, base);
                let clipped = mutant.clamp(lower, upper);
                let repaired = mutant.equals(clipped).choose(mutant, 0.5 * (x + clipped));
                (u.below(crossover) | j.equals(forced)).choose(repaired, x)
            }
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_coordinate_mutates_at_the_rate() {
        let (mut random, rounds) = (Random::new(1), 20_000);
        for rate in [0.0, 1e-300, 0.005, 0.1, 0.9, 1.0] {
            let mut counts = vec![Vector::zeros(3); 2];
            (0..rounds).for_each(|_| mutate(&mut counts, rate, &mut random, |x, _, _| *x += 1.0));
            let mean = f64::from(rounds) * rate;
            let fits = |count: &f64| (count - mean).abs() <= 4.0 * (mean * (1.0 - rate)).sqrt();
            assert!(counts.iter().all(|point| point.iter().all(fits)), "{rate}: {counts:?}");
        }
    }

    #[test]
    fn a_roulette_follows_its_boltzmann_weights() {
        // The weights are ½, 0, 1 and ¼.
        let costs = vec![-2.0, f64::INFINITY, -3.0, -1.0];
        let (mut roulette, mut random, mut counts) = (Roulette::default(), Random::new(1), [0; 4]);
        roulette.weigh(&Population::of(vec![Vector::zeros(1); 4], costs), std::f64::consts::LN_2);
        (0..70_000).for_each(|_| counts[roulette.spin(&mut random)] += 1);
        let near = |(count, mean): (&i32, i32)| (count - mean).abs() <= mean / 30;
        assert!(counts.iter().zip([20_000, 0, 40_000, 10_000]).all(near), "{counts:?}");
    }
}
