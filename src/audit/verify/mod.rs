//! Whether a report's folder holds what its own manifest gives.

mod cells;
mod copies;
mod slots;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};

use rayon::prelude::*;

use super::Folder;
use super::rows::{KEY, Key, Row, Rows, VALUES};
use crate::execute::perform;
use crate::input::InputError;
use crate::manifest::Experiment;
use crate::plan::{Job, Plan};
use crate::store::Record;
use slots::{Slot, Source};

/// A report that is being verified.
pub struct Audit<'a> {
    folder: &'a Folder,
    plan: &'a Plan<'a>,
    runs: Rows,
    failures: Rows,
    slots: Vec<Slot<'a>>,
}

/// What verifying found.
#[derive(Default)]
pub struct Findings {
    /// What is not as the manifest gives it.
    pub discrepancies: Vec<InputError>,
    /// Rows that differ where the code has been revised since, counted by that revision in words.
    pub outdated: BTreeMap<String, usize>,
    /// The version of the release that wrote the report.
    pub version: String,
    /// Whether the report is of a quick run.
    pub quick: bool,
    /// The runs that the report made itself.
    pub runs: usize,
    /// Those that were made again.
    pub repeated: usize,
    /// Those of them that failed then, and again now.
    pub failed: usize,
    /// The rows of results made elsewhere.
    pub imported: usize,
    /// Whether there is a `runs.parquet`.
    pub has_parquet: bool,
    /// The files whose checksums were compared.
    pub checksums: usize,
    /// The files that have a checksum but are not in the folder.
    pub absent: Vec<String>,
}

/// The first row of each run.
type Index<'a> = HashMap<Key, Row<'a>>;

impl<'a> Audit<'a> {
    /// Reads the folder's rows. `experiment` and `plan` are those of its own manifest.
    pub fn new(
        folder: &'a Folder,
        experiment: &'a Experiment,
        plan: &'a Plan<'a>,
    ) -> Result<Self, InputError> {
        Ok(Self {
            folder,
            plan,
            runs: Rows::runs(folder)?,
            failures: Rows::optional(folder, "failures.csv", &KEY)?,
            slots: slots::all(experiment, plan, &folder.provenance),
        })
    }

    /// The jobs to make again: all, or a `sample` spread over the pairs, with any whose point
    /// does not give its value. A sample is drawn afresh, so that nobody can know it beforehand.
    pub fn jobs(&self, sample: Option<usize>) -> Vec<usize> {
        let mut jobs: Vec<usize> = (0..self.plan.jobs.len()).collect();
        let Some(size) = sample.filter(|&size| size < jobs.len()) else { return jobs };
        let chance = RandomState::new();
        jobs.sort_by_cached_key(|&job| {
            let Job { pair, run, .. } = self.plan.jobs[job];
            let (draw, runs) = (chance.hash_one(pair), u64::from(self.plan.pairs[pair].runs));
            ((draw % runs + u64::from(run)) % runs, draw)
        });
        jobs.truncate(size);
        let index = index(&self.runs, &mut Vec::new());
        jobs.par_extend(self.slots.par_iter().filter_map(|slot| {
            let (job, row) = (slot.job()?, index.get(&slot.key())?);
            cells::is_suspect(*row, slot.problem).then_some(job)
        }));
        jobs.sort_unstable();
        jobs.dedup();
        jobs
    }

    /// Makes `jobs` again, showing each to `done`, and checks the whole folder.
    pub fn check(&self, jobs: &[usize], done: &(dyn Fn(&Job, &Record) + Sync)) -> Findings {
        let provenance = &self.folder.provenance;
        let mut found = Findings {
            version: provenance.version.clone(),
            quick: provenance.quick,
            ..Findings::default()
        };
        let rows = index(&self.runs, &mut found.discrepancies);
        let failures = index(&self.failures, &mut found.discrepancies);
        self.check_roll(&rows, &failures, &mut found);

        let mut waiting: HashMap<usize, Vec<&Slot>> =
            jobs.iter().map(|&job| (job, Vec::new())).collect();
        for slot in &self.slots {
            match (slot.job().and_then(|job| waiting.get_mut(&job)), rows.get(&slot.key())) {
                (Some(slots), _) => slots.push(slot),
                (None, Some(&row)) => found.discrepancies.extend(cells::compare(row, slot, None)),
                (None, None) => {}
            }
            found.runs += usize::from(slot.job().is_some());
            found.imported += usize::from(matches!(slot.source, Source::Imported(_)));
        }
        let repeat = |&job: &usize| {
            let record = perform(self.plan, &self.plan.jobs[job]);
            done(&self.plan.jobs[job], &record);
            let judge = |slot: &&'_ Slot| {
                let key = slot.key();
                let fault = match (&record.result, rows.get(&key), failures.get(&key)) {
                    (Ok(outcome), Some(&row), _) => cells::compare(row, slot, Some(outcome)),
                    (Err(cause), Some(row), _) => {
                        Some(row.error(format!("it fails here: {cause}")))
                    }
                    (Ok(_), None, Some(row)) => Some(row.error("it does not fail here")),
                    _ => None,
                };
                (fault, slot.revised.clone(), record.result.is_err())
            };
            waiting[&job].iter().map(judge).collect::<Vec<_>>()
        };
        for (fault, revised, failed) in jobs.par_iter().flat_map_iter(repeat).collect::<Vec<_>>() {
            found.repeated += 1;
            match (fault, revised) {
                (None, _) => found.failed += usize::from(failed),
                (Some(fault), None) => found.discrepancies.push(fault),
                (Some(_), Some(revised)) => {
                    *found.outdated.entry(revised.to_string()).or_default() += 1
                }
            }
        }
        found.discrepancies.sort_by_key(|fault| fault.place.as_ref().map(|place| place.line));
        copies::check_parquet(self.folder, &rows, &mut found);
        copies::check_files(self.folder, &mut found);
        found
    }

    /// Each of the manifest's runs has a row or has failed, and nothing else has a row.
    fn check_roll(&self, rows: &Index, failures: &Index, found: &mut Findings) {
        let (file, faults) = (&self.runs.file, &mut found.discrepancies);
        let added =
            self.runs.header.iter().filter(|name| !KEY.contains(name) && !VALUES.contains(name));
        faults.extend(added.map(|name| {
            InputError::on_line(
                file,
                1,
                format!("retrial writes no column `{}`", name.escape_debug()),
            )
        }));
        let mut expected = HashSet::new();
        for slot in &self.slots {
            let key = slot.key();
            match (rows.contains_key(&key), failures.get(&key)) {
                (true, Some(row)) => faults.push(row.error("it has a row in runs.csv too")),
                (false, Some(_)) if slot.job().is_some() => {}
                (false, _) => faults.push(InputError::of_file(file, format!("{key} is missing"))),
                (true, None) => {}
            }
            expected.insert(key);
        }
        let strays = self
            .runs
            .iter()
            .chain(self.failures.iter())
            .filter(|row| !expected.contains(&row.key()));
        faults.extend(strays.map(|row| row.error("the manifest has no such run")));
    }
}

/// Indexes `rows`, and adds a fault for each that repeats another.
fn index<'a>(rows: &'a Rows, faults: &mut Vec<InputError>) -> Index<'a> {
    let mut index = Index::with_capacity(rows.iter().len());
    for row in rows.iter() {
        let first = index.entry(row.key()).or_insert(row).line();
        if first != row.line() {
            faults.push(row.error(format!("it is a duplicate of line {first}")));
        }
    }
    index
}
