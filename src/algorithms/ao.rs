//! The Aquila optimizer: Abualigah et al. (2021), as in its reference code.
//!
//! The first move uses the mean of a member's own coordinates, and Lévy steps lack the printed
//! factor 0.01. That code evaluates candidates unclipped and then the whole population again; this
//! clips them and spends one evaluation a member.

use std::f64::consts::PI;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, combine, lanes, sum};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Aquila optimizer.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Ao {
    /// The number of members.
    population: usize,
    /// α of the expanded exploitation.
    alpha: f64,
    /// δ of the expanded exploitation.
    delta: f64,
    /// U: how much the spiral's radius grows with each coordinate.
    spiral_growth: f64,
}

impl Default for Ao {
    fn default() -> Self {
        Self { population: 60, alpha: 0.1, delta: 0.1, spiral_growth: 0.0265 }
    }
}

impl Definition for Ao {
    const ABOUT: About = About {
        name: "ao",
        title: "Aquila optimizer",
        source: "Abualigah et al. (2021)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)?;
        check::coefficients(&[
            ("alpha", self.alpha),
            ("delta", self.delta),
            ("spiral_growth", self.spiral_growth),
        ])
    }
}

impl Algorithm for Ao {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let Self { population: size, alpha, delta, .. } = *self;
        let (dimension, [lower, _, width]) = (trial.dimension(), trial.space().vectors());
        let spiral = Vector::from_fn(dimension, |j| {
            let j = (j + 1) as f64;
            let (sin, cos) = libm::sincos(1.5 * PI - 0.005 * j);
            (10.0 + self.spiral_growth * j) * (cos - sin)
        });
        let mut members = Population::uniform(trial, size)?;
        let mut best = Leader::of(&members);
        let (mut y, mut mean) = (Vector::zeros(dimension), Vector::zeros(dimension));
        let share = 1.0 / size as f64;
        let shares = vec![share; size];
        let mut flights = Draws::levy(dimension);

        let horizon = trial.horizon(size);
        for t in 1..=horizon {
            let (t, last) = (t as f64, horizon as f64);
            let (exploring, remaining) = (3.0 * t <= 2.0 * last, 1.0 - t / last);
            let (g1, g2) = (2.0 * remaining, trial.random().between(-1.0, 1.0));
            let quality =
                libm::pow(t, trial.random().between(-1.0, 1.0) / ((1.0 - last) * (1.0 - last)));
            best.offer_best(&members);
            if !exploring {
                combine(&mut mean, members.points(), &shares);
            }
            for i in 0..size {
                let (x, g, random) = (members.point(i), &best.point, trial.random());
                let (expanded, u) = (random.uniform() < 0.5, random.uniform());
                match (exploring, expanded) {
                    (true, true) => {
                        let own_mean = sum!(|x| x) / dimension as f64;
                        lanes!(y = |g| g * remaining + (own_mean - g) * u);
                    }
                    (true, false) => {
                        let (other, [levy]) =
                            (members.point(random.index(size)), flights.take(random));
                        lanes!(y = |g, levy, other, spiral| g * levy + other + spiral * u);
                    }
                    (false, true) => {
                        let u2 = random.uniform();
                        lanes!(
                            y = |g, mean, width, lower| alpha * (g - mean) - u
                                + delta * (width * u2 + lower)
                        );
                    }
                    (false, false) => {
                        let (u2, [levy]) = (random.uniform(), flights.take(random));
                        lanes!(y = |g, x, levy| quality * g - g2 * u * x - g1 * levy + u2 * g2);
                    }
                }
                if members.challenge(trial, i, &mut y)? && !exploring {
                    let (new, old) = (members.point(i), &y);
                    lanes!(mean = |new, old| mean + share * (new - old));
                }
            }
            trial.end_iteration(&members)?;
        }
        Ok(())
    }
}
