//! The lowest natural frequencies. A symmetric truss is split once into small independent blocks.

use std::f64::consts::TAU;

use super::layout::{Term, assembly};
use super::{FrequencyLimit, Layout, Model};
use crate::numeric::linear::{Affine, Band, Dense, Pencil, Subspace, invariant_subspaces};
use crate::numeric::{Isa, with_simd};

/// Symmetry is sought up to this many degrees of freedom; the search grows with their cube.
const MOST_SEARCHED: usize = 300;

/// All that does not depend on the areas.
pub(super) struct Modal {
    blocks: Vec<Block>,
    limits: Vec<FrequencyLimit>,
    groups: usize,
}

/// Modes that are coupled to no others.
struct Block {
    band: Band,
    stiffness: Affine,
    mass: Affine,
    /// How often each of its frequencies occurs.
    copies: usize,
}

/// One run's memory.
pub(super) struct Solver<'a> {
    modal: &'a Modal,
    pencil: Pencil,
    /// The areas, and a 1 for the point masses.
    variables: Vec<f64>,
    /// 1/ω² of the lowest modes so far, descending.
    slowest: Vec<f64>,
}

impl Modal {
    pub fn new(model: &Model, layout: &Layout) -> Self {
        let (size, groups) = (layout.band.size(), model.groups.len());
        let terms = [layout.stiffness_terms(model), layout.mass_terms(model)];
        let draws = || [0, 1, 2].map(|draw| mixture(&terms, size, groups + 1, draw));
        let spaces = (size <= MOST_SEARCHED).then(|| invariant_subspaces(draws())).flatten();
        // Blocks are dense in every group's variable, so large ones cost more than the whole band.
        let cheaper = |spaces: &Vec<Subspace>| {
            let sizes = spaces.iter().map(|space| space.basis.len());
            sizes.map(|n| n * n * (2 * n + groups)).sum::<usize>() < size.pow(3)
        };
        let mut blocks = match spaces.filter(cheaper) {
            Some(spaces) => {
                spaces.iter().map(|space| Block::of(space, &terms, groups + 1)).collect()
            }
            None => vec![Block::new(layout.band.clone(), terms, 1)],
        };
        // When the blocks with the lowest modes come first, a quick test rules out the others.
        let mut pencil = Pencil::new(blocks.iter().map(|block| &block.band));
        let mut middle = vec![(model.areas.min * model.areas.max).sqrt(); groups];
        middle.push(1.0);
        blocks.sort_by_cached_key(|block| {
            let mut slowest = [0.0];
            with_simd!(|simd| block.contribute(simd, &mut pencil, &middle, &mut slowest));
            std::cmp::Reverse(slowest[0].to_bits())
        });
        Self { blocks, limits: model.frequencies.clone(), groups }
    }

    pub fn solver(&self) -> Solver<'_> {
        Solver {
            modal: self,
            pencil: Pencil::new(self.blocks.iter().map(|block| &block.band)),
            variables: vec![1.0; self.groups + 1],
            slowest: vec![0.0; self.limits.iter().map(|limit| limit.mode).max().unwrap_or(1)],
        }
    }
}

impl Solver<'_> {
    /// Fills one constraint for each limit. False if these areas leave a mechanism.
    pub fn constrain(&mut self, areas: &[f64], constraints: &mut [f64]) -> bool {
        let Self { modal, pencil, variables, slowest } = self;
        variables[..modal.groups].copy_from_slice(areas);
        slowest.fill(0.0);
        for block in &modal.blocks {
            if !with_simd!(|simd| block.contribute(simd, pencil, variables, slowest)) {
                return false;
            }
        }
        for (constraint, limit) in constraints.iter_mut().zip(&modal.limits) {
            *constraint = 1.0 - 1.0 / (TAU * slowest[limit.mode - 1].sqrt() * limit.min);
        }
        true
    }
}

impl Block {
    fn new(band: Band, terms: [Vec<Term>; 2], copies: usize) -> Self {
        let [stiffness, mass] = terms.map(|terms| assembly(&band, terms));
        Self { band, stiffness, mass, copies }
    }

    /// The stiffness and mass `terms`, projected onto a subspace.
    fn of(Subspace { basis, copies }: &Subspace, terms: &[Vec<Term>; 2], variables: usize) -> Self {
        let size = basis.len();
        let project = |terms: &Vec<Term>| {
            let mut projected = Vec::new();
            for (p, q) in (0..size).flat_map(|p| (p..size).map(move |q| (p, q))) {
                let mut sums = vec![0.0; variables];
                for &(i, j, variable, entry) in terms {
                    sums[variable] += basis[p][i] * entry * basis[q][j];
                }
                projected.extend((0..variables).map(|variable| (p, q, variable, sums[variable])));
            }
            projected
        };
        Self::new(Band::new(size, [(0, size - 1)]), terms.each_ref().map(project), *copies)
    }

    /// Merges its modes into the `slowest`. False if it is a mechanism.
    #[inline(always)]
    fn contribute<S: Isa>(
        &self,
        simd: S,
        pencil: &mut Pencil,
        variables: &[f64],
        slowest: &mut [f64],
    ) -> bool {
        let (storage, last) = (self.band.storage(), slowest.len() - 1);
        self.stiffness.assemble(simd, &mut pencil.stiffness[..storage], variables);
        self.mass.assemble(simd, &mut pencil.mass[..storage], variables);
        if slowest[last] > 0.0 && pencil.lies_below(simd, &self.band, slowest[last]) {
            return true;
        }
        if !pencil.reduce(simd, &self.band) {
            return false;
        }
        for rank in 0..slowest.len().div_ceil(self.copies) {
            let Some(value) = pencil.eigenvalue(simd, rank, slowest[last]) else { break };
            let place = slowest.partition_point(|&known| known >= value);
            let later = &mut slowest[place..];
            let copies = self.copies.min(later.len());
            later.rotate_right(copies);
            later[..copies].fill(value);
        }
        true
    }
}

/// A sum of every variable's stiffness and mass, each brought to size 1 and given a weight that
/// depends on `draw` and has no pattern.
fn mixture(terms: &[Vec<Term>; 2], size: usize, variables: usize, draw: usize) -> Dense {
    let mut sum = vec![vec![0.0; size]; size];
    for (kind, terms) in terms.iter().enumerate() {
        let mut largest = vec![f64::MIN_POSITIVE; variables];
        for &(.., variable, entry) in terms {
            largest[variable] = largest[variable].max(entry.abs());
        }
        for &(i, j, variable, entry) in terms {
            let weight = libm::sin(((6 * variable + 3 * kind + draw + 1).pow(2)) as f64);
            sum[i][j] += (weight + 0.3f64.copysign(weight)) * (entry / largest[variable]);
        }
    }
    sum
}
