//! The figures of how runs went, against a log of every evaluation.

use super::drawing::{BLUE, Drawing, Point, VERMILION, is_near, number};
use super::replay::{EVALUATIONS, Log, SWARM, logs, project, sphere};

/// The iterations that end within the budget, after the first swarm.
const ITERATIONS: usize = EVALUATIONS / SWARM - 1;

fn ascending(logs: &[Log], evaluations: usize) -> Vec<f64> {
    let mut bests: Vec<f64> = logs.iter().map(|log| log.best(evaluations)).collect();
    bests.sort_by(f64::total_cmp);
    bests
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.into_iter().collect();
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
fn convergence_follows_the_best_value_so_far() {
    let ids = ["median", "mean", "best", "first"];
    let blocks = ids.map(|id| format!("{{use: convergence, id: {id}, statistic: {id}}}")).join(",");
    let project = project(&(blocks + ", {use: convergence, id: steps, against: iterations}"));
    let logs = logs(&project);
    let drawings = ids.map(|id| Drawing::read(&project, id));
    let winner = logs.iter().find(|log| log.best(EVALUATIONS) == ascending(&logs, EVALUATIONS)[0]);
    for spent in 1..EVALUATIONS {
        let bests = ascending(&logs, spent);
        let wanted = [bests[2], mean(bests), winner.unwrap().best(spent), logs[0].best(spent)];
        for (drawing, value) in drawings.iter().zip(wanted) {
            drawing.assert_curve(BLUE, [spent as f64 + 0.5, value]);
        }
    }
    for quartile in [1, 3] {
        let value = ascending(&logs, EVALUATIONS)[quartile];
        drawings[0].assert_mark("opacity", [EVALUATIONS as f64, value]);
    }
    assert!(drawings[1].styled("opacity").is_empty());
    let steps = Drawing::read(&project, "steps");
    for iteration in 1..ITERATIONS {
        let median = ascending(&logs, (iteration + 1) * SWARM)[2];
        steps.assert_curve(BLUE, [iteration as f64 + 0.5, median]);
    }
}

#[test]
fn a_box_spans_the_quartiles() {
    let project = project("{use: boxplot, id: box}");
    let (drawing, bests) =
        (Drawing::read(&project, "box"), ascending(&logs(&project), EVALUATIONS));
    let median = drawing.styled("stroke-width:24;")[0];
    let outline = *drawing.styled(BLUE).iter().find(|shape| shape.len() == 4).unwrap();
    for (drawn, value) in [outline[0], median[0], outline[1]].iter().zip(&bests[1..]) {
        assert!(is_near(drawn[0], drawing.place(0, *value)), "{value} at {drawn:?}");
    }
}

#[test]
fn the_ecdf_counts_the_targets_reached() {
    let project = project("{use: ecdf, id: ecdf}");
    let (drawing, logs) = (Drawing::read(&project, "ecdf"), logs(&project));
    for spent in (1..=50).chain([EVALUATIONS]) {
        let reached = |step| {
            let target = 10f64.powf(2.0 - f64::from(step) / 5.0);
            mean(logs.iter().map(|log| if log.best(spent) <= target { 100.0 } else { 0.0 }))
        };
        drawing.assert_curve(BLUE, [spent as f64 + 0.3, mean((0..=50).map(reached))]);
    }
}

fn diversity(swarm: &[Point]) -> f64 {
    mean([0, 1].map(|j| {
        let mut column: Vec<f64> = swarm.iter().map(|member| member[j]).collect();
        column.sort_by(f64::total_cmp);
        let median = (column[SWARM / 2 - 1] + column[SWARM / 2]) / 2.0;
        mean(column.iter().map(|x| (x - median).abs()))
    }))
}

#[test]
fn exploration_is_diversity_as_a_share_of_its_peak() {
    let project = project("{use: diversity, id: course}, {use: diversity-means, id: means}");
    let logs = logs(&project);
    let exploration = |iteration| {
        mean(logs[..3].iter().map(|log| {
            let peak = (1..=ITERATIONS).map(|t| diversity(log.swarm(t))).fold(0.0, f64::max);
            100.0 * diversity(log.swarm(iteration)) / peak
        }))
    };
    let course = Drawing::read(&project, "course");
    for iteration in 1..=ITERATIONS {
        course.assert_curve(BLUE, [iteration as f64, exploration(iteration)]);
        course.assert_curve(VERMILION, [iteration as f64, 100.0 - exploration(iteration)]);
    }
    let printed = number(Drawing::read(&project, "means").beside("sphere")).unwrap();
    assert!((printed - mean((1..=ITERATIONS).map(exploration))).abs() <= 0.05, "{printed}");
}

#[test]
fn a_search_is_drawn_where_it_went() {
    let project = project("{use: search-history, id: run}, {use: agents, id: map, iterations: 2}");
    let log = &logs(&project)[0];
    let [history, trajectory, values] = ["history", "trajectory", "values"]
        .map(|part| Drawing::read(&project, &format!("run-sphere-{part}")));
    for iteration in 1..=ITERATIONS {
        let (at, best) = (iteration as f64, log.best_point((iteration + 1) * SWARM));
        trajectory.assert_curve(BLUE, [at, best[0]]);
        trajectory.assert_curve(VERMILION, [at, best[1]]);
        values.assert_curve(BLUE, [at, sphere(best)]);
        values.assert_curve(VERMILION, [at, mean(log.swarm(iteration).iter().map(|x| sphere(*x)))]);
    }
    history.assert_mark("stroke-width:30;", log.swarm(1)[0]);
    let map = Drawing::read(&project, "map");
    for &agent in log.swarm(2) {
        map.assert_mark(&format!("fill:{VERMILION}"), agent);
    }
    let [x, y] = map.point(log.best_point(3 * SWARM));
    let radii =
        log.swarm(2).iter().map(|&agent| map.point(agent)).map(|[a, b]| (a - x).hypot(b - y));
    let radii: Vec<f64> = radii.collect();
    let arcs: Vec<_> = map.styled("opacity").into_iter().filter(|arc| arc.len() > 2).collect();
    assert!(!arcs.is_empty());
    for [a, b] in arcs.concat() {
        assert!(radii.iter().any(|&radius| is_near((a - x).hypot(b - y), radius)));
    }
}
