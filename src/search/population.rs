//! Positions and their costs, stored flat.

use super::{Stop, Trial};

/// A set of points, each with the cost that the [`Trial`] gave it.
#[derive(Debug, Clone)]
pub struct Population {
    dimension: usize,
    positions: Vec<f64>,
    costs: Vec<f64>,
}

impl Population {
    /// `size` evaluated points, drawn uniformly in the box.
    pub fn uniform(trial: &mut Trial, size: usize) -> Result<Self, Stop> {
        let space = trial.space();
        let mut positions = vec![0.0; size * space.dimension()];
        let mut costs = Vec::with_capacity(size);
        for x in positions.chunks_exact_mut(space.dimension()) {
            for ((x, lower), width) in x.iter_mut().zip(space.lower()).zip(space.width()) {
                *x = lower + width * trial.random().uniform();
            }
            costs.push(trial.evaluate(x)?);
        }
        Ok(Self { dimension: space.dimension(), positions, costs })
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.costs.len()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.costs.is_empty()
    }

    /// The number of coordinates of a member.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The position of member `i`.
    pub fn position(&self, i: usize) -> &[f64] {
        &self.positions[i * self.dimension..][..self.dimension]
    }

    /// Every member's cost.
    pub fn costs(&self) -> &[f64] {
        &self.costs
    }
}
