//! The Ivy algorithm: Ghasemi et al. (2024), "Optimization based on the smart behavior of plants
//! with its engineering applications: Ivy algorithm".
//!
//! The authors' released code and the printed algorithm differ in five places. Each is a parameter,
//! and `preset` sets those that a manifest leaves open. A growth vector is x/width in each coordinate;
//! given bounds for each variable, the released code computes a matrix quotient instead.
//!
//! The choice between Eq. 5 and Eq. 7 depends on the sign and the offset of the cost: once the best
//! cost is 0 or less, Eq. 5 is never taken.

use std::mem;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Shape;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Maximum, Random, Vector, lanes, reduce};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Ivy algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Ivya {
    /// The number of plants.
    population: usize,
    /// The reading that the other parameters follow unless they are set.
    preset: Preset,
    /// The plant that Eq. 5 climbs toward.
    neighbour: Option<Neighbour>,
    /// The uniform draw of Eq. 7.
    eq7_rand: Option<Shape>,
    /// When a growth vector changes.
    growth_update: Option<GrowthUpdate>,
    /// The growth vector that a parent is left with.
    parent_growth: Option<ParentGrowth>,
    /// Whether the first plants are sorted before the first iteration.
    initial_sort: Option<bool>,
}

/// A reading of the algorithm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Preset {
    /// The released code, which the paper's tables fit.
    Code,
    /// The printed equations and pseudo-code.
    Paper,
}

/// The plant that Eq. 5 climbs toward.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Neighbour {
    /// The next worse, and the best for the worst; as in the code.
    Worse,
    /// The next better, and itself for the best; as in the paper.
    Better,
}

/// When a growth vector changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum GrowthUpdate {
    /// After the move, as in the code.
    After,
    /// Before the move, as in the paper.
    Before,
}

/// The growth vector that a parent is left with.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum ParentGrowth {
    /// Its own, as in the code.
    Kept,
    /// Its child's, as in the paper.
    Replaced,
}

impl Default for Ivya {
    fn default() -> Self {
        Self {
            population: 60,
            preset: Preset::Code,
            neighbour: None,
            eq7_rand: None,
            growth_update: None,
            parent_growth: None,
            initial_sort: None,
        }
    }
}

impl Definition for Ivya {
    const ABOUT: About = About {
        name: "ivya",
        title: "Ivy algorithm",
        source: "Ghasemi, Zare, Trojovský, Rao, Trojovská and Kandasamy (2024)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        let paper = self.preset == Preset::Paper;
        self.neighbour.get_or_insert(if paper { Neighbour::Better } else { Neighbour::Worse });
        self.eq7_rand.get_or_insert(if paper { Shape::Vector } else { Shape::Scalar });
        self.growth_update.get_or_insert(if paper {
            GrowthUpdate::Before
        } else {
            GrowthUpdate::After
        });
        self.parent_growth.get_or_insert(if paper {
            ParentGrowth::Replaced
        } else {
            ParentGrowth::Kept
        });
        self.initial_sort.get_or_insert(paper);
        check::population(self.population, 2)
    }
}

impl Algorithm for Ivya {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let (size, dimension, width) = (self.population, trial.dimension(), trial.space().width());
        let per_width =
            Vector::from_fn(dimension, |j| if width[j] > 0.0 { 1.0 / width[j] } else { 0.0 });
        let sprout = |Growth { vector, spent }: &mut Growth, x: &Vector| {
            lanes!(vector = |x, per_width| x * per_width);
            *spent = false;
        };
        let mut plants = Population::uniform(trial, size)?;
        if self.initial_sort == Some(true) {
            plants.sort();
        }
        let mut children = plants.clone();
        let mut growths = vec![Growth { vector: Vector::zeros(dimension), spent: false }; size];
        let mut former_growths = growths.clone();
        growths.iter_mut().zip(plants.points()).for_each(|(growth, x)| sprout(growth, x));
        let (mut uniforms, mut normals) = (Draws::uniform(dimension), Draws::normal(dimension));

        let grows_before = self.growth_update == Some(GrowthUpdate::Before);
        let is_replaced = self.parent_growth == Some(ParentGrowth::Replaced);

        loop {
            let random = trial.random();
            for (i, growth) in growths.iter_mut().enumerate() {
                let (x, y) = (plants.point(i), children.point_mut(i));
                if grows_before {
                    growth.grow(x, &mut normals, random);
                }
                let g = &growth.vector;
                if plants.cost(i) < (1.0 + 0.5 * random.uniform()) * plants.cost(0) {
                    let neighbour = plants.point(match self.neighbour {
                        Some(Neighbour::Better) => i.saturating_sub(1),
                        _ if i + 1 == size => 0,
                        _ => i + 1,
                    });
                    let [n1, n2] = match growth.spent {
                        true => [normals.take::<1>(random)[0]; 2],
                        false => normals.take(random),
                    };
                    // Eq. 5.
                    lanes!(y = |x, neighbour, g, n1, n2| x + n1.abs() * (neighbour - x) + n2 * g);
                } else {
                    let (first, [n]) = (plants.point(0), normals.take(random));
                    // Eq. 7.
                    if self.eq7_rand == Some(Shape::Vector) {
                        let [u] = uniforms.take(random);
                        lanes!(y = |first, g, n, u| first * (u + n * g));
                    } else {
                        let u = random.uniform();
                        lanes!(y = |first, g, n| first * (u + n * g));
                    }
                }
            }
            children.evaluate_all(trial)?;
            if is_replaced {
                growths.iter_mut().zip(children.points()).for_each(|(growth, y)| sprout(growth, y));
            }

            plants.keep_best_with(&mut children);
            mem::swap(&mut growths, &mut former_growths);
            for (i, growth) in growths.iter_mut().enumerate() {
                let Some(parents) = former_growths.get_mut(plants.former_index(i)) else {
                    sprout(growth, plants.point(i));
                    continue;
                };
                mem::swap(growth, parents);
                // Growing after the move can wait until a parent is known to survive.
                if !grows_before && !is_replaced {
                    growth.grow(plants.point(i), &mut normals, trial.random());
                }
            }
            trial.end_iteration(&plants)?;
        }
    }
}

/// A plant's growth vector G. It shrinks about fourteenfold in an iteration.
#[derive(Clone)]
struct Growth {
    vector: Vector,
    /// Whether it has sunk far below the rounding of every step. It is 0 from then on, which spares
    /// its draws and keeps it from the subnormal numbers.
    spent: bool,
}

impl Growth {
    /// G ← u²·n·G, for the plant at `x`.
    #[inline]
    fn grow(&mut self, x: &Vector, normals: &mut Draws, random: &mut Random) {
        const NEGLIGIBLE: f64 = 1e-20;
        if self.spent {
            return;
        }
        let (g, u, [n]) = (&mut self.vector, random.uniform(), normals.take(random));
        lanes!(g = |n| u * u * n * g);
        // Eq. 5 adds G to x, and Eq. 7 adds it to a factor near 1.
        self.spent = g[0].abs() <= NEGLIGIBLE
            && reduce!(Maximum, |g, x| g.abs() - NEGLIGIBLE * x.abs().min(1.0)) <= 0.0;
        if self.spent {
            g.set_all(0.0);
        }
    }
}
