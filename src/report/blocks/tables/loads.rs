//! What a truss must carry.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::input::Fault;
use crate::problems::truss::Model;
use crate::report::blocks::Block;
use crate::report::{Cell, Output, Scope, Table};

/// The load cases and point masses of each truss.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Loads {}

impl Block for Loads {
    fn check(&self, scope: &Scope) -> Result<(), Fault> {
        scope.require(|problem| problem.truss.is_some(), "is not a truss")
    }

    fn render(&self, scope: &Scope, out: &mut Output) -> Result<(), Fault> {
        for p in scope.view.each_problem() {
            let (Some(model), name) = (&scope.view.problem(p).truss, scope.view.problem_name(p))
            else {
                continue;
            };
            for (what, table) in [("Loads", forces(model)), ("Masses", masses(model))] {
                let suffix =
                    if out.elements.is_empty() { String::new() } else { format!("{name} {what}") };
                if !table.rows.is_empty() {
                    out.table(&suffix, format!("{what} on {name}."), table);
                }
            }
        }
        Ok(())
    }
}

fn forces(model: &Model) -> Table {
    let axes = ["Fx", "Fy", "Fz"][..model.dimension]
        .iter()
        .map(|axis| with_unit(axis, &model.units.force));
    let mut table = Table::labels(["Case"]).prose(["Nodes"]).numbers(axes);
    for case in &model.load_cases {
        let loads = case
            .loads
            .iter()
            .map(|(node, force)| (model.nodes[*node].id, &force[..model.dimension]));
        table.group(&[Cell::text(&case.name)], rows(loads));
    }
    table.note("Each listed node takes the whole force.");
    table
}

fn masses(model: &Model) -> Table {
    let mut table =
        Table::default().prose(["Nodes"]).numbers([with_unit("Mass on each", &model.units.weight)]);
    let carrying = model.nodes.iter().filter(|node| node.mass != 0.0);
    table.group(&[], rows(carrying.map(|node| (node.id, std::slice::from_ref(&node.mass)))));
    table
}

/// A row for each distinct load, with the nodes that take it.
fn rows<'a>(loads: impl Iterator<Item = (u32, &'a [f64])>) -> Vec<Vec<Cell>> {
    let mut distinct: Vec<(&[f64], Vec<String>)> = Vec::new();
    for (node, load) in loads {
        match distinct.iter_mut().find(|(other, _)| *other == load) {
            Some((_, nodes)) => nodes.push(node.to_string()),
            None => distinct.push((load, vec![node.to_string()])),
        }
    }
    let row = |(load, nodes): (&[f64], Vec<String>)| {
        std::iter::once(Cell::text(nodes.join(", ")))
            .chain(load.iter().map(|&part| Cell::exact(part)))
            .collect()
    };
    distinct.into_iter().map(row).collect()
}

fn with_unit(quantity: &str, unit: &str) -> String {
    if unit.is_empty() { quantity.to_owned() } else { format!("{quantity} ({unit})") }
}
