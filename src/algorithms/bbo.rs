//! Biogeography-based optimization: Simon (2008), with linear migration rates.
//!
//! The default is the Yarpiz form, which blends migrants and mutates by normal steps. `preset: simon`
//! copies them, mutates by uniform redrawing and keeps two elites.

use std::mem;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::mutate;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Row, Vector, gather, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Biogeography-based optimization.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Bbo {
    /// The number of habitats.
    population: usize,
    /// The form that the other parameters follow unless they are set.
    preset: Form,
    /// How far a coordinate moves toward a migrant's; 1 copies it.
    blend: Option<f64>,
    /// What a mutation does to a coordinate.
    mutation: Option<Mutation>,
    /// The probability that a coordinate mutates.
    mutation_rate: Option<f64>,
    /// The standard deviation of a Gaussian mutation, as a share of the width.
    mutation_scale: f64,
    /// The best old habitats that survive an iteration; a fifth in the Yarpiz form.
    elites: Option<usize>,
}

/// A form of the algorithm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    /// Blend 0.9, Gaussian mutation at 0.1, and a fifth of the habitats as elites.
    Yarpiz,
    /// Plain copying, uniform mutation at 0.005, and two elites.
    Simon,
}

/// What a mutation does to a coordinate.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Mutation {
    /// Adds a normal step.
    Gaussian,
    /// Draws it anew between its bounds.
    Uniform,
}

impl Default for Bbo {
    fn default() -> Self {
        Self {
            population: 60,
            preset: Form::Yarpiz,
            blend: None,
            mutation: None,
            mutation_rate: None,
            mutation_scale: 0.02,
            elites: None,
        }
    }
}

impl Definition for Bbo {
    const ABOUT: About = About {
        name: "bbo",
        title: "Biogeography-based optimization",
        source: "Simon (2008); Yarpiz form",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 3)?;
        let (blend, mutation, rate, elites) = self.settings();
        (self.blend, self.mutation) = (Some(blend), Some(mutation));
        (self.mutation_rate, self.elites) = (Some(rate), Some(elites));
        check::shares(&[
            ("blend", blend),
            ("mutation_rate", rate),
            ("mutation_scale", self.mutation_scale),
        ])?;
        let message =
            format!("`elites` must be below the population, {}, not {elites}", self.population);
        Fault::unless(elites < self.population, "elites", message)
    }
}

impl Algorithm for Bbo {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let (blend, mutation, rate, elites) = self.settings();
        let (size, dimension) = (self.population, trial.dimension());
        let [lower, _, width] = trial.space().vectors();
        let mut habitats = Population::uniform(trial, size)?;
        let mut next = habitats.clone();
        let (mut sources, mut uniforms) = (Vector::zeros(dimension), Draws::uniform(dimension));
        habitats.sort();
        loop {
            for i in 0..size {
                let (x, y, [u]) =
                    (habitats.point(i), next.point_mut(i), uniforms.take(trial.random()));
                pick_sources(&mut sources, u, i, size);
                gather(y, habitats.points(), sources.row());
                lanes!(y = |x| x + blend * (y - x));
            }
            mutate(next.points_mut(), rate, trial.random(), |y, j, random| match mutation {
                Mutation::Gaussian => *y += self.mutation_scale * width[j] * random.normal(),
                Mutation::Uniform => *y = lower[j] + width[j] * random.uniform(),
            });
            next.evaluate_all(trial)?;
            next.sort();
            // The elites take the places of the worst new habitats.
            for elite in 0..elites {
                next.copy(size - elites + elite, habitats.point(elite), habitats.cost(elite));
            }
            mem::swap(&mut habitats, &mut next);
            habitats.sort();
            trial.end_iteration(&habitats)?;
        }
    }
}

impl Bbo {
    /// Blend, mutation, mutation rate and elites.
    fn settings(&self) -> (f64, Mutation, f64, usize) {
        let (blend, mutation, rate, elites) = match self.preset {
            Form::Yarpiz => (0.9, Mutation::Gaussian, 0.1, (self.population + 2) / 5),
            Form::Simon => (1.0, Mutation::Uniform, 0.005, 2),
        };
        (
            self.blend.unwrap_or(blend),
            self.mutation.unwrap_or(mutation),
            self.mutation_rate.unwrap_or(rate),
            self.elites.unwrap_or(elites),
        )
    }
}

/// For each coordinate of the habitat of rank `i`, the rank that it migrates from, or else `i`.
///
/// Rank k emigrates with the weight m = size − 1 − k. On the roulette wheel, m covers the stretch
/// from m(m − 1)/2 to m(m + 1)/2, so a square root finds it without a search.
#[inline]
fn pick_sources(sources: &mut Vector, u: Row, i: usize, size: usize) {
    let (rank, last) = (i as f64, (size - 1) as f64);
    let (immigration, own) = (rank / last, last - rank);
    // Given that u is below the immigration rate, their ratio is uniform.
    let stretch = (0.5 * last * (last + 1.0) - own) / immigration;
    lanes!(
        sources = |u| {
            let mark = u * stretch;
            let mark = mark.below(0.5 * own * (own - 1.0)).choose(mark, mark + own);
            let weight = (0.5 + (0.25 + 2.0 * mark).sqrt()).floor();
            u.below(immigration).choose((last - weight).max(0.0), rank)
        }
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn migrants_come_from_the_other_habitats_in_proportion_to_their_emigration() {
        const DRAWS: usize = 8400;
        let u = Vector::from_fn(DRAWS, |j| (j as f64 + 0.5) / DRAWS as f64);
        let mut sources = u.clone();
        // Five habitats emigrate with the weights 4, 3, 2, 1, 0 and immigrate at 0, ¼, ½, ¾, 1.
        for (i, expected) in [
            (0, [8400, 0, 0, 0, 0]),
            (1, [1200, 6300, 600, 300, 0]),
            (2, [2100, 1575, 4200, 525, 0]),
            (4, [3360, 2520, 1680, 840, 0]),
        ] {
            pick_sources(&mut sources, u.row(), i, 5);
            let count = |k| sources.iter().filter(|&&source| source == k as f64).count();
            assert_eq!(std::array::from_fn(count), expected);
        }
    }
}
