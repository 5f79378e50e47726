//! The normal distribution that CMA-ES samples from, and how it learns.

use crate::numeric::{Matrix, Vector, combine, lanes, sum};
use crate::search::Population;

/// The constants that follow from the dimension and from λ.
struct Rates {
    /// Of the better half of a generation, the best first.
    weights: Vec<f64>,
    /// μ_eff.
    mass: f64,
    c_sigma: f64,
    d_sigma: f64,
    c_c: f64,
    c_1: f64,
    c_mu: f64,
    /// The expected length of a standard normal vector.
    chi: f64,
}

impl Rates {
    fn new(dimension: usize, size: usize) -> Self {
        let n = dimension as f64;
        let raw = |rank: usize| libm::log((size + 1) as f64 / (2 * rank) as f64);
        let total: f64 = (1..=size / 2).map(raw).sum();
        let weights: Vec<f64> = (1..=size / 2).map(|rank| raw(rank) / total).collect();
        let mass = 1.0 / weights.iter().map(|weight| weight * weight).sum::<f64>();
        let c_sigma = (mass + 2.0) / (n + mass + 5.0);
        let c_1 = 2.0 / ((n + 1.3) * (n + 1.3) + mass);
        Self {
            weights,
            mass,
            c_sigma,
            d_sigma: 1.0 + c_sigma + 2.0 * (((mass - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0),
            c_c: (4.0 + mass / n) / (n + 4.0 + 2.0 * mass / n),
            c_1,
            c_mu: (2.0 * (mass - 2.0 + 1.0 / mass) / ((n + 2.0) * (n + 2.0) + mass)).min(1.0 - c_1),
            chi: n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n)),
        }
    }
}

pub(super) struct Model {
    rates: Rates,
    mean: Vector,
    sigma: f64,
    covariance: Matrix,
    /// The Cholesky factor of the covariance.
    factor: Matrix,
    path_sigma: Vector,
    path_c: Vector,
    scratch: [Vector; 2],
    /// Scratch memory with a number for each sample.
    shares: Vec<f64>,
}

impl Model {
    pub(super) fn new(mean: Vector, sigma: f64, size: usize) -> Self {
        let (dimension, zeros) = (mean.len(), Vector::zeros(mean.len()));
        Self {
            rates: Rates::new(dimension, size),
            mean,
            sigma,
            covariance: Matrix::identity(dimension),
            factor: Matrix::identity(dimension),
            path_sigma: zeros.clone(),
            path_c: zeros.clone(),
            scratch: [zeros.clone(), zeros],
            shares: vec![0.0; size],
        }
    }

    pub(super) fn mean(&self) -> &Vector {
        &self.mean
    }

    pub(super) fn sigma(&self) -> f64 {
        self.sigma
    }

    /// The variance of a sample's coordinates, on average.
    pub(super) fn mean_variance(&self) -> f64 {
        self.sigma * self.sigma * self.covariance.diagonal().sum::<f64>() / self.mean.len() as f64
    }

    /// Turns the standard normal `z` into a `step` that has the covariance.
    pub(super) fn colour(&self, z: &Vector, step: &mut Vector) {
        self.factor.apply(z, step);
    }

    /// Learns from a generation: its `steps`, just sorted, and the draws that they were made from.
    /// False if the distribution has collapsed, exploded or degenerated.
    pub(super) fn update(&mut self, steps: &Population, draws: &[Vector], generation: u64) -> bool {
        let Rates { ref weights, mass, c_sigma, d_sigma, c_c, c_1, c_mu, chi } = self.rates;
        let Self { mean, path_sigma, path_c, scratch: [step, draw], shares, .. } = self;
        let (n, sigma) = (mean.len() as f64, self.sigma);
        combine(step, steps.points(), weights);
        shares.fill(0.0);
        weights.iter().enumerate().for_each(|(i, &weight)| shares[steps.former_index(i)] = weight);
        combine(draw, draws, shares);

        lanes!(mean = |step| mean + sigma * step);
        let gain = (c_sigma * (2.0 - c_sigma) * mass).sqrt();
        lanes!(path_sigma = |draw| (1.0 - c_sigma) * path_sigma + gain * draw);
        let length = sum!(|path_sigma| path_sigma.squared()).sqrt();
        let warm_up = (1.0 - libm::pow(1.0 - c_sigma, 2.0 * generation as f64)).sqrt();
        let steady = f64::from(length / warm_up < (1.4 + 2.0 / (n + 1.0)) * chi);
        let gain = steady * (c_c * (2.0 - c_c) * mass).sqrt();
        lanes!(path_c = |step| (1.0 - c_c) * path_c + gain * step);

        let decay = 1.0 - c_1 - c_mu + (1.0 - steady) * c_1 * c_c * (2.0 - c_c);
        let (rank_mu, shares) = (step, &mut shares[..weights.len()]);
        for (j, row) in self.covariance.rows_mut().iter_mut().enumerate() {
            for ((share, weight), step) in shares.iter_mut().zip(weights).zip(steps.points()) {
                *share = weight * step[j];
            }
            combine(rank_mu, steps.points(), shares);
            let rank_one = c_1 * path_c[j];
            lanes!(row = |path_c, rank_mu| decay * row + rank_one * path_c + c_mu * rank_mu);
        }
        self.sigma *= libm::exp((c_sigma / d_sigma * (length / chi - 1.0)).min(1.0));

        let interval = ((0.1 / (n * (c_1 + c_mu))) as u64).max(1);
        !generation.is_multiple_of(interval) || self.refactor()
    }

    fn refactor(&mut self) -> bool {
        if !self.covariance.cholesky(&mut self.factor, &mut self.scratch) {
            return false;
        }
        // These stand for the longest and the shortest axis, and lie between the two.
        let longest = self.covariance.diagonal().fold(0.0, f64::max).sqrt();
        let shortest = self.factor.diagonal().fold(f64::INFINITY, f64::min);
        (1e-13..=1e3).contains(&(self.sigma * longest)) && longest <= 1e7 * shortest
    }
}
