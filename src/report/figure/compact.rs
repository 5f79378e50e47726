//! Turns what plotters wrote into a small file that follows the page's colour scheme.
//!
//! Paint moves from each element into a style sheet, and neighbours that share it become one path
//! in relative coordinates.

use super::canvas::{Font, Pen, UNITS};
use super::palette::Colour;
use super::text::{self, Level, SCRIPT_SIZE};

const COMMON: &str = "svg{font-family:Helvetica,Arial,'Liberation Sans',sans-serif;\
    stroke-linecap:round;stroke-linejoin:round;text-rendering:geometricPrecision}";

/// A class of the style sheet.
#[derive(PartialEq)]
pub(super) enum Rule {
    Pen(Pen),
    Font(Font),
}

impl Rule {
    fn colours(&self, scheme: fn(Colour) -> u32) -> String {
        let (fill, stroke) = match self {
            Self::Pen(pen) => (pen.fill, pen.stroke),
            Self::Font(font) => (Some(font.colour), None),
        };
        let hex = |colour| format!("#{:06x}", scheme(colour));
        let stroke = stroke.map(|colour| format!(";stroke:{}", hex(colour))).unwrap_or_default();
        format!("fill:{}{stroke}", fill.map_or("none".into(), hex))
    }

    fn form(&self) -> String {
        let units = |pixels: &f64| (pixels * UNITS).round().to_string();
        let declarations = match self {
            Self::Font(font) => vec![
                Some(format!(";font-size:{}px", units(&font.size))),
                font.bold.then(|| ";font-weight:700".into()),
            ],
            Self::Pen(pen) => {
                let dash: Vec<_> = pen.dash.iter().map(units).collect();
                vec![
                    pen.stroke.map(|_| format!(";stroke-width:{}", units(&pen.width))),
                    (!dash.is_empty()).then(|| format!(";stroke-dasharray:{}", dash.join(" "))),
                    (pen.opacity < 1.0).then(|| format!(";opacity:{}", pen.opacity)),
                ]
            }
        };
        declarations.into_iter().flatten().collect()
    }
}

/// The finished file. In `drawn`, an element's colour is the index of its rule.
pub(super) fn document(drawn: &str, rules: &[Rule], title: &str, size: [f64; 2]) -> String {
    let (mut light, mut dark) = (String::new(), String::new());
    for (index, rule) in rules.iter().enumerate() {
        let (by_day, by_night) = (rule.colours(|colour| colour.0), rule.colours(|colour| colour.1));
        light += &format!(".p{index}{{{by_day}{}}}", rule.form());
        if by_night != by_day {
            dark += &format!(".p{index}{{{by_night}}}");
        }
    }
    let [width, height] = size;
    let [right, bottom] = size.map(|pixels| pixels * UNITS);
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {right} {bottom}\" role=\"img\">\n<title>{title}</title>\n\
         <style>{COMMON}{light}\n@media (prefers-color-scheme:dark){{{dark}}}</style>\n{}</svg>\n",
        body(drawn)
    )
}

fn body(drawn: &str) -> String {
    const PATH_END: &str = "\"/>\n";
    let mut body = String::new();
    let mut open_path = None;
    let mut lines = drawn.lines();
    while let Some(line) = lines.next() {
        let tag = line.split(' ').next().unwrap_or_default();
        let paint = attribute(line, if tag == "<polyline" { "stroke" } else { "fill" });
        let Some(rule) = paint.and_then(|hex| u32::from_str_radix(&hex[1..], 16).ok()) else {
            continue;
        };
        let kept = |names: &[&str]| -> String {
            let copy = |name: &&str| Some(format!(" {name}=\"{}\"", attribute(line, name)?));
            format!("{tag} class=\"p{rule}\"{}", names.iter().filter_map(copy).collect::<String>())
        };
        match attribute(line, "points") {
            Some("") => {}
            Some(points) => {
                if open_path.replace(rule) == Some(rule) {
                    body.truncate(body.len() - PATH_END.len());
                } else {
                    body += &format!("<path class=\"p{rule}\" d=\"");
                }
                body += &(relative(points, tag == "<polygon") + PATH_END);
            }
            None => {
                open_path = None;
                body += &if tag == "<text" {
                    let content = scripts(lines.next().unwrap_or_default());
                    format!("{}>{content}</text>\n", kept(&["x", "y", "text-anchor", "transform"]))
                } else {
                    format!("{}/>\n", kept(&["cx", "cy", "r"]))
                };
            }
        }
    }
    body
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

/// A list of points as path data.
fn relative(points: &str, closed: bool) -> String {
    let numbers: Vec<i64> = points.split([',', ' ']).filter_map(|n| n.parse().ok()).collect();
    let mut data = format!("M{} {}l", numbers[0], numbers[1]);
    for (from, to) in numbers.iter().zip(&numbers[2..]) {
        if to >= from && !data.ends_with('l') {
            data.push(' ');
        }
        data += &(to - from).to_string();
    }
    if numbers.len() == 2 {
        data += "0 0";
    }
    if closed { data + "z" } else { data }
}

/// `content` with its superscripts and subscripts as smaller, shifted spans.
fn scripts(content: &str) -> String {
    let characters: Vec<_> = content.chars().map(text::level).collect();
    let mut shift = 0;
    let span = |run: &[(Level, char)]| {
        let plain: String = run.iter().map(|pair| pair.1).collect();
        // Firefox lacks `baseline-shift`, so each span moves the baseline from where the last left it.
        let (wanted, size) = match run[0].0 {
            Level::Base if shift == 0 => return plain,
            Level::Base => (0, 1.0),
            Level::Raised => (-45, SCRIPT_SIZE),
            Level::Lowered => (25, SCRIPT_SIZE),
        };
        let step = wanted - std::mem::replace(&mut shift, wanted);
        format!("<tspan dy=\"{step}\" font-size=\"{}%\">{plain}</tspan>", size * 100.0)
    };
    characters.chunk_by(|a, b| a.0 == b.0).map(span).collect()
}
