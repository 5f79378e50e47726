//! Displacements and stresses under the load cases, four cases at a time.

use super::{Layout, Model};
use crate::numeric::linear::{Affine, Band, Quad, load, quads_mut, store};
use crate::numeric::{Isa, Vector, with_simd};

/// All that does not depend on the areas.
pub(super) struct Statics {
    band: Band,
    stiffness: Affine,
    /// For each four load cases, the forces on every row.
    forces: Vec<Vec<Quad>>,
    /// The members, if stress is limited.
    gauges: Vec<Gauge>,
    /// The rows in the order of the file's nodes, if displacement is limited.
    watched: Vec<usize>,
    displacement: f64,
}

/// What turns displacements into a member's stress constraint.
struct Gauge {
    /// Rows, each with the stress that a unit of displacement causes.
    terms: Vec<(usize, f64)>,
    /// The reciprocals of the signed limits in tension and in compression.
    per_limit: [f64; 2],
}

/// One run's memory.
pub(super) struct Solver<'a> {
    statics: &'a Statics,
    matrix: Vector,
    inverse: Vec<f64>,
    displacements: Vector,
}

impl Statics {
    pub fn new(model: &Model, layout: Layout) -> Self {
        let mut forces =
            vec![vec![[0.0; 4]; layout.band.size()]; model.load_cases.len().div_ceil(4)];
        for (index, case) in model.load_cases.iter().enumerate() {
            for &(node, force) in &case.loads {
                for (row, component) in layout.rows[node].into_iter().zip(force) {
                    row.into_iter().for_each(|row| forces[index / 4][row][index % 4] = component);
                }
            }
        }
        let gauges = model.members.iter().filter_map(|member| {
            let [tension, compression] = model.groups[member.group].stress?;
            let modulus = model.material.youngs_modulus / model.axis(member).0;
            let mut terms = layout.elongation(model, member);
            terms.iter_mut().for_each(|(_, share)| *share *= modulus);
            Some(Gauge { terms, per_limit: [1.0 / tension, -1.0 / compression] })
        });
        let rows = layout.rows.iter().flatten().flatten().copied();
        Self {
            forces,
            gauges: gauges.collect(),
            watched: rows.filter(|_| model.displacement.is_some()).collect(),
            displacement: model.displacement.unwrap_or(f64::INFINITY),
            band: layout.band,
            stiffness: layout.stiffness,
        }
    }

    pub fn solver(&self) -> Solver<'_> {
        Solver {
            statics: self,
            matrix: Vector::zeros(self.band.storage()),
            inverse: vec![0.0; self.band.size()],
            displacements: Vector::zeros(4 * self.band.size()),
        }
    }

    /// Writes the constraints of up to four cases, each case's after the other's.
    #[inline(always)]
    fn measure<S: Isa>(&self, simd: S, displacements: &[Quad], constraints: &mut [f64]) {
        let stride = self.gauges.len() + self.watched.len();
        let mut write = |index: usize, ratios: Quad| {
            for (case, ratio) in ratios.into_iter().enumerate() {
                if let Some(constraint) = constraints.get_mut(case * stride + index) {
                    *constraint = ratio - 1.0;
                }
            }
        };
        for (index, Gauge { terms, per_limit }) in self.gauges.iter().enumerate() {
            let mut stress = load(simd, &[0.0; 4]);
            for &(row, share) in terms {
                stress += load(simd, &displacements[row]) * share;
            }
            let mut ratios = [0.0; 4];
            store(&mut ratios, stress);
            write(index, ratios.map(|stress| stress * per_limit[usize::from(stress < 0.0)]));
        }
        for (index, &row) in (self.gauges.len()..).zip(&self.watched) {
            write(index, displacements[row].map(|moved| moved.abs() / self.displacement));
        }
    }
}

impl Solver<'_> {
    /// Fills the constraints of every load case. False if these areas leave a mechanism.
    pub fn constrain(&mut self, areas: &[f64], constraints: &mut [f64]) -> bool {
        let Self { statics, matrix, inverse, displacements } = self;
        let Statics { band, stiffness, forces, gauges, watched, .. } = statics;
        let batches = constraints.chunks_mut(4 * (gauges.len() + watched.len()));
        let displacements = quads_mut(displacements);
        with_simd!(|simd| {
            stiffness.assemble(simd, matrix, areas);
            if band.factor(simd, matrix, inverse, |_| 0.0).is_err() {
                return false;
            }
            for (forces, constraints) in forces.iter().zip(batches) {
                displacements.copy_from_slice(forces);
                band.solve(simd, matrix, inverse, displacements);
                statics.measure(simd, displacements, constraints);
            }
            true
        })
    }
}
