//! What the store promises when things go wrong, and pruning it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use retrial::internal::search::{Observations, Outcome, Recording, Snapshot, TracePoint};
use retrial::internal::store::{Record, RunKey, Store, Tag};

use crate::support::{DEMO, Project, repository};

pub const RUNS: &str = "reports/demo/runs.csv";

/// The `runs.csv` of an undisturbed run.
pub fn reference(manifest: &str) -> String {
    let project = Project::with(manifest);
    project.ok("run demo.yaml --jobs 1");
    project.read(RUNS)
}

pub fn records(project: &Project, store: &str) -> Vec<(RunKey, Record)> {
    let mut records = Vec::new();
    let store = Store::open(&project.path(store)).unwrap();
    let scanned = store.scan(|frame| {
        records.push((frame.key, frame.record().unwrap()));
        Ok(())
    });
    scanned.map(|_| records).unwrap()
}

/// The bytes of each segment.
pub fn snapshot(project: &Project, store: &str) -> BTreeMap<PathBuf, Vec<u8>> {
    let segments = Store::open(&project.path(store)).unwrap().segments().unwrap();
    segments.into_iter().map(|file| (file.clone(), fs::read(file).unwrap())).collect()
}

/// Runs again, which must make just the runs that the store lacks and give the `expected` bytes.
#[track_caller]
pub fn assert_resumes(project: &Project, options: &str, total: usize, expected: &str) {
    let stored = records(project, ".retrial").len();
    assert!(0 < stored && stored < total, "{stored} of {total} are stored");
    let plan = format!("{stored} stored, {} to run", total - stored);
    project.run(&format!("run demo.yaml {options}")).expect(0, &[&plan]);
    assert_eq!(project.read(RUNS), expected);
}

#[test]
fn a_torn_or_corrupt_record_is_redone() {
    let damages: [fn(&mut Vec<u8>); 4] = [
        |bytes| bytes.truncate(bytes.len() - 1),
        |bytes| bytes.truncate(bytes.len() / 2),
        |bytes| bytes[2000] ^= 1,
        |bytes| bytes[..4096].fill(0),
    ];
    for damage in damages {
        let project = Project::with(DEMO);
        project.ok("run demo.yaml");
        let expected = project.read(RUNS);
        let (segment, mut bytes) = snapshot(&project, ".retrial").pop_first().unwrap();
        damage(&mut bytes);
        fs::write(segment, bytes).unwrap();
        project.run("report demo.yaml").expect(1, &["the store lacks"]);
        assert_resumes(&project, "", 24, &expected);
    }
}

#[test]
#[cfg(unix)]
fn a_full_disk_is_explained_and_loses_nothing() {
    let project = Project::with(DEMO);
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -f 8; exec \"$0\" run demo.yaml", env!("CARGO_BIN_EXE_retrial")]);
    // Each segment may have the limit's size, so one thread is sure to stop at the first.
    limited.env("RAYON_NUM_THREADS", "1").current_dir(project.path(""));
    crate::support::finish(&mut limited).expect(1, &["cannot write to the store"]);
    assert_resumes(&project, "", 24, &reference(DEMO));
}

#[test]
fn processes_share_a_store() {
    let project = Project::with(DEMO);
    std::thread::scope(|scope| {
        for options in ["", "--out second", "", "--shard 1/2"] {
            let project = &project;
            scope.spawn(move || project.ok(&format!("run demo.yaml {options}")));
        }
    });
    let expected = reference(DEMO);
    assert_eq!(project.read(RUNS), expected);
    assert_eq!(project.read("second/demo/runs.csv"), expected);
    project.run("run demo.yaml").expect(0, &["24 stored"]);
}

#[test]
fn pruning_lists_first_and_removes_only_when_told() {
    let project = Project::with(&DEMO.replace("- gwo", "- gwo\n      - woa"));
    project.ok("run demo.yaml");
    // A copy of the segment with a torn end, as two processes and a crash would leave.
    let (segment, bytes) = snapshot(&project, ".retrial").pop_first().unwrap();
    fs::write(segment.with_file_name("9.log"), [&bytes[..], &bytes[..20]].concat()).unwrap();
    let info = project.ok("store info").stdout;
    assert!(info.contains("has 36 runs") && info.contains("36 repeated records and 1 damaged"));

    project.write("demo.yaml", DEMO);
    let before = snapshot(&project, ".retrial");
    let listed = project.ok("store prune demo.yaml").stdout;
    for words in ["To keep: 24 runs", "To remove: 12 runs", "12  woa", "Nothing was removed"] {
        assert!(listed.contains(words), "{listed}");
    }
    project.run("store prune gone.yaml --yes").expect(2, &["gone.yaml"]);
    assert_eq!(snapshot(&project, ".retrial"), before);

    assert!(project.ok("store prune demo.yaml --yes").stdout.contains("12  woa"));
    assert_eq!(records(&project, ".retrial").len(), 24);
    assert!(project.ok("store prune demo.yaml").stdout.contains("nothing to remove"));
    project.ok("report demo.yaml");
    assert_eq!(project.read(RUNS), reference(DEMO));
}

#[test]
fn pruning_keeps_quick_runs_if_asked() {
    let project = Project::with(&DEMO.replace("600", "6000"));
    project.ok("run demo.yaml --quick");
    assert!(project.ok("store prune demo.yaml").stdout.contains("To remove: 18 runs"));
    assert!(project.ok("store prune demo.yaml --quick").stdout.contains("nothing to remove"));
}

#[test]
fn pruning_refuses_a_store_in_use() {
    let project = Project::with(DEMO);
    project.ok("run demo.yaml");
    project.write("demo.yaml", DEMO.replace("seed: 1", "seed: 2"));
    let _writer = Store::open(&project.path(".retrial")).unwrap().writer().unwrap();
    project.run("store prune demo.yaml --yes").expect(1, &["another process is using"]);
    assert_eq!(records(&project, ".retrial").len(), 24);
}

#[test]
#[cfg(unix)]
fn pruning_that_fails_halfway_loses_nothing() {
    let project = Project::with(&DEMO.replace("runs: 4", "runs: 5"));
    project.ok("run demo.yaml");
    project.write("demo.yaml", DEMO);
    let before = snapshot(&project, ".retrial");
    let mut limited = std::process::Command::new("sh");
    let script = "ulimit -f 2; exec \"$0\" store prune demo.yaml --yes";
    limited.args(["-c", script, env!("CARGO_BIN_EXE_retrial")]).current_dir(project.path(""));
    crate::support::finish(&mut limited).expect(1, &["cannot rewrite"]);
    assert_eq!(snapshot(&project, ".retrial"), before);
}

#[test]
fn a_newer_store_is_refused() {
    let project = Project::with(DEMO);
    project.write(".retrial/format", "retrial store 2\n");
    for command in ["run demo.yaml", "store info", "store prune demo.yaml --yes", "merge .retrial"]
    {
        project.run(command).expect(2, &["has version 2"]);
    }
}

#[test]
fn a_store_of_version_1_decodes() {
    let (project, fixture) = (Project::new(), repository("tests/fixtures/store-1"));
    let mut merge = project.command("merge");
    crate::support::finish(merge.arg(fixture)).expect(0, &["shard 2/2 of demo is missing"]);

    let plain = Outcome {
        best: 1.25,
        violation: 0.0,
        x: vec![0.5, -1.0],
        evaluations: 1000,
        iterations: 33,
        reached: true,
        trace: vec![TracePoint { evaluations: 300, iterations: 9, value: 1.25 }],
        observations: None,
    };
    let snapshot =
        Snapshot { iteration: 7, members: vec![[5.0, 6.0]], best: [7.0, 8.0], mean_cost: 9.0 };
    let seen = Observations {
        recording: Recording { diversity: true, positions: false },
        diversity: vec![(1, 2.0)],
        diversity_peak: 3.0,
        diversity_mean: 4.0,
        snapshots: vec![snapshot],
    };
    let observed = Outcome { observations: Some(seen.into()), ..plain.clone() };
    let expected = (1..).zip([Ok(plain), Ok(observed), Err("it crashed".into())]);
    let expected = expected.map(|(run, result)| {
        let tag = Tag { algorithm: "Ä".into(), problem: "bowl".into(), dimension: 2, run };
        (RunKey([run as u8; 16]), Record { tag, result, seconds: 0.25 })
    });
    assert_eq!(records(&project, ".retrial"), expected.collect::<Vec<_>>());
}
