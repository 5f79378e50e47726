//! A truss drawn from its geometry.

use std::f64::consts::TAU;

use super::canvas::{Anchor, Canvas, Font, Frame, Pen};
use super::legend::{Swatch, legend};
use super::marker::{Marker, Outline};
use super::palette::{AMBER, BLUE, INK, MUTED, PAPER, VERMILION};
use super::thin::distance;
use super::ticks::number;
use super::{Point, between, extent};

/// The room around the nodes for supports, arrows and numbers.
const BORDER: f64 = 42.0;
/// Nodes are numbered in a truss with at most this many.
const MOST_NUMBERED: usize = 30;
/// Line widths grow in proportion to area from the first of these, which keeps any member visible.
const WIDTHS: [f64; 2] = [0.6, 4.2];
const SUPPORT: Marker = Marker::hollow(Outline::Up, INK).sized(5.2);
const MASS: Marker = Marker::solid(Outline::Circle, AMBER);
const LOAD: Pen = Pen::line(VERMILION, 1.4);

/// A bar between two nodes.
#[derive(Debug, Clone, Copy)]
pub struct Member {
    /// Indices into the nodes.
    pub ends: [usize; 2],
    /// The area of its cross-section, or NaN to draw it plain.
    pub area: f64,
}

/// A plane or space truss. Nodes are referred to by their index.
#[derive(Debug, Clone, Default)]
pub struct TrussDrawing {
    /// Whether it is a space truss, with z up, rather than a plane one, with y up.
    pub spatial: bool,
    /// Each node's name and position.
    pub nodes: Vec<(String, [f64; 3])>,
    /// The bars.
    pub members: Vec<Member>,
    /// The nodes that are held.
    pub supports: Vec<usize>,
    /// Forces on nodes.
    pub loads: Vec<(usize, [f64; 3])>,
    /// Masses on nodes.
    pub masses: Vec<(usize, f64)>,
    /// The unit of area, for the legend.
    pub area_unit: String,
}

impl TrussDrawing {
    /// Draws the truss.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let places = self.lay_out(&mut canvas);
        let place = |node: usize| places.get(node).copied().flatten();
        let areas =
            extent(self.members.iter().map(|member| member.area)).filter(|areas| areas[1] > 0.0);
        let pen = |area: f64| {
            let share =
                areas.filter(|_| area.is_finite()).map_or(0.2, |areas| area.max(0.0) / areas[1]);
            Pen::line(BLUE, (between(WIDTHS[0], WIDTHS[1], share) * 10.0).round() / 10.0)
        };
        let mut strokes = self.draw_members(&mut canvas, &place, &pen);
        for [x, y] in self.supports.iter().filter_map(|&node| place(node)) {
            SUPPORT.draw(&mut canvas, [x, y + 7.0]);
            canvas.line([[x - 8.5, y + 10.4], [x + 8.5, y + 10.4]], Pen::line(INK, 1.2));
            strokes.push([[x - 8.0, y + 9.0], [x + 8.0, y + 9.0]]);
        }
        strokes.extend(self.draw_loads(&mut canvas, &place));
        for &point in places.iter().flatten() {
            Marker::hollow(Outline::Circle, INK)
                .sized(if places.len() > MOST_NUMBERED { 2.2 } else { 3.0 })
                .draw(&mut canvas, point);
        }
        let masses = extent(self.masses.iter().map(|mass| mass.1)).unwrap_or_default();
        for &(node, mass) in self.masses.iter().filter(|mass| mass.1 > 0.0 && mass.1.is_finite()) {
            let marker = MASS.sized(between(2.0, 7.0, (mass / masses[1]).sqrt()));
            place(node).into_iter().for_each(|point| marker.draw(&mut canvas, point));
        }
        if places.len() <= MOST_NUMBERED {
            self.draw_names(&mut canvas, &places, strokes);
        }
        let mut ends = areas.map_or(vec![], Vec::from);
        ends.dedup();
        let names: Vec<_> =
            ends.iter().map(|&area| format!("Area {} {}", number(area), self.area_unit)).collect();
        let mut entries: Vec<_> = ends
            .iter()
            .zip(&names)
            .map(|(&area, name)| (Swatch::Line(pen(area), None), &**name))
            .collect();
        entries.extend((!self.supports.is_empty()).then_some((Swatch::Mark(SUPPORT), "Support")));
        entries.extend((!self.loads.is_empty()).then_some((Swatch::Arrow(VERMILION), "Load")));
        entries.extend(
            (!self.masses.is_empty()).then_some((Swatch::Mark(MASS.sized(4.5)), "Added mass")),
        );
        legend(&mut canvas, &entries);
        canvas.finish()
    }

    /// Right, down and away from the eye. The angles hide no member of a symmetric tower or dome.
    fn view(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        if !self.spatial {
            return [x, -y, 0.0];
        }
        let height = |axis: usize| {
            extent(self.nodes.iter().map(|node| node.1[axis])).map_or(0.0, |[low, high]| high - low)
        };
        // A shallow structure shows its members only from well above.
        let tilt = if height(2) < 0.4 * height(0).max(height(1)) { 0.14 } else { 0.055 };
        let ((sin, cos), (rise, level)) = (libm::sincos(0.062 * TAU), libm::sincos(tilt * TAU));
        let away = y * cos - x * sin;
        [x * cos + y * sin, -(z * level + away * rise), away * level - z * rise]
    }

    /// Each node's place on the canvas, which grows to hold them.
    fn lay_out(&self, canvas: &mut Canvas) -> Vec<Option<Point>> {
        let seen: Vec<_> = self.nodes.iter().map(|node| self.view(node.1)).collect();
        let [xs, ys] =
            [0, 1].map(|i| extent(seen.iter().map(|point| point[i])).unwrap_or_default());
        let room = [canvas.width - 2.0 * BORDER, (1.15 * canvas.width).min(520.0)];
        let zoom = (room[0] / (xs[1] - xs[0])).min(room[1] / (ys[1] - ys[0]));
        let zoom = if zoom.is_finite() { zoom } else { 0.0 };
        let border = if self.loads.is_empty() { 22.0 } else { BORDER - 6.0 };
        let (left, top) = ((canvas.width - zoom * (xs[1] - xs[0])) / 2.0, canvas.bottom + border);
        canvas.bottom = top + (zoom * (ys[1] - ys[0])).max(0.0) + border - 4.0;
        let place = |&[x, y, _]: &[f64; 3]| {
            let point = [left + zoom * (x - xs[0]), top + zoom * (y - ys[0])];
            point.iter().all(|pixels| pixels.is_finite()).then_some(point)
        };
        seen.iter().map(place).collect()
    }

    /// Draws the members from the farthest, and gives their ends.
    fn draw_members(
        &self,
        canvas: &mut Canvas,
        place: &impl Fn(usize) -> Option<Point>,
        pen: &impl Fn(f64) -> Pen,
    ) -> Vec<[Point; 2]> {
        let seen = |member: &Member| {
            let ends = [place(member.ends[0])?, place(member.ends[1])?];
            let depth: f64 = member.ends.iter().map(|&node| self.view(self.nodes[node].1)[2]).sum();
            Some((depth, ends, pen(member.area)))
        };
        let mut members: Vec<_> = self.members.iter().filter_map(seen).collect();
        members.sort_by(|a, b| b.0.total_cmp(&a.0));
        let [near, far] = extent(members.iter().map(|member| member.0)).unwrap_or_default();
        for &(depth, [from, to], mut pen) in &members {
            if far > near {
                // Distant members pale, and near ones clear a gap where they pass in front.
                let haze = ((depth - near) / (far - near) * 4.0).round() / 4.0;
                pen.stroke = Some(BLUE.mix(PAPER, 0.42 * haze));
                let inner = [0.2, 0.8].map(|share| [0, 1].map(|i| between(from[i], to[i], share)));
                canvas.line(inner, Pen::line(PAPER, pen.width + 1.8));
            }
            canvas.line([from, to], pen);
        }
        members.into_iter().map(|member| member.1).collect()
    }

    /// Draws an arrow for each load, longer for a greater force, and gives the arrows' ends.
    fn draw_loads(
        &self,
        canvas: &mut Canvas,
        place: &impl Fn(usize) -> Option<Point>,
    ) -> Vec<[Point; 2]> {
        let size = |[x, y, z]: [f64; 3]| libm::hypot(libm::hypot(x, y), z);
        let greatest = extent(self.loads.iter().map(|load| size(load.1))).unwrap_or_default()[1];
        // Many long arrows would hide the members that they lie along.
        let lengths = if self.loads.len() > MOST_NUMBERED { [11.0, 14.0] } else { [16.0, 32.0] };
        let arrow = |&(node, force): &(usize, [f64; 3])| {
            let ([x, y], [right, down, _]) = (place(node)?, self.view(force));
            let [right, down] = [right, down].map(|part| part / libm::hypot(right, down));
            let length = between(lengths[0], lengths[1], size(force) / greatest);
            let back = |along: f64, aside: f64| {
                [x - along * right - aside * down, y - along * down + aside * right]
            };
            (right + down + length).is_finite().then(|| {
                canvas.line([back(length, 0.0), back(9.0, 0.0)], LOAD);
                canvas.polygon(
                    [back(3.0, 0.0), back(10.5, 3.0), back(10.5, -3.0)],
                    Pen::area(VERMILION),
                );
                [back(length, 0.0), [x, y]]
            })
        };
        self.loads.iter().filter_map(arrow).collect()
    }

    /// Writes each node's name on the side that is farthest from any stroke and any other name.
    fn draw_names(&self, canvas: &mut Canvas, places: &[Option<Point>], strokes: Vec<[Point; 2]>) {
        let mut written: Vec<Point> = Vec::new();
        for ((name, _), place) in self.nodes.iter().zip(places) {
            let Some([x, y]) = place.filter(|_| name.chars().count() <= 3) else { continue };
            let clearance =
                |at: Point| strokes.iter().map(|s| distance(at, s[0], s[1])).fold(99.0, f64::min);
            let best = (0..16)
                .map(|step| libm::sincos(TAU * f64::from(step) / 16.0))
                .map(|(sin, cos)| [x + 14.0 * cos, y + 12.0 * sin])
                .filter(|at| {
                    written
                        .iter()
                        .all(|w| (w[0] - at[0]).abs() > 21.0 || (w[1] - at[1]).abs() > 13.0)
                })
                .max_by(|&a, &b| clearance(a).total_cmp(&clearance(b)));
            if let Some(at) = best {
                canvas.text(at, name, Font { colour: MUTED, ..Font::TICK }, Anchor::Middle);
                written.push(at);
            }
        }
    }
}
