//! A status badge.

use super::canvas::{Anchor, Canvas, Font, Pen};
use super::palette::{Colour, Tone};
use super::text::{shorten, text_width};

const HEIGHT: f64 = 20.0;
const CORNER: f64 = 3.0;
const PADDING: f64 = 7.0;
const FONT: Font = Font { size: 11.5, colour: Colour::fixed(0xffffff), bold: false };

/// `label` on grey beside `message` on the tone's colour.
pub fn badge(label: &str, message: &str, tone: Tone) -> String {
    let texts = [label, message].map(|text| shorten(text, FONT.size, 300.0));
    let [first, second] =
        texts.each_ref().map(|text| (text_width(text, FONT.size) + 2.0 * PADDING).ceil());
    // Darker than the figures' colours, so that white text has a contrast of 4.5 or more.
    let colour = Colour::fixed(match tone {
        Tone::Good => 0x007a5a,
        Tone::Fair => 0x946500,
        Tone::Better => 0x0068a8,
        Tone::Worse => 0xb84a00,
        Tone::Bad => 0x8e2a7a,
        Tone::Neutral => 0x69707c,
    });
    let mut canvas = Canvas::blank(&format!("{label}: {message}"), first + second);
    // A wide stroke with round joins rounds the corners.
    for (left, right, colour) in
        [(0.0, first + 2.0 * CORNER, Colour::fixed(0x434953)), (first, first + second, colour)]
    {
        let pen = Pen::line(colour, 2.0 * CORNER).filled(colour);
        canvas.rectangle([left + CORNER, CORNER], [right - CORNER, HEIGHT - CORNER], pen);
    }
    canvas.rectangle([first, 0.0], [first + 2.0 * CORNER, HEIGHT], Pen::area(colour));
    canvas.text([first / 2.0, HEIGHT / 2.0], &texts[0], FONT, Anchor::Middle);
    canvas.text([first + second / 2.0, HEIGHT / 2.0], &texts[1], FONT, Anchor::Middle);
    canvas.finish_bare(HEIGHT)
}
