//! A sheet that takes shapes and text in pixels and draws them with plotters.

use plotters::prelude::{DrawingBackend, IntoFont, RGBColor, SVGBackend, ShapeStyle};
use plotters::style::FontTransform;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::compact::{self, Rule};
use super::palette::{Colour, INK, MUTED, PAPER};
use super::{Point, text};

/// Plotters takes whole coordinates. Ten of them to a pixel keep curves smooth.
pub(super) const UNITS: f64 = 10.0;
/// The empty border of a figure.
pub(super) const MARGIN: f64 = 6.0;

/// The width of a figure. Text is the same size in all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Size {
    /// 360 px: two or three to a row, or a phone's whole width.
    #[default]
    Panel,
    /// 480 px: a figure by itself that a phone can still shrink to fit.
    Medium,
    /// 720 px: a whole column.
    Wide,
}

impl Size {
    /// The width in CSS pixels.
    pub fn width(self) -> f64 {
        match self {
            Self::Panel => 360.0,
            Self::Medium => 480.0,
            Self::Wide => 720.0,
        }
    }

    /// The height of an ordinary plotting area.
    pub(super) fn plot_height(self) -> f64 {
        match self {
            Self::Panel => 190.0,
            Self::Medium => 240.0,
            Self::Wide => 280.0,
        }
    }
}

/// What every figure has besides its data.
#[derive(Debug, Clone, Default)]
pub struct Frame {
    /// The SVG's `<title>`, for screen readers.
    pub title: String,
    /// A line printed above the figure, if not empty.
    pub heading: String,
    /// The width.
    pub size: Size,
}

impl Frame {
    /// A frame without a heading.
    pub fn new(title: impl Into<String>, size: Size) -> Self {
        Self { title: title.into(), heading: String::new(), size }
    }

    /// This frame with a heading.
    pub fn headed(self, heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), ..self }
    }
}

/// How a shape is painted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Pen {
    pub stroke: Option<Colour>,
    pub fill: Option<Colour>,
    pub width: f64,
    pub dash: &'static [f64],
    pub opacity: f64,
}

impl Pen {
    pub(super) const fn line(colour: Colour, width: f64) -> Self {
        Self { stroke: Some(colour), fill: None, width, dash: &[], opacity: 1.0 }
    }

    pub(super) const fn area(colour: Colour) -> Self {
        Self { stroke: None, ..Self::line(colour, 0.0).filled(colour) }
    }

    pub(super) const fn filled(self, colour: Colour) -> Self {
        Self { fill: Some(colour), ..self }
    }

    pub(super) const fn dashed(self, dash: &'static [f64]) -> Self {
        Self { dash, ..self }
    }

    pub(super) const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }
}

/// How text is set.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Font {
    pub size: f64,
    pub colour: Colour,
    pub bold: bool,
}

impl Font {
    pub(super) const LABEL: Self = Self { size: 12.0, colour: INK, bold: false };
    pub(super) const TICK: Self = Self { size: 11.5, colour: MUTED, bold: false };
    const HEADING: Self = Self { size: 13.0, colour: INK, bold: true };
}

/// Which part of a text lies at its place.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// The middle of a text that reads upward.
    Upright,
}

type Spot = (i32, i32);

enum Shape {
    Line(Vec<Spot>),
    Polygon(Vec<Spot>),
    Circle(Spot, u32),
    Text(Spot, String, Anchor),
}

pub(super) struct Canvas {
    pub width: f64,
    /// How far down the sheet is used. What comes next starts here.
    pub bottom: f64,
    title: String,
    rules: Vec<Rule>,
    shapes: Vec<(usize, Shape)>,
}

impl Canvas {
    pub(super) fn new(frame: &Frame) -> Self {
        let mut canvas = Self::blank(&frame.title, frame.size.width());
        if !frame.heading.is_empty() {
            // Bold letters are up to an eighth wider than those measured.
            let room = (canvas.width - 2.0 * MARGIN) / 1.125;
            for line in text::wrap(&frame.heading, Font::HEADING.size, room) {
                canvas.text([MARGIN, canvas.bottom + 8.0], &line, Font::HEADING, Anchor::Start);
                canvas.bottom += 16.0;
            }
            canvas.bottom += 2.0;
        }
        canvas
    }

    pub(super) fn blank(title: &str, width: f64) -> Self {
        Self { width, bottom: MARGIN, title: text::clean(title), rules: vec![], shapes: vec![] }
    }

    /// A line through `points`. A single point gives a dot as wide as the pen.
    pub(super) fn line(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.add(Rule::Pen(pen), Shape::Line(spots(points)));
    }

    /// Polygons drawn one after another with one pen make one shape, in which those that wind the
    /// other way are holes.
    pub(super) fn polygon(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.add(Rule::Pen(pen), Shape::Polygon(spots(points)));
    }

    pub(super) fn rectangle(&mut self, [left, top]: Point, [right, bottom]: Point, pen: Pen) {
        self.polygon([[left, top], [right, top], [right, bottom], [left, bottom]], pen);
    }

    pub(super) fn circle(&mut self, centre: Point, radius: f64, pen: Pen) {
        self.add(Rule::Pen(pen), Shape::Circle(spot(centre), (radius * UNITS).round() as u32));
    }

    /// A line of text whose capitals are centred on `y`, or on `x` if it is upright.
    pub(super) fn text(&mut self, [x, y]: Point, text: &str, font: Font, anchor: Anchor) {
        let drop = 0.35 * font.size;
        let baseline =
            if matches!(anchor, Anchor::Upright) { [x + drop, y] } else { [x, y + drop] };
        let text = text::clean(text);
        if !text.is_empty() {
            self.add(Rule::Font(font), Shape::Text(spot(baseline), text, anchor));
        }
    }

    /// Lines of text, centred together on `y`.
    pub(super) fn lines(&mut self, [x, y]: Point, lines: &[String], font: Font, anchor: Anchor) {
        for (index, line) in lines.iter().enumerate() {
            let offset = index as f64 - (lines.len() - 1) as f64 / 2.0;
            self.text([x, y + offset * (font.size + 1.5)], line, font, anchor);
        }
    }

    fn add(&mut self, rule: Rule, shape: Shape) {
        let index = self.rules.iter().position(|known| *known == rule).unwrap_or_else(|| {
            self.rules.push(rule);
            self.rules.len() - 1
        });
        self.shapes.push((index, shape));
    }

    /// The SVG, on paper that ends a margin below [`Self::bottom`].
    pub(super) fn finish(mut self) -> String {
        let height = (self.bottom + MARGIN).ceil();
        self.rectangle([0.0; 2], [self.width, height], Pen::area(PAPER));
        self.shapes.rotate_right(1);
        self.finish_bare(height)
    }

    /// The SVG, without paper.
    pub(super) fn finish_bare(self, height: f64) -> String {
        let mut drawn = String::new();
        let (right, bottom) = spot([self.width, height]);
        let mut backend = SVGBackend::with_string(&mut drawn, (right as u32, bottom as u32));
        for (rule, shape) in self.shapes {
            // Plotters knows neither style sheets nor dashes, so a shape's colour names its rule.
            let [_, red, green, blue] = (rule as u32).to_be_bytes();
            let colour = RGBColor(red, green, blue);
            let style = ShapeStyle::from(colour);
            match shape {
                Shape::Line(spots) => backend.draw_path(spots, &style),
                Shape::Polygon(spots) => backend.fill_polygon(spots, &style),
                Shape::Circle(centre, radius) => backend.draw_circle(centre, radius, &style, true),
                Shape::Text(at, text, anchor) => {
                    let (side, turn) = match anchor {
                        Anchor::Start => (HPos::Left, FontTransform::None),
                        Anchor::Middle => (HPos::Center, FontTransform::None),
                        Anchor::End => (HPos::Right, FontTransform::None),
                        Anchor::Upright => (HPos::Center, FontTransform::Rotate270),
                    };
                    let font = ("sans-serif", 1).into_font().transform(turn).color(&colour);
                    backend.draw_text(&text, &font.pos(Pos::new(side, VPos::Bottom)), at)
                }
            }
            .expect("drawing into a string cannot fail");
        }
        drop(backend);
        compact::document(&drawn, &self.rules, &self.title, [self.width, height])
    }
}

fn spot([x, y]: Point) -> Spot {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

fn spots(points: impl IntoIterator<Item = Point>) -> Vec<Spot> {
    let mut spots: Vec<Spot> = points.into_iter().map(spot).collect();
    spots.dedup();
    spots
}
