//! Nodes and members, and whether they make a structure.

use super::{Ids, MAGNITUDES, vector};
use crate::input::{Fault, Within};
use crate::numeric::{Vector, with_simd};
use crate::problems::truss::file::Id;
use crate::problems::truss::model::AXES;
use crate::problems::truss::{Layout, Member, Model, Node};

/// A member is of zero length below this share of the longest.
const SHORTEST: f64 = 1e-9;
/// A node is loose if less than this share of its members' stiffness holds it in some direction.
const LOOSEST: f64 = 1e-11;

pub(super) fn node(row: &[f64], dimension: usize) -> Result<Node, Fault> {
    let id = row.first().map(|&id| id as Id).filter(|&id| f64::from(id) == row[0]);
    let id = id.ok_or_else(|| Fault::new("a node starts with its id, a whole number"))?;
    let position = vector(&row[1..], dimension, &format!("coordinates of node {id}"))?;
    Ok(Node { id, position, fixed: [false; 3], mass: 0.0 })
}

pub(super) fn member(
    &[id, from, to, group]: &[Id; 4],
    nodes: &Ids,
    groups: &Ids,
) -> Result<Member, Fault> {
    let find = |ids: &Ids, wanted: Id, column: usize| {
        ids.find(wanted).map_err(|fault| Fault::new(format!("{fault} in member {id}")).at(column))
    };
    let ends = [find(nodes, from, 1)?, find(nodes, to, 2)?];
    Ok(Member { id, ends, group: find(groups, group, 3)? })
}

/// Refuses a member of zero length, and a group that has no member.
pub(super) fn check_members(model: &Model) -> Result<(), Fault> {
    let lengths = model.members.iter().map(|member| model.axis(member).0);
    let least = MAGNITUDES.0.max(SHORTEST * lengths.clone().fold(0.0, f64::max));
    let mut used = vec![false; model.groups.len()];
    for (index, (member, length)) in model.members.iter().zip(lengths).enumerate() {
        let (id, [from, to]) = (member.id, member.ends.map(|end| model.nodes[end].id));
        let message =
            format!("member {id} has zero length: nodes {from} and {to} are at one place");
        Fault::unless(length >= least, index, message).within("members")?;
        used[member.group] = true;
    }
    used.iter().position(|used| !used).map_or(Ok(()), |index| {
        let message = format!("no member belongs to the group `{}`", model.groups[index].name);
        Err(Fault::new(message).at(index).at("groups"))
    })
}

/// Refuses a mechanism. Positive areas cannot make or mend one, so equal areas tell.
pub(super) fn check_rigid(model: &Model) -> Result<(), Fault> {
    let Layout { band, stiffness, freedoms, .. } = Layout::new(model);
    if freedoms.is_empty() {
        return Err(Fault::new("the supports hold every node, so nothing is left to analyse"));
    }
    let mut attached = vec![0.0; model.nodes.len()];
    for member in &model.members {
        member.ends.iter().for_each(|&end| attached[end] += model.unit_stiffness(member));
    }
    let (mut matrix, mut inverse) = (Vector::zeros(band.storage()), vec![0.0; band.size()]);
    let areas = vec![1.0; model.groups.len()];
    let factored = with_simd!(|simd| {
        stiffness.assemble(simd, &mut matrix, &areas);
        band.factor(simd, &mut matrix, &mut inverse, |row| LOOSEST * attached[freedoms[row].0])
    });
    factored.map_err(|row| {
        let (node, axis) = freedoms[row];
        let (id, axis) = (model.nodes[node].id, AXES[axis]);
        let cause = match attached[node] {
            0.0 => format!("no member joins node {id}"),
            _ => format!("node {id} can move along {axis} without stretching a member"),
        };
        Fault::new(format!("the truss is a mechanism: {cause}; add a member or a support")).at(node)
    })
}
