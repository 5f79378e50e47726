//! Every run as a row of a polars frame, and that frame as CSV and Parquet.

use polars::prelude::*;
use rayon::prelude::*;

use super::{CellRuns, Run, Study};
use crate::search::Sense;

/// The columns of users' own words.
const LABELS: [&str; 3] = ["study", "algorithm", "problem"];
/// The columns that the analysis needs and the files leave out.
const PRIVATE: [&str; 2] = ["cell", "seconds"];

/// A row for each finished run: study by study, then by problem, algorithm and run.
pub struct RunsFrame(DataFrame);

struct Row<'a> {
    study: &'a str,
    algorithm: &'a str,
    problem: &'a str,
    dimension: Option<u32>,
    sense: Sense,
    cell: u32,
    run: &'a Run,
}

impl RunsFrame {
    pub(super) fn new(studies: &[&Study], cells: &[Vec<CellRuns>]) -> PolarsResult<Self> {
        let mut rows = Vec::new();
        let places = studies
            .iter()
            .zip(cells)
            .flat_map(|(study, cells)| cells.iter().enumerate().map(move |cell| (study, cell)));
        for (cell, (study, (index, CellRuns { runs, .. }))) in (0..).zip(places) {
            let width = study.algorithms.len();
            let problem = &study.problems[index / width];
            rows.extend(runs.iter().map(|run| Row {
                study: &study.name,
                algorithm: &study.algorithms[index % width].label,
                problem: &problem.label,
                dimension: problem.dimension.map(|dimension| dimension as u32),
                sense: problem.sense,
                cell,
                run,
            }));
        }
        macro_rules! column {
            ($name:literal, $row:ident => $value:expr) => {
                Column::new($name.into(), rows.iter().map(|$row| $value).collect::<Vec<_>>())
            };
        }
        let known = |count: u64, row: &Row| (row.run.outcome.evaluations > 0).then_some(count);
        let points: Vec<String> = rows.par_iter().map(|row| spaced(&row.run.outcome.x)).collect();
        let columns = vec![
            column!("study", row => row.study),
            column!("algorithm", row => row.algorithm),
            column!("problem", row => row.problem),
            column!("dimension", row => row.dimension),
            column!("run", row => row.run.number),
            column!("seed", row => row.run.seed),
            column!("best", row => row.run.outcome.best),
            column!("violation", row => Some(row.run.outcome.violation).filter(|v| !v.is_nan())),
            column!("feasible", row => row.run.outcome.feasible()),
            column!("evaluations", row => known(row.run.outcome.evaluations, row)),
            Column::new("x".into(), points),
            column!("iterations", row => row.run.seed.map(|_| row.run.outcome.iterations)),
            column!("sense", row => row.sense.name()),
            column!("cell", row => row.cell),
            column!("seconds", row => row.run.seconds),
        ];
        DataFrame::new(rows.len(), columns).map(Self)
    }

    /// Reads the bytes of `runs.parquet`.
    pub fn from_parquet(bytes: Vec<u8>) -> PolarsResult<Self> {
        ParquetReader::new(std::io::Cursor::new(bytes)).finish().map(Self)
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.0.height()
    }

    /// The numbers of each cell that has runs, in the cells' order.
    pub(super) fn by_cell(&self) -> PolarsResult<Vec<DataFrame>> {
        if self.height() == 0 {
            return Ok(Vec::new());
        }
        self.0
            .select(["cell", "best", "feasible", "evaluations", "seconds"])?
            .partition_by_stable(["cell"], false)
    }

    /// The bytes of `runs.csv`.
    pub fn csv(&self) -> PolarsResult<Vec<u8>> {
        let mut frame = self.0.drop_many(PRIVATE);
        for name in LABELS {
            let labels = frame.column(name)?.str()?;
            if labels.iter().flatten().any(is_formula) {
                let guarded: Vec<String> = labels.iter().flatten().map(inert).collect();
                frame.with_column(Column::new(name.into(), guarded))?;
            }
        }
        let mut bytes = Vec::new();
        CsvWriter::new(&mut bytes).finish(&mut frame)?;
        Ok(bytes)
    }

    /// The bytes of `runs.parquet`. Full-precision digits hardly compress, so it does not try.
    pub fn parquet(&self) -> PolarsResult<Vec<u8>> {
        let mut bytes = Vec::new();
        let writer =
            ParquetWriter::new(&mut bytes).with_compression(ParquetCompression::Uncompressed);
        writer
            .with_statistics(StatisticsOptions::empty())
            .finish(&mut self.0.drop_many(PRIVATE))?;
        Ok(bytes)
    }
}

/// The shortest digits that read back as exactly `value`.
pub fn full_precision(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

fn spaced(point: &[f64]) -> String {
    point.iter().map(|&x| full_precision(x)).collect::<Vec<_>>().join(" ")
}

fn is_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@'])
}

/// Text for a CSV field, with an apostrophe in front if a spreadsheet would take it for a formula.
pub fn inert(text: &str) -> String {
    if is_formula(text) { format!("'{text}") } else { text.to_owned() }
}
