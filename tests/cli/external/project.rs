//! A throwaway folder of user files, and a problem that notes every point.

use std::fs;
use std::process::Command;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use retrial::internal::external::{self, External};
use retrial::internal::input::Fault;
use retrial::internal::numeric::Random;
use retrial::internal::search::{
    Algorithm, Budget, Conditions, Failure, Objective, Outcome, Problem, Profile, Space, Trial,
};
use serde_json::{Map, Value};

pub use crate::support::python;

/// The usual project, with the entries of a manifest read straight into it.
pub struct Project(crate::support::Project);

impl std::ops::Deref for Project {
    type Target = crate::support::Project;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        // A name that would break any command that is built as text.
        let project = Self(crate::support::Project::named("it's $a \"é\" "));
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    /// What a child has written to a file, if anything.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder().join(name)).unwrap_or_default()
    }

    pub fn try_algorithm(&self, entry: &str) -> Result<External<dyn Algorithm>, Fault> {
        let (kind, mut keys) = split(entry);
        let params = keys.remove("params").and_then(|params| params.as_object().cloned());
        external::algorithm(&kind, &keys, &params.unwrap_or_default(), self.folder())
    }

    pub fn algorithm(&self, entry: &str) -> External<dyn Algorithm> {
        self.try_algorithm(entry).unwrap()
    }

    pub fn try_problem(&self, entry: &str) -> Result<External<dyn Problem>, Fault> {
        let (kind, keys) = split(entry);
        external::problem(&kind, &keys, self.folder())
    }

    pub fn problem(&self, entry: &str) -> External<dyn Problem> {
        self.try_problem(entry).unwrap()
    }

    /// The process ids that children have written to the file `pids`.
    pub fn pids(&self) -> Vec<String> {
        self.read("pids").split_whitespace().map(String::from).collect()
    }

    pub fn assert_all_ended(&self) {
        let pids = self.pids();
        assert!(!pids.is_empty(), "no child wrote its id");
        assert!(soon(|| !pids.iter().any(|pid| is_running(pid))), "one of {pids:?} is left");
    }
}

fn split(entry: &str) -> (String, Map<String, Value>) {
    let mut keys: Map<String, Value> = serde_yaml::from_str(entry).unwrap();
    (keys.remove("use").unwrap().as_str().unwrap().to_owned(), keys)
}

pub fn is_running(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    state.trim_ascii().first().is_some_and(|&state| state != b'Z')
}

pub fn soon(holds: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !holds() && start.elapsed() < Duration::from_secs(30) {
        std::thread::sleep(Duration::from_millis(20));
    }
    holds()
}

/// The sum of squares on [-5, 10] in each variable.
pub struct Bowl {
    profile: Profile,
    seen: Mutex<Vec<Vec<f64>>>,
}

impl Bowl {
    pub fn new(dimension: usize) -> Self {
        Self { profile: Profile::new(Space::cube(dimension, -5.0, 10.0)), seen: Mutex::default() }
    }

    /// The points since the last call.
    pub fn seen(&self) -> Vec<Vec<f64>> {
        std::mem::take(&mut self.seen.lock().unwrap())
    }
}

impl Problem for Bowl {
    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn objective(&self, _: Option<Random>) -> Result<Box<dyn Objective + '_>, Failure> {
        Ok(Box::new(|x: &[f64], _: &mut [f64]| {
            self.seen.lock().unwrap().push(x.to_vec());
            x.iter().map(|x| x * x).sum()
        }))
    }
}

pub fn evaluations(count: u64) -> Budget {
    Budget { evaluations: Some(count), ..Budget::default() }
}

pub fn iterations(count: u64) -> Budget {
    Budget { iterations: Some(count), ..Budget::default() }
}

pub fn run(
    algorithm: &External<dyn Algorithm>,
    problem: &dyn Problem,
    seed: u64,
    budget: Budget,
) -> Result<Outcome, Failure> {
    Trial::run(&*algorithm.value, problem, Conditions { seed, budget, ..Conditions::default() })
}

#[track_caller]
pub fn assert_says(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}
