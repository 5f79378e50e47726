//! Colours for light and dark pages, and the look of each series.

use super::between;
use super::marker::{Marker, Outline};

/// A colour as `0xRRGGBB`, on a light page and on a dark one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Colour(pub u32, pub u32);

pub(super) const PAPER: Colour = Colour(0xfffffe, 0x16181d);
pub(super) const INK: Colour = Colour(0x1f2329, 0xe4e6ea);
pub(super) const MUTED: Colour = Colour(0x565d68, 0xa6acb7);
pub(super) const RULE: Colour = Colour(0x858c97, 0x757c89);
pub(super) const FAINT: Colour = Colour(0xe7e9ed, 0x292d35);

// The hues of Okabe and Ito, with indigo for their yellow, which vanishes on white.
pub(super) const BLUE: Colour = Colour(0x0068a8, 0x4da3e8);
pub(super) const VERMILION: Colour = Colour(0xd55e00, 0xf58142);
const GREEN: Colour = Colour(0x009670, 0x2fc79b);
const PINK: Colour = Colour(0xc4629b, 0xe893c4);
pub(super) const AMBER: Colour = Colour(0xdd9a00, 0xf2c14e);
const SKY: Colour = Colour(0x45a9e0, 0xa5dcf7);
const SLATE: Colour = Colour(0x3b4049, 0xc9cdd4);
const INDIGO: Colour = Colour(0x5b3fa8, 0xa08cf0);
// Three more for crowded figures, after Tol's muted scheme.
const WINE: Colour = Colour(0x882255, 0xe0567f);
const OLIVE: Colour = Colour(0x8a9420, 0xb5c94a);
const BROWN: Colour = Colour(0x7d5230, 0xbf9670);

/// A style's colour is its remainder by this.
pub const COLOUR_COUNT: usize = 11;
/// So many styles differ even without their colour.
pub const STYLE_COUNT: usize = 60;
const COLOURS: [Colour; COLOUR_COUNT] =
    [BLUE, VERMILION, GREEN, PINK, AMBER, SLATE, SKY, INDIGO, OLIVE, WINE, BROWN];
/// Lengths of dashes and gaps in pixels, before round caps lengthen each dash.
const DASHES: [&[f64]; 5] = [&[], &[6.0, 3.6], &[0.4, 3.2], &[7.0, 3.4, 0.4, 3.4], &[2.6, 3.4]];
const OUTLINES: [Outline; 6] = [
    Outline::Circle,
    Outline::Square,
    Outline::Up,
    Outline::Diamond,
    Outline::Down,
    Outline::Cross,
];

/// Samples of the viridis map of Smith and van der Walt (CC0), from low to high.
pub(super) const HEIGHTS: [Colour; 6] = [
    Colour::fixed(0x46327e),
    Colour::fixed(0x365c8d),
    Colour::fixed(0x25848e),
    Colour::fixed(0x22a884),
    Colour::fixed(0x7ad151),
    Colour::fixed(0xfde725),
];
/// A quiet ramp from low to high, for ground that other marks stand on.
pub(super) const GROUND: [Colour; 3] =
    [Colour(0xf8fbfc, 0x171c25), Colour(0xc3d9e6, 0x273d54), Colour(0x7fa3c4, 0x476b8e)];
/// A warm ramp from early to late.
pub(super) const AGES: [Colour; 3] =
    [Colour(0xe39a00, 0xd9534a), Colour(0xd0461b, 0xf59e42), Colour(0x5c0f35, 0xfff3b8)];

impl Colour {
    /// The same on both pages.
    pub(super) const fn fixed(rgb: u32) -> Self {
        Self(rgb, rgb)
    }

    /// This colour with `share` of `other` mixed in.
    pub(super) fn mix(self, other: Self, share: f64) -> Self {
        let blend = |from: u32, to: u32| {
            let (from, to) = (from.to_be_bytes(), to.to_be_bytes());
            let channel = |i: usize| between(from[i].into(), to[i].into(), share).round() as u8;
            u32::from_be_bytes(std::array::from_fn(channel))
        };
        Self(blend(self.0, other.0), blend(self.1, other.1))
    }

    /// The colour `share` of the way along `stops`.
    pub(super) fn along(stops: &[Self], share: f64) -> Self {
        let place = share.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
        let stop = (place as usize).min(stops.len() - 2);
        stops[stop].mix(stops[stop + 1], place - stop as f64)
    }
}

/// How a series is drawn.
#[derive(Debug, Clone, Copy)]
pub(super) struct Look {
    pub colour: Colour,
    pub dash: &'static [f64],
    pub marker: Marker,
}

impl Look {
    /// Five dashes and twelve markers come round together after 60, so that many series differ
    /// even without their colour.
    pub(super) fn of(style: usize) -> Self {
        let colour = COLOURS[style % COLOURS.len()];
        let hollow = style / OUTLINES.len() % 2 == 1;
        let marker = match OUTLINES[style % OUTLINES.len()] {
            Outline::Cross if hollow => Marker::solid(Outline::Plus, colour),
            outline => Marker { hollow, ..Marker::solid(outline, colour) },
        };
        Self { colour, dash: DASHES[style % DASHES.len()], marker }
    }
}

/// What a mark says about its subject. Each tone has a colour and a symbol of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    /// As it should be: a green disc.
    Good,
    /// Nearly so: an amber diamond.
    Fair,
    /// Better than expected: a blue triangle that points up.
    Better,
    /// Worse than expected: a vermilion triangle that points down.
    Worse,
    /// Wrong: a purple cross.
    Bad,
    /// No judgement: a hollow grey square.
    Neutral,
}

impl Tone {
    pub(super) fn marker(self) -> Marker {
        match self {
            Self::Good => Marker::solid(Outline::Circle, GREEN),
            Self::Fair => Marker::solid(Outline::Diamond, AMBER),
            Self::Better => Marker::solid(Outline::Up, BLUE),
            Self::Worse => Marker::solid(Outline::Down, VERMILION),
            Self::Bad => Marker::solid(Outline::Cross, Colour(0x8e2a7a, 0xe893c4)),
            Self::Neutral => Marker::hollow(Outline::Square, RULE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sixty_series_differ_in_greyscale() {
        let grey = |style| {
            let Look { dash, marker, .. } = Look::of(style);
            (dash, marker.outline, marker.hollow)
        };
        for style in 0..STYLE_COUNT {
            assert!((0..style).all(|other| grey(other) != grey(style)), "{style}");
        }
    }
}
