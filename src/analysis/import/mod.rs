//! Results made elsewhere, read from tables in long or wide form.

mod layout;
mod reader;

use std::path::{Path, PathBuf};

use crate::input::InputError;
use crate::input::table::Table;
use crate::search::Sense;
use reader::Reader;

/// One run, or one summary that stands for an algorithm's runs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Run {
    /// Its final objective, in the problem's own sense; NaN if an infeasible run gives none.
    pub best: f64,
    /// Whether it found a feasible point with a finite objective.
    pub feasible: bool,
    /// The evaluations that it spent, if the file says.
    pub evaluations: Option<u64>,
}

/// What a [`Sample`] is of.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Subject {
    /// The study, if the file has such a column.
    pub study: Option<String>,
    /// The algorithm's name.
    pub algorithm: String,
    /// The problem's name.
    pub problem: String,
    /// The problem's dimension, if the file has such a column.
    pub dimension: Option<usize>,
}

/// The runs of one algorithm on one problem.
#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    /// Whose they are, and on what.
    pub subject: Subject,
    /// The problem's sense, if the file has such a column.
    pub sense: Option<Sense>,
    /// At least one run, in the order read.
    pub runs: Vec<Run>,
    /// The file of its first run.
    pub file: PathBuf,
    /// That run's line.
    pub line: usize,
}

/// The results in one or more files.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Results {
    /// The samples, in the order of their first runs.
    pub samples: Vec<Sample>,
    /// What was skipped, missing or assumed, to be shown as warnings.
    pub remarks: Vec<InputError>,
}

impl Results {
    /// Reads and joins `files`. A run that is given twice is an error.
    pub fn read(files: &[impl AsRef<Path>]) -> Result<Self, InputError> {
        let files: Vec<&Path> = files.iter().map(AsRef::as_ref).collect();
        let mut reader = Reader::new(&files);
        for (index, file) in files.iter().enumerate() {
            reader.add(index, &Table::read(file, &layout::known_names())?)?;
        }
        Ok(reader.finish())
    }
}
