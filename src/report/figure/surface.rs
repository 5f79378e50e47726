//! A function of two variables as a lit surface in space.

use super::axes::{GRID, SPINE};
use super::canvas::{Anchor, Canvas, Font, Frame, MARGIN, Pen};
use super::contour::Grid;
use super::palette::{Colour, HEIGHTS};
use super::scale::{Axis, Room, Scale};
use super::text::{text_width, widest};
use super::{Point, between};

/// Colours and degrees of shadow are few, so that facets share their paint.
const TINTS: f64 = 28.0;
const SHADOWS: f64 = 6.0;
/// The share of the floor's width on the page that the first coordinate takes.
const TURN: f64 = 0.56;

/// A surface over a [`Grid`]. About 41 points a side give a smooth figure of modest size.
#[derive(Debug, Clone)]
pub struct Surface<'a> {
    /// The function.
    pub grid: &'a Grid,
}

/// A parallel projection of the unit cube, whose corner at the origin is nearest.
struct View {
    near: Point,
    /// Where a step along each edge leads on the page.
    edges: [Point; 3],
}

impl View {
    fn project(&self, point: [f64; 3]) -> Point {
        [0, 1].map(|i| self.near[i] + (0..3).map(|k| point[k] * self.edges[k][i]).sum::<f64>())
    }
}

impl Surface<'_> {
    /// Draws the surface.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let (sorted, height) = (self.grid.sorted(), 0.66 * frame.size.plot_height());
        let z = Scale::new(&Axis::linear(""), sorted.iter().copied(), Room::Up(height * 1.15));
        let [x, y] = self.grid.ranges.map(|[low, high]| {
            Scale::new(&Axis::linear("").spanning(low, high), [], Room::Across(0.5 * canvas.width))
        });
        let labels =
            |scale: &Scale| widest(scale.ticks.iter().map(|tick| &tick.label), Font::TICK.size);
        let left = MARGIN + (labels(&z).max(labels(&y)) + 8.0).max(40.0);
        let width = (canvas.width - MARGIN - (labels(&x) + 6.0).max(26.0) - left).min(420.0);
        let (along, across) = (TURN * width, (1.0 - TURN) * width);
        let edges = [[along, -0.42 * across], [-across, -0.42 * along], [0.0, -height]];
        let view =
            View { near: [left + across, canvas.bottom + 4.0 + height + 0.42 * width], edges };
        draw_walls(&mut canvas, &view, [&x, &y, &z]);
        self.draw_facets(&mut canvas, &view, &z, &sorted);
        draw_labels(&mut canvas, &view, [&x, &y, &z]);
        canvas.bottom = view.near[1] + 20.0;
        canvas.finish()
    }

    fn draw_facets(&self, canvas: &mut Canvas, view: &View, z: &Scale, sorted: &[f64]) {
        let cells = self.grid.side - 1;
        let ends =
            sorted.first().zip(sorted.last()).and_then(|(&a, &b)| z.share(a).zip(z.share(b)));
        let (lowest, highest) = ends.unwrap_or((0.0, 1.0));
        let facet = |column: usize, row: usize| {
            let nodes =
                [[column, row], [column + 1, row], [column + 1, row + 1], [column, row + 1]];
            let values = nodes.map(|[column, row]| self.grid.value(column, row));
            let [a, b, c, d] = values.map(|value| z.share(value));
            let heights = [a?, b?, c?, d?];
            let corner = |i: usize| {
                let [x, y] = nodes[i].map(|index| index as f64 / cells as f64);
                view.project([x, y, heights[i]])
            };
            // Colour follows height and rank together, so that a flat valley still shows its floor.
            let mean = values.iter().map(|value| value / 4.0).sum::<f64>();
            let rank = sorted.partition_point(|&value| value < mean) as f64 / sorted.len() as f64;
            let height =
                (heights.iter().sum::<f64>() / 4.0 - lowest) / (highest - lowest).max(1e-9);
            let tint = (between(height, rank, 0.35) * TINTS).round() as u8;
            Some((tint, shadow(heights, cells), [0, 1, 2, 3].map(corner)))
        };
        // Facets on one diagonal are equally far, and hide only those on farther ones.
        for diagonal in (0..2 * cells - 1).rev() {
            let columns = diagonal.saturating_sub(cells - 1)..=diagonal.min(cells - 1);
            let mut facets: Vec<_> =
                columns.filter_map(|column| facet(column, diagonal - column)).collect();
            facets.sort_by_key(|facet| (facet.0, facet.1));
            for (tint, shadow, corners) in facets {
                let dark = Colour::fixed(0x10102a);
                let colour = Colour::along(&HEIGHTS, f64::from(tint) / TINTS);
                let colour = colour.mix(dark, 0.36 * f64::from(shadow) / SHADOWS);
                canvas.polygon(corners, Pen::line(colour.mix(dark, 0.14), 0.4).filled(colour));
            }
        }
    }
}

/// How far a facet turns from a light at the upper left, in whole degrees of shadow.
fn shadow([a, b, c, d]: [f64; 4], cells: usize) -> u8 {
    let [x, y] = [b + c - a - d, c + d - a - b].map(|rise| 0.3 * rise * cells as f64);
    let light = (0.62 * x - 0.1 * y + 0.78) / (x * x + y * y + 1.0).sqrt();
    ((1.0 - light).clamp(0.0, 1.0) * SHADOWS).round() as u8
}

/// The floor and the two far walls, ruled at the ticks.
fn draw_walls(canvas: &mut Canvas, view: &View, [x, y, z]: [&Scale; 3]) {
    let shares =
        |scale: &Scale| scale.ticks.iter().map(|tick| tick.at).chain([1.0]).collect::<Vec<_>>();
    let mut rule =
        |points: [[f64; 3]; 3], pen| canvas.line(points.map(|point| view.project(point)), pen);
    shares(x)
        .into_iter()
        .chain([0.0])
        .for_each(|x| rule([[x, 0.0, 0.0], [x, 1.0, 0.0], [x, 1.0, 1.0]], GRID));
    shares(y)
        .into_iter()
        .chain([0.0])
        .for_each(|y| rule([[0.0, y, 0.0], [1.0, y, 0.0], [1.0, y, 1.0]], GRID));
    shares(z).into_iter().for_each(|z| rule([[0.0, 1.0, z], [1.0, 1.0, z], [1.0, 0.0, z]], GRID));
    rule([[1.0, 0.0, 0.0], [0.0; 3], [0.0, 1.0, 0.0]], SPINE);
    rule([[0.0; 3], [0.0, 1.0, 0.0], [0.0, 1.0, 1.0]], SPINE);
}

fn draw_labels(canvas: &mut Canvas, view: &View, scales: [&Scale; 3]) {
    let sides =
        [([3.0, 3.0], Anchor::Start), ([-3.0, 3.0], Anchor::End), ([-4.0, 0.0], Anchor::End)];
    for (edge, (scale, (outward, anchor))) in scales.into_iter().zip(sides).enumerate() {
        let foot = |share: f64| {
            view.project([[share, 0.0, 0.0], [0.0, share, 0.0], [0.0, 1.0, share]][edge])
        };
        let drop = if edge == 2 { -1.0 } else { 11.0 };
        for tick in &scale.ticks {
            let [x, y] = foot(tick.at);
            canvas.line([[x, y], [x + outward[0], y + outward[1]]], SPINE);
            canvas.text(
                [x + 1.6 * outward[0], y + drop + outward[1] / 3.0],
                &tick.label,
                Font::TICK,
                anchor,
            );
        }
        if let Some(name) = ["x₁", "x₂"].get(edge) {
            let [x, y] = foot(0.62);
            let clear = scale.ticks.iter().map(|tick| text_width(&tick.label, Font::TICK.size));
            let out = outward[0].signum() * clear.fold(0.0, f64::max).min(30.0);
            canvas.text([x + out, y + 36.0], name, Font::LABEL, anchor);
        }
    }
}
