//! The formulas that only this suite uses, each with its optimum at z = 0.

use crate::numeric::{Isa, Lanes, Matrix, Random, Vector, lanes, sum};
use crate::problems::scalable::vectorized::Scratch;

/// A term of Rosenbrock's function at (z + 1, next + 1), without rounding those sums.
#[inline(always)]
fn valley<S: Isa>(z: Lanes<S>, next: Lanes<S>) -> Lanes<S> {
    z.mul_add(z + 2.0, -next).squared().mul_add(100.0, z.squared())
}

pub fn rosenbrock(z: &Vector) -> f64 {
    let (z, next) = (z.row().without_last(), z.successors());
    sum!(|z, next| valley(z, next))
}

pub fn griewank_of_rosenbrock(z: &Vector) -> f64 {
    let next = z.successors();
    sum!(|z, next| {
        let r = valley(z, next);
        (0.5 * r).half_turns().sin_pi_squared().mul_add(2.0, r.squared() * (1.0 / 4000.0))
    })
}

pub fn expanded_schaffer(z: &Vector) -> f64 {
    let next = z.successors();
    sum!(|z, next| {
        let square = z.mul_add(z, next.squared());
        let damping = 0.001 * square;
        let ripple = square.sqrt().half_turns().sin_pi_squared();
        damping.mul_add(damping.mul_add(0.5, 1.0), ripple) / (1.0 + damping).squared()
    })
}

/// Term k is 0.5ᵏ·q/2 with q = 4·sin²(π·3ᵏ·z), and tripling the angle turns q into q·(3 − q)².
/// That step magnifies rounding up to nine times, so a fresh sine starts every seventh term.
pub fn weierstrass(z: &Vector) -> f64 {
    const RUN: usize = 7;
    const FREQUENCY: f64 = 3u32.pow(RUN as u32) as f64;
    const AMPLITUDE: f64 = 1.0 / (1 << RUN) as f64;
    sum!(|z| {
        let mut q = [
            4.0 * z.sin_pi_squared(),
            4.0 * (z * FREQUENCY).sin_pi_squared(),
            4.0 * (z * (FREQUENCY * FREQUENCY)).sin_pi_squared(),
        ];
        let (mut sums, mut weight) = (q, 1.0);
        for _ in 1..RUN {
            weight *= 0.5;
            for (q, sum) in q.iter_mut().zip(&mut sums) {
                *q = *q * (3.0 - *q).squared();
                *sum = q.mul_add(weight, *sum);
            }
        }
        0.5 * sums[2].mul_add(AMPLITUDE, sums[1]).mul_add(AMPLITUDE, sums[0])
    })
}

pub fn schwefel_2_13(
    o: &Vector,
    a: Matrix,
    b: Matrix,
) -> impl Fn(&Vector, &mut Scratch, Option<&mut Random>) -> f64 + use<> {
    let (mut sin_o, mut cos_o) = (o.clone(), o.clone());
    lanes!((sin_o, cos_o) = |o| (o.half_turns().sin_pi(), o.half_turns().cos_pi()));
    move |x, [sines, cosines, first], _| {
        lanes!(
            (sines, cosines) = |x, sin_o, cos_o| {
                let angle = x.half_turns();
                (sin_o - angle.sin_pi(), cos_o - angle.cos_pi())
            }
        );
        a.apply(sines, first);
        let second = sines;
        b.apply(cosines, second);
        sum!(|first, second| (first + second).squared())
    }
}
