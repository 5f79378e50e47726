//! The functions that a formula may call. None uses the platform's mathematics library.

use serde::Serialize;

macro_rules! functions {
    ($($variant:ident $name:literal $arguments:literal $formula:expr,)*) => {
        /// A function of one or two numbers.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
        pub(super) enum Function { $($variant),* }

        impl Function {
            /// Each with its name and the number of its arguments.
            pub const ALL: &[(Self, &str, usize)] = &[$((Self::$variant, $name, $arguments)),*];

            /// Its value. A function of one argument ignores the second.
            pub fn apply(self, x: f64, y: f64) -> f64 {
                match self {
                    $(Self::$variant => ($formula as fn(f64, f64) -> f64)(x, y)),*
                }
            }
        }
    };
}

functions! {
    Abs "abs" 1 |x, _| x.abs(),
    Sign "sign" 1 |x, _| if x == 0.0 { 0.0 } else { x.signum() },
    Floor "floor" 1 |x, _| libm::floor(x),
    Ceil "ceil" 1 |x, _| libm::ceil(x),
    Round "round" 1 |x, _| libm::round(x),
    Cbrt "cbrt" 1 |x, _| libm::cbrt(x),
    Exp "exp" 1 |x, _| libm::exp(x),
    Ln "ln" 1 |x, _| libm::log(x),
    Log "log" 1 |x, _| libm::log(x),
    Log2 "log2" 1 |x, _| libm::log2(x),
    Log10 "log10" 1 |x, _| libm::log10(x),
    Sin "sin" 1 |x, _| libm::sin(x),
    Cos "cos" 1 |x, _| libm::cos(x),
    Tan "tan" 1 |x, _| libm::tan(x),
    Asin "asin" 1 |x, _| libm::asin(x),
    Acos "acos" 1 |x, _| libm::acos(x),
    Atan "atan" 1 |x, _| libm::atan(x),
    Sinh "sinh" 1 |x, _| libm::sinh(x),
    Cosh "cosh" 1 |x, _| libm::cosh(x),
    Tanh "tanh" 1 |x, _| libm::tanh(x),
    Erf "erf" 1 |x, _| libm::erf(x),
    Atan2 "atan2" 2 libm::atan2,
    Pow "pow" 2 libm::pow,
    Mod "mod" 2 |x, y| x - y * libm::floor(x / y),
    // A NaN passes through, or `max(0, sqrt(-1))` would make an undefined design look feasible.
    Min "min" 2 |x, y| if x < y || x.is_nan() { x } else { y },
    Max "max" 2 |x, y| if x > y || x.is_nan() { x } else { y },
}
