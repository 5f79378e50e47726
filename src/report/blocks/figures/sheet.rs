//! What the figure blocks share: how much a figure shows, and how its panels are laid out.

use rayon::prelude::*;

use crate::analysis::{Run, Sample, View};
use crate::report::figure::{Frame, STYLE_COUNT, Size};
use crate::report::{Figure, Output, Panel, Scope, Text, counted, listed};

/// A figure shows this many problems at most, so that a vast study still gives a small page.
const MOST_PROBLEMS: usize = 120;
/// A curve sums up this many runs at most. More would not move it visibly.
const MOST_RUNS: usize = 1000;
/// More series than this need a larger panel.
const CROWD: usize = 12;

/// A figure in the making.
pub struct Sheet<'a> {
    /// The part of the block's scope that is shown.
    pub scope: Scope<'a>,
    /// The figure so far.
    pub figure: Figure,
}

/// What a panel is of.
pub struct Subject {
    /// The problem.
    pub p: usize,
    /// The algorithm or the load case, where a panel shows only one.
    pub part: usize,
    /// Its heading.
    pub name: String,
    /// The end of its file's name.
    pub suffix: String,
}

impl<'a> Sheet<'a> {
    /// A figure of as much of `view` as a figure can show.
    pub fn new(scope: &Scope<'a>, mut view: View<'a>) -> Self {
        let mut figure = Figure::default();
        let selection = &mut view.selection;
        for (chosen, most, noun) in [
            (&mut selection.problems, MOST_PROBLEMS, "problem"),
            (&mut selection.algorithms, STYLE_COUNT, "algorithm"),
        ] {
            if chosen.len() > most {
                let all = counted(chosen.len(), noun);
                figure.notes.push(format!("The first {most} of {all} are shown.").into());
                chosen.truncate(most);
            }
        }
        Self { scope: Scope { view, ..*scope }, figure }
    }

    /// A figure of the block's whole scope.
    pub fn of(scope: &Scope<'a>) -> Self {
        Self::new(scope, scope.view.clone())
    }

    /// A subject for each problem.
    pub fn problems(&self) -> Vec<Subject> {
        let scope = &self.scope;
        let subject = |p| Subject {
            p,
            part: 0,
            name: scope.view.problem_name(p),
            suffix: scope.panel_suffix(p),
        };
        scope.view.each_problem().map(subject).collect()
    }

    /// A subject for each algorithm on each problem.
    pub fn pairs(&mut self) -> Vec<Subject> {
        let view = &self.scope.view;
        if view.algorithms().len() == 1 {
            return self.problems();
        }
        let pair = |problem: &Subject, a: usize| {
            let label = &view.algorithm(a).label;
            let name = format!("{label} on {}", problem.name);
            Subject { p: problem.p, part: a, name, suffix: format!("{} {label}", problem.suffix) }
        };
        let problems = self.problems();
        let mut pairs: Vec<Subject> =
            problems.iter().flat_map(|p| view.each_algorithm().map(move |a| pair(p, a))).collect();
        if pairs.len() > MOST_PROBLEMS {
            let all = counted(pairs.len(), "pair");
            self.note(format!("The first {MOST_PROBLEMS} of {all} are shown."));
            pairs.truncate(MOST_PROBLEMS);
        }
        pairs
    }

    /// Draws a panel for each subject. `what` says what it shows, and `series` how many things.
    pub fn draw(
        &mut self,
        subjects: &[Subject],
        what: &str,
        series: usize,
        draw: impl Fn(&Scope, &Subject, &Frame) -> String + Sync,
    ) {
        let (size, across) = match (subjects.len(), series > CROWD) {
            (1, true) => (Size::Wide, 1),
            (1, false) | (_, true) => (Size::Medium, 2),
            (2 | 4, false) => (Size::Panel, 2),
            _ => (Size::Panel, 3),
        };
        let lone = subjects.len() == 1;
        let one = |subject: &Subject| {
            let frame = Frame::new(format!("{what}: {}", subject.name), size).headed(&subject.name);
            let svg = draw(&self.scope, subject, &frame);
            panel(if lone { "" } else { &subject.suffix }, frame, svg)
        };
        self.figure.panels = subjects.par_iter().map(one).collect();
        self.figure.across = across;
    }

    /// Adds a note.
    pub fn note(&mut self, note: impl Into<Text>) {
        self.figure.notes.push(note.into());
    }

    /// Notes that only the first runs are drawn on, if [`traced`] leaves any out.
    pub fn note_run_limit(&mut self) {
        if self.scope.view.samples().any(|(_, _, sample)| sample.runs.len() > MOST_RUNS) {
            self.note(format!("A curve rests on the first {}.", counted(MOST_RUNS, "run")));
        }
    }

    /// The algorithms, by name if they are few.
    pub fn algorithms(&self) -> String {
        few(self.scope.view.algorithms().map(|algorithm| algorithm.label.clone()), "algorithm")
    }

    /// Puts the figure on the page.
    pub fn finish(self, out: &mut Output, caption: impl Into<Text>) {
        out.figure("", caption, self.figure);
    }
}

/// A panel that `frame` describes.
pub fn panel(suffix: &str, frame: Frame, svg: String) -> Panel {
    Panel { suffix: suffix.to_owned(), alt: frame.title, svg }
}

/// Up to three names as a list, and more as their number.
pub fn few(names: impl IntoIterator<Item = String>, noun: &str) -> String {
    let names: Vec<String> = names.into_iter().collect();
    if names.len() <= 3 { listed(names) } else { counted(names.len(), noun) }
}

/// The finished runs that a curve rests on.
pub fn traced(sample: &Sample) -> &[Run] {
    &sample.runs[..sample.runs.len().min(MOST_RUNS)]
}

/// Why some samples give nothing to draw.
pub fn excuse<'a>(samples: impl IntoIterator<Item = &'a Sample> + Clone) -> String {
    let all = |test: fn(&Sample) -> bool| samples.clone().into_iter().all(test);
    let reason = if all(|sample| sample.size() == 0) {
        "no runs"
    } else if all(|sample| sample.runs.is_empty()) {
        "every run failed"
    } else if all(|sample| sample.feasible.is_empty()) {
        "no feasible point"
    } else {
        "nothing was recorded"
    };
    reason.to_owned()
}
