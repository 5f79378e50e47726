//! The numbering of a model's degrees of freedom, and its matrices in that numbering.

use super::{MassMatrix, Member, Model};
use crate::numeric::linear::{Affine, Band};

/// A row, a column, the index of the variable that multiplies the entry, and the entry.
pub(super) type Term = (usize, usize, usize, f64);

/// A numbering that keeps the stiffness matrix narrow.
pub(super) struct Layout {
    /// The node and the axis of each row.
    pub freedoms: Vec<(usize, usize)>,
    /// The row of each node and axis that is free.
    pub rows: Vec<[Option<usize>; 3]>,
    pub band: Band,
    pub stiffness: Affine,
}

impl Layout {
    /// The cheapest to factorise among the file's order, sweeps along each axis and Cuthill-McKee.
    pub fn new(model: &Model) -> Self {
        let listed: Vec<usize> = (0..model.nodes.len()).collect();
        let mut orders = vec![listed.clone(), cuthill_mckee(model)];
        for axis in 0..model.dimension {
            let key = |node: usize, k: usize| model.nodes[node].position[(axis + k) % 3];
            let mut swept = listed.clone();
            for k in (0..3).rev() {
                swept.sort_by(|&a, &b| key(a, k).total_cmp(&key(b, k)));
            }
            orders.push(swept);
        }
        let both_ways = orders.iter().flat_map(|order| {
            [Self::numbered(model, order.iter()), Self::numbered(model, order.iter().rev())]
        });
        let best = both_ways.min_by_key(|layout| layout.band.work()).expect("there are orders");
        Self { stiffness: assembly(&best.band, best.stiffness_terms(model)), ..best }
    }

    /// With the nodes in this order, and no stiffness yet.
    fn numbered<'a>(model: &Model, order: impl Iterator<Item = &'a usize>) -> Self {
        let freedoms: Vec<_> =
            order.flat_map(|&node| model.free_axes(node).map(move |axis| (node, axis))).collect();
        let mut rows = vec![[None; 3]; model.nodes.len()];
        for (row, &(node, axis)) in freedoms.iter().enumerate() {
            rows[node][axis] = Some(row);
        }
        let spans = model.members.iter().filter_map(|member| {
            let touched = member.ends.iter().flat_map(|&end| rows[end]).flatten();
            touched.clone().min().zip(touched.max())
        });
        let band = Band::new(freedoms.len(), spans);
        Self { freedoms, rows, band, stiffness: Affine::from_iter([]) }
    }

    /// The rows that a member touches, each with its share in the member's elongation.
    pub fn elongation(&self, model: &Model, member: &Member) -> Vec<(usize, f64)> {
        let direction = model.axis(member).1;
        let shares = member.ends.into_iter().zip([-1.0, 1.0]).flat_map(|(end, sign)| {
            (0..3).filter_map(move |axis| Some((self.rows[end][axis]?, sign * direction[axis])))
        });
        shares.filter(|&(_, share)| share != 0.0).collect()
    }

    /// Both triangles of the stiffness matrix.
    pub fn stiffness_terms(&self, model: &Model) -> Vec<Term> {
        let mut terms = Vec::new();
        for member in &model.members {
            let (shares, stiffness) =
                (self.elongation(model, member), model.unit_stiffness(member));
            for &(i, a) in &shares {
                terms
                    .extend(shares.iter().map(|&(j, b)| (i, j, member.group, stiffness * (a * b))));
            }
        }
        terms
    }

    /// Both triangles of the mass matrix. Point masses belong to a variable after the last group's,
    /// which is always 1.
    pub fn mass_terms(&self, model: &Model) -> Vec<Term> {
        let (own, shared) = match model.mass_matrix {
            MassMatrix::Consistent => (1.0 / 3.0, 1.0 / 6.0),
            MassMatrix::Lumped => (0.5, 0.0),
        };
        let points = self.freedoms.iter().enumerate();
        let mut terms: Vec<Term> = points
            .map(|(i, &(node, _))| (i, i, model.groups.len(), model.nodes[node].mass))
            .collect();
        for member in &model.members {
            let ([a, b], mass) = (member.ends, model.unit_mass(member));
            for (from, to, share) in [(a, a, own), (b, b, own), (a, b, shared), (b, a, shared)] {
                let pairs =
                    (0..3).filter_map(|axis| self.rows[from][axis].zip(self.rows[to][axis]));
                terms.extend(pairs.map(|(i, j)| (i, j, member.group, share * mass)));
            }
        }
        terms
    }
}

/// The map from the variables to the upper triangle of `terms`, laid out by `band`.
pub(super) fn assembly(band: &Band, terms: Vec<Term>) -> Affine {
    let upper = terms.into_iter().filter(|(i, j, ..)| i <= j);
    upper.map(|(i, j, variable, entry)| (band.place(i, j), variable, entry)).collect()
}

/// The nodes breadth first, from a far end of each connected part.
fn cuthill_mckee(model: &Model) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); model.nodes.len()];
    let moves = |node: &usize| model.free_axes(*node).next().is_some();
    for [a, b] in
        model.members.iter().map(|member| member.ends).filter(|ends| ends.iter().all(moves))
    {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    neighbours.iter_mut().for_each(|list| list.sort_by_key(|&node| degrees[node]));
    let search = |start: usize, seen: &mut [bool]| {
        let (mut order, mut next) = (vec![start], 0);
        seen[start] = true;
        while let Some(&node) = order.get(next) {
            let fresh = |other: &&usize| !std::mem::replace(&mut seen[**other], true);
            order.extend(neighbours[node].iter().filter(fresh));
            next += 1;
        }
        order
    };
    let (mut order, mut seen) = (Vec::new(), vec![false; degrees.len()]);
    while let Some(start) = seen.iter().position(|seen| !seen) {
        let far = search(start, &mut seen.clone()).pop().unwrap_or(start);
        order.extend(search(far, &mut seen));
    }
    order
}
