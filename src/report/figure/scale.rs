//! Where a value lies on an axis, and which values get a tick.

use super::canvas::Font;
use super::text::widest;
use super::ticks::{decade, power_of_ten, tick_label};
use super::{between, extent};

/// Linear axes end here, so that no difference overflows.
const LARGEST: f64 = 1e300;
/// A linear axis spans at least this share of its values, which bounds the length of its labels.
const FINEST: f64 = 1e-7;
/// Values within this factor of each other read better on a linear axis than on a logarithmic one.
const LEAST_LOG_RATIO: f64 = 12.0;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum Spacing {
    #[default]
    Linear,
    Count,
    Log,
}

/// What an axis shows.
#[derive(Debug, Clone, Default)]
pub struct Axis {
    pub(super) label: String,
    spacing: Spacing,
    ends: Option<[f64; 2]>,
}

impl Axis {
    /// An evenly divided axis.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), spacing: Spacing::Linear, ends: None }
    }

    /// A linear axis with ticks at whole numbers only.
    pub fn count(label: impl Into<String>) -> Self {
        Self { spacing: Spacing::Count, ..Self::linear(label) }
    }

    /// A logarithmic axis. An exact zero lies beyond a break, and negative values mirror the
    /// positive ones beyond that. Values that span about a decade or less get a linear axis.
    pub fn log(label: impl Into<String>) -> Self {
        Self { spacing: Spacing::Log, ..Self::linear(label) }
    }

    /// This axis, ending exactly at `low` and `high` unless the data go further.
    pub fn spanning(self, low: f64, high: f64) -> Self {
        Self { ends: Some([low, high]), ..self }
    }
}

/// The pixels that an axis has, and so how close its labels may stand.
#[derive(Clone, Copy)]
pub(super) enum Room {
    Across(f64),
    Up(f64),
}

impl Room {
    fn length(self) -> f64 {
        let (Self::Across(length) | Self::Up(length)) = self;
        length
    }

    /// Whether ticks a `share` of the axis apart leave room for their labels.
    fn fits(self, share: f64, ticks: &[Tick]) -> bool {
        let needed = match self {
            Self::Up(length) => (length / 7.0).clamp(17.0, 27.0),
            Self::Across(_) => {
                (widest(ticks.iter().map(|tick| &tick.label), Font::TICK.size) + 14.0).max(38.0)
            }
        };
        share.abs() * self.length() >= needed
    }
}

#[derive(Clone)]
pub(super) struct Tick {
    /// The share of the axis that lies before it.
    pub at: f64,
    pub label: String,
}

/// A range of values, or of their logarithms, and the shares of the axis at its ends.
#[derive(Clone, Copy)]
struct Stretch {
    values: [f64; 2],
    shares: [f64; 2],
}

impl Stretch {
    fn share(self, value: f64) -> f64 {
        let [low, high] = self.values;
        between(self.shares[0], self.shares[1], ((value - low) / (high - low)).clamp(0.0, 1.0))
    }

    /// The multiples of `step` within the range.
    fn multiples(self, step: f64) -> impl Iterator<Item = f64> {
        let [low, high] = self.values.map(|value| value / step);
        ((low - 1e-6).ceil() as i64..=(high + 1e-6).floor() as i64).map(move |i| i as f64 * step)
    }

    /// This, with each end moved out to a near multiple of `step` or else by a little.
    fn eased(self, step: f64) -> Self {
        let [low, high] = self.values;
        let reach = if self.multiples(step).count() < 2 { step } else { 0.45 * step };
        let air = 0.03 * (high - low);
        let (below, above) =
            ((low / step + 1e-6).floor() * step, (high / step - 1e-6).ceil() * step);
        let low = if low - below <= reach { below } else { low - air };
        let high = if above - high <= reach { above } else { high + air };
        Self { values: [low, high], ..self }
    }
}

#[derive(Clone, Copy)]
enum Mapping {
    Linear(Stretch),
    Log { negative: Option<Stretch>, zero: f64, positive: Option<Stretch> },
}

/// An [`Axis`] fitted to its data and its room.
#[derive(Clone)]
pub(super) struct Scale {
    mapping: Mapping,
    pub ticks: Vec<Tick>,
    /// The shares at which unlabelled ticks lie.
    pub minor: Vec<f64>,
    /// The shares at which the axis jumps.
    pub breaks: Vec<f64>,
}

impl Scale {
    pub(super) fn new(axis: &Axis, values: impl IntoIterator<Item = f64>, room: Room) -> Self {
        let ends = axis.ends.into_iter().flatten();
        let values: Vec<f64> = values.into_iter().chain(ends).filter(|v| v.is_finite()).collect();
        let [low, high] = extent(values.iter().copied()).unwrap_or([0.0, 1.0]);
        let one_sign = low > 0.0 || high < 0.0;
        let narrow = low == high || one_sign && (high / low).max(low / high) < LEAST_LOG_RATIO;
        if axis.spacing == Spacing::Log && !narrow && !values.is_empty() {
            Self::log(&values, axis.ends.is_some(), room)
        } else {
            Self::linear([low, high], axis, room)
        }
    }

    /// The share of the axis that lies before `value`, if that is finite.
    pub(super) fn share(&self, value: f64) -> Option<f64> {
        value.is_finite().then(|| match self.mapping {
            Mapping::Linear(stretch) => stretch.share(value),
            Mapping::Log { negative, zero, positive } => {
                (if value < 0.0 { negative } else { positive })
                    .filter(|_| value != 0.0)
                    .map_or(zero, |stretch| stretch.share(libm::log10(value.abs())))
            }
        })
    }

    fn bare(mapping: Mapping, ticks: Vec<Tick>) -> Self {
        Self { mapping, ticks, minor: Vec::new(), breaks: Vec::new() }
    }

    fn linear(range: [f64; 2], axis: &Axis, room: Room) -> Self {
        let [mut low, mut high] = range.map(|value| value.clamp(-LARGEST, LARGEST));
        if axis.spacing == Spacing::Count && high - low < 1.0 {
            (low, high) = (low.floor(), high.ceil().max(low.floor() + 1.0));
        }
        let size = low.abs().max(high.abs());
        if size < 1.0 / LARGEST {
            (low, high) = (0.0, 1.0);
        } else if high - low < FINEST * size {
            let half = size * if low == high { 0.1 } else { FINEST };
            (low, high) = (low - half, high + half);
        }
        let data = Stretch { values: [low, high], shares: [0.0, 1.0] };
        let finest = decade(high - low) - 1;
        let finest = if axis.spacing == Spacing::Count { finest.max(0) } else { finest };
        let candidate = |index: i32| {
            let unit = finest + index / 3;
            let step = [1.0, 2.0, 5.0][index as usize % 3] * libm::exp10(unit.into());
            let stretch = if axis.ends.is_some() { data } else { data.eased(step) };
            let tick =
                |value| Tick { at: stretch.share(value), label: tick_label(value, unit, size) };
            let ticks: Vec<_> = stretch.multiples(step).map(tick).collect();
            let fits = room.fits(step / (stretch.values[1] - stretch.values[0]), &ticks);
            (
                (fits && ticks.len() <= 9) || ticks.len() < 2,
                Self::bare(Mapping::Linear(stretch), ticks),
            )
        };
        (0..9).map(candidate).find(|found| found.0).unwrap_or_else(|| candidate(9)).1
    }

    fn log(values: &[f64], exact_ends: bool, room: Room) -> Self {
        let decades = |sign: f64| {
            let logs = values.iter().map(|value| libm::log10(sign * value));
            extent(logs).map(|[low, high]| match high - low < 1.0 {
                true => [low.floor(), high.ceil().max(low.floor() + 1.0)],
                false => [low, high],
            })
        };
        let (below, above) = (decades(-1.0), decades(1.0));
        let has_zero = values.contains(&0.0) || below.is_some() && above.is_some();
        let gap = match room {
            _ if !has_zero => 0.0,
            Room::Across(length) => 34.0 / length,
            Room::Up(length) => 20.0 / length,
        };
        let inset = gap / 4.0;
        let zero = match (below, above) {
            (Some(below), Some(above)) => {
                let (below, above) = (below[1] - below[0], above[1] - above[0]);
                between(gap, 1.0 - gap, (below / (below + above)).clamp(0.25, 0.75))
            }
            (Some(_), None) => 1.0 - inset,
            _ => inset,
        };
        let mut scale = Self::bare(Mapping::Log { negative: None, zero, positive: None }, vec![]);
        let mut side = |decades: Option<[f64; 2]>, shares: [f64; 2], sign: &str| {
            let data = Stretch { values: decades?, shares };
            scale.breaks.extend(has_zero.then_some((zero + shares[0]) / 2.0));
            Some(scale.add_decades(data, sign, exact_ends, room))
        };
        let negative = side(below, [zero - gap, 0.0], "−");
        let positive = side(above, [zero + gap, 1.0], "");
        scale.ticks.extend(has_zero.then(|| Tick { at: zero, label: "0".into() }));
        Self { mapping: Mapping::Log { negative, zero, positive }, ..scale }
    }

    /// Puts ticks on one sign's side of a logarithmic axis, and gives the stretch that they need.
    fn add_decades(&mut self, data: Stretch, sign: &str, exact_ends: bool, room: Room) -> Stretch {
        let candidate = |step: f64| {
            let stretch = if exact_ends { data } else { data.eased(step) };
            let label = |exponent: f64| format!("{sign}{}", power_of_ten(exponent as i32));
            let tick = |exponent| Tick { at: stretch.share(exponent), label: label(exponent) };
            let ticks: Vec<_> = stretch.multiples(step).map(tick).collect();
            let decade =
                (data.shares[1] - data.shares[0]) / (stretch.values[1] - stretch.values[0]);
            (room.fits(step * decade, &ticks), stretch, ticks, step, decade.abs() * room.length())
        };
        let steps =
            [1.0, 2.0, 3.0, 4.0, 5.0, 10.0, 15.0, 20.0, 30.0, 50.0, 100.0, 150.0, 200.0, 300.0];
        let Some((_, stretch, ticks, step, decade)) =
            steps.map(candidate).into_iter().find(|c| c.0)
        else {
            // A side too short for two labels gets one.
            let middle = between(data.values[0], data.values[1], 0.5).round();
            let label = format!("{sign}{}", power_of_ten(middle as i32));
            self.ticks.push(Tick { at: data.share(middle), label });
            return data;
        };
        self.ticks.extend(ticks);
        let [low, high] = stretch.values;
        if step == 1.0 && decade >= 36.0 {
            let within =
                |exponent| (2..10).map(move |n| f64::from(exponent) + libm::log10(n.into()));
            let logs = (low.floor() as i32..high.ceil() as i32).flat_map(within);
            self.minor
                .extend(logs.filter(|log| (low..high).contains(log)).map(|log| stretch.share(log)));
        } else if step > 1.0 && decade >= 6.0 {
            self.minor.extend(stretch.multiples(1.0).map(|log| stretch.share(log)));
        }
        stretch
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn share_of(scale: &Scale, label: &str) -> Option<f64> {
        scale.ticks.iter().find(|tick| tick.label == label).map(|tick| tick.at)
    }

    #[test]
    fn a_log_axis_orders_negatives_zero_and_three_hundred_decades() {
        let values = [-1e4, -1e-3, 0.0, 5e-324, 1e-300, 1.0, 1e5];
        let scale = Scale::new(&Axis::log(""), values, Room::Up(300.0));
        let shares = values.map(|value| scale.share(value).unwrap());
        assert!(shares.windows(2).all(|pair| pair[0] < pair[1]), "{shares:?}");
        assert_eq!(share_of(&scale, "0"), scale.share(0.0));
        assert_eq!(share_of(&scale, "10⁰"), scale.share(1.0));
        assert_eq!(scale.share(f64::INFINITY), None);
    }

    #[test]
    fn ticks_lie_where_their_labels_say() {
        let scale = Scale::new(&Axis::count("").spanning(0.0, 500.0), [], Room::Across(290.0));
        assert_eq!(share_of(&scale, "200"), Some(0.4));
        let scale = Scale::new(&Axis::log(""), [1e-16, 1.0], Room::Up(190.0));
        assert_eq!(share_of(&scale, "10⁻¹²"), scale.share(1e-12));
    }
}
