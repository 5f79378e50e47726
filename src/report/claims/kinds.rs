//! What can be claimed. In each view, algorithm 0 is the claim's and the others are its rivals.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Test;
use crate::analysis::stats::rank_sum;
use crate::analysis::verdict::Statistic;
use crate::analysis::{Measure, View};
use crate::input::Fault;
use crate::report::{SIGNIFICANCE, Text, counted, listed, significant_digits, text};

/// The algorithm's mean rank over the problems is lower than every rival's.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BestMeanRank {}

impl Test for BestMeanRank {
    fn check(&self, view: &View) -> Result<(), Fault> {
        check_count(view, None)
    }

    fn says(&self, _: &View) -> String {
        "has the best mean rank".into()
    }

    fn decide(&self, view: &View) -> (bool, Text) {
        let ranks = view.complete().friedman().mean_ranks;
        let Some(rival) = (1..ranks.len()).min_by(|&a, &b| ranks[a].total_cmp(&ranks[b])) else {
            return (false, "No problem has runs of every algorithm.".into());
        };
        let place = 1 + ranks.iter().filter(|&&rank| rank < ranks[0]).count();
        let (own, other, count) = (ranks[0], ranks[rival], ranks.len());
        let name = &view.algorithm(rival).label;
        (own < other, format!("Mean rank {own:.2}, place {place} of {count}; the best rival is {name} with {other:.2}.").into())
    }
}

/// The algorithm's mean is better than each rival's on enough problems.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Beats {
    /// On how many problems; all by default.
    at_least: Option<usize>,
    /// Whether a win must also be significant by the rank-sum test.
    #[serde(default)]
    significant: bool,
}

impl Test for Beats {
    fn check(&self, view: &View) -> Result<(), Fault> {
        check_count(view, self.at_least)
    }

    fn says(&self, view: &View) -> String {
        let how = if self.significant { "significantly " } else { "" };
        format!("{how}beats {} on {}", rivals(view), extent(view, self.at_least))
    }

    fn decide(&self, view: &View) -> (bool, Text) {
        let significant = |p, rival| {
            let test = rank_sum(&view.scores(p, 0), &view.scores(p, rival));
            test.p_value < SIGNIFICANCE && test.a12 > 0.5
        };
        let wins = |p, rival| {
            view.standing(p, 0) < view.standing(p, rival)
                && (!self.significant || significant(p, rival))
        };
        count_wins(view, self.at_least, wins)
    }
}

/// The algorithm's expected running time to the target is less than each rival's on enough problems.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FewerEvaluations {
    /// On how many problems; all by default.
    at_least: Option<usize>,
}

impl Test for FewerEvaluations {
    fn measure(&self) -> Option<Measure> {
        Some(Measure::Evaluations)
    }

    fn check(&self, view: &View) -> Result<(), Fault> {
        check_count(view, self.at_least)
    }

    fn says(&self, view: &View) -> String {
        format!("needs fewer evaluations than {} on {}", rivals(view), extent(view, self.at_least))
    }

    fn decide(&self, view: &View) -> (bool, Text) {
        count_wins(view, self.at_least, |p, rival| view.standing(p, 0) < view.standing(p, rival))
    }
}

/// The signed-rank test across the problems favours the algorithm against each rival.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SignificantlyBetter {
    /// Whether the p-values get Holm's correction.
    #[serde(default)]
    holm: bool,
}

impl Test for SignificantlyBetter {
    fn check(&self, view: &View) -> Result<(), Fault> {
        check_count(view, None)
    }

    fn says(&self, view: &View) -> String {
        format!("is significantly better than {}", rivals(view))
    }

    fn decide(&self, view: &View) -> (bool, Text) {
        let tests = view.complete().pairs(Some(0));
        let mut unbeaten = Vec::new();
        for pair in &tests {
            let p_value = if self.holm { pair.p_holm } else { pair.test.p_value };
            let behind = pair.test.negative.rank_sum <= pair.test.positive.rank_sum;
            if behind || p_value >= SIGNIFICANCE {
                let side = if behind { "ahead, " } else { "" };
                unbeaten.push(text![
                    &view.algorithm(pair.b).label,
                    " (",
                    side,
                    "p = ",
                    Text::number(p_value, 2),
                    ")"
                ]);
            }
        }
        let mut found = text![
            format!("Better at p < {SIGNIFICANCE} than {} of ", tests.len() - unbeaten.len()),
            counted(tests.len(), "rival")
        ];
        let holds = unbeaten.is_empty();
        if !holds {
            found.push(text!["; not than ", Text::join(unbeaten, ", ")]);
        }
        (holds, text![found, "."])
    }
}

/// No rival has a better value of a statistic, on enough problems. A tie counts for the algorithm.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Lowest {
    /// The statistic; `mean` by default.
    #[serde(default)]
    statistic: Statistic,
    /// On how many problems; all by default.
    at_least: Option<usize>,
}

impl Test for Lowest {
    fn measure(&self) -> Option<Measure> {
        Some(Measure::Value)
    }

    fn check(&self, view: &View) -> Result<(), Fault> {
        check_count(view, self.at_least)
    }

    fn says(&self, view: &View) -> String {
        format!(
            "has the best {}, alone or tied, on {}",
            self.statistic.title().to_lowercase(),
            extent(view, self.at_least)
        )
    }

    fn decide(&self, view: &View) -> (bool, Text) {
        let (won, lost): (Vec<usize>, Vec<usize>) =
            view.each_problem().partition(|&p| view.best_by(p, self.statistic).contains(&0));
        let mut found = format!(
            "Best or tied on {} of {}",
            won.len(),
            counted(view.problems().len(), "problem")
        );
        if (1..=5).contains(&lost.len()) {
            let beaten = lost.iter().map(|&p| match view.best_by(p, self.statistic).first() {
                Some(&best) => format!("{} ({})", view.problem_name(p), view.algorithm(best).label),
                None => view.problem_name(p),
            });
            found += &format!("; not on {}", listed(beaten));
        }
        (won.len() >= self.at_least.unwrap_or(view.problems().len()), format!("{found}.").into())
    }
}

/// The algorithm's feasible runs on one problem reach a cost.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reaches {
    /// The cost. Ours is rounded to as many digits before the two are compared.
    cost: f64,
    /// The statistic that must reach it; `best` by default.
    statistic: Option<Statistic>,
}

impl Test for Reaches {
    fn check(&self, view: &View) -> Result<(), Fault> {
        Fault::unless(
            view.problems().len() == 1,
            "problems",
            "a cost belongs to one problem; name it here",
        )?;
        Fault::unless(self.statistic != Some(Statistic::Sd), "statistic", "an SD is not a cost")
    }

    fn says(&self, view: &View) -> String {
        format!("reaches {} on {}", self.cost, view.problem_name(0))
    }

    fn decide(&self, view: &View) -> (bool, Text) {
        let (statistic, sample) = (self.statistic.unwrap_or(Statistic::Best), view.sample(0, 0));
        let Some(ours) = sample.summary.and_then(|summary| statistic.of(&summary)) else {
            return (false, "No run found a feasible point.".into());
        };
        // A round cost such as 2 or 100 says nothing of its precision, so some digits always count.
        const LEAST_DIGITS: usize = 4;
        let digits = significant_digits(&format!("{:e}", self.cost)).max(LEAST_DIGITS);
        let rounded = format!("{ours:.*e}", digits - 1).parse().unwrap_or(ours);
        let sense = view.problem(0).sense;
        let runs = counted(sample.feasible.len(), "feasible run");
        let holds = sense.minimized(rounded) <= sense.minimized(self.cost);
        let mut found = text![
            format!("The {} of {runs} is ", statistic.name()),
            Text::number(ours, digits + 1)
        ];
        let shortfall = 100.0 * (ours / self.cost - 1.0).abs();
        if !holds && shortfall < 100.0 {
            found.push(text![", a miss by ", Text::number(shortfall, 2), "%"]);
        }
        (holds, text![found, "."])
    }
}

fn check_count(view: &View, at_least: Option<usize>) -> Result<(), Fault> {
    if view.algorithms().len() < 2 {
        return Err(Fault::new("this claim needs a rival, and the study has only one algorithm"));
    }
    let (count, problems) = (at_least.unwrap_or(1), view.problems().len());
    Fault::unless(
        (1..=problems).contains(&count),
        "at_least",
        format!("expected 1 to {problems}, the number of problems, found {count}"),
    )
}

fn rivals(view: &View) -> String {
    listed(view.algorithms().skip(1).map(|rival| rival.label.clone()))
}

fn extent(view: &View, at_least: Option<usize>) -> String {
    match (at_least, view.problems().len()) {
        (_, 1) => view.problem_name(0),
        (Some(count), all) if count < all => format!("at least {count} of {all} problems"),
        (_, all) => format!("all {all} problems"),
    }
}

fn count_wins(
    view: &View,
    at_least: Option<usize>,
    wins: impl Fn(usize, usize) -> bool,
) -> (bool, Text) {
    let won = |rival| {
        view.each_problem().filter(|&p| view.sample(p, rival).size() > 0 && wins(p, rival)).count()
    };
    let counts: Vec<(usize, usize)> =
        view.each_algorithm().skip(1).map(|rival| (rival, won(rival))).collect();
    let all = view.problems().len();
    let parts =
        counts.iter().map(|&(rival, count)| format!("{} on {count}", view.algorithm(rival).label));
    let found = format!("Of {}, it is ahead of {}.", counted(all, "problem"), listed(parts));
    (counts.iter().all(|&(_, count)| count >= at_least.unwrap_or(all)), found.into())
}
