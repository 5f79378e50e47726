//! The rows that a manifest calls for.

use std::sync::Arc;

use crate::analysis::{ProblemInfo, Run};
use crate::audit::folder::Provenance;
use crate::audit::rows::Key;
use crate::manifest::{Experiment, StudySetup};
use crate::plan::{ENGINE_REVISION, Plan};

/// The place of one row.
pub(super) struct Slot<'a> {
    pair: Arc<Key>,
    run: u32,
    pub problem: &'a ProblemInfo,
    pub source: Source<'a>,
    /// How the code behind it has been revised since the report was made, if it has.
    pub revised: Option<Arc<str>>,
}

pub(super) enum Source<'a> {
    Job { index: usize, seed: u64 },
    Imported(&'a Run),
}

impl Slot<'_> {
    pub fn key(&self) -> Key {
        self.pair.with_run(self.run)
    }

    pub fn job(&self) -> Option<usize> {
        match self.source {
            Source::Job { index, .. } => Some(index),
            Source::Imported(_) => None,
        }
    }
}

pub(super) fn all<'a>(experiment: &'a Experiment, plan: &Plan, then: &Provenance) -> Vec<Slot<'a>> {
    let mut slots = Vec::new();
    for setup in &experiment.studies {
        let study = &setup.study;
        let pair = |p: usize, a: usize| {
            let problem = &study.problems[p];
            let key = Key::new(
                &study.name,
                &study.algorithms[a].label,
                &problem.label,
                problem.dimension,
            );
            (Arc::new(key), problem)
        };
        for p in 0..setup.tasks.len() {
            for a in 0..setup.contenders.len() {
                let ((pair, problem), revised) = (pair(p, a), revision(setup, p, a, then));
                slots.extend(plan.jobs_of(experiment.seed, setup, p, a).map(|index| {
                    let job = &plan.jobs[index];
                    let source = Source::Job { index, seed: plan.conditions(job).seed };
                    Slot {
                        pair: pair.clone(),
                        run: job.run,
                        problem,
                        source,
                        revised: revised.clone(),
                    }
                }));
            }
        }
        for imported in &setup.imported {
            let (pair, problem) = pair(imported.problem, imported.algorithm);
            slots.extend(imported.runs.iter().map(|run| {
                let source = Source::Imported(run);
                Slot { pair: pair.clone(), run: run.number, problem, source, revised: None }
            }));
        }
    }
    slots
}

fn revision(setup: &StudySetup, p: usize, a: usize, then: &Provenance) -> Option<Arc<str>> {
    let record = then.studies.iter().find(|record| record.name == setup.study.name)?;
    let (algorithm, problem) = (&setup.study.algorithms[a].name, &setup.study.problems[p].name);
    let parts = [
        ("the search engine".to_owned(), then.engine_revision, ENGINE_REVISION),
        (
            format!("`{algorithm}`"),
            record.algorithms.get(a)?.revision?,
            setup.contenders[a].origin.revision,
        ),
        (format!("`{problem}`"), record.problems.get(p)?.revision?, setup.tasks[p].origin.revision),
    ];
    let (what, then, now) = parts.into_iter().find(|(_, then, now)| then != now)?;
    Some(
        format!("the report has revision {then} of {what}, and this release has revision {now}")
            .into(),
    )
}
