//! Angles on the spiral. The whole turns are taken off in integers, and floats see only the rest.

use core::f64::consts::{PI, TAU};
use core::num::Wrapping;

use crate::Error;
use crate::limbs::root::float as float_root;
use crate::number::{Floats, Fraction, Word, Work, float};

/// The bits after the binary point of a fixed-point length.
const POINT: usize = 52;

/// `cos(2πt)` and `sin(2πt) / t` as Taylor series in t². For t up to 1/8, what is left out is below
/// 10^−16.
const SERIES: [[f64; 9]; 2] = {
    let (mut terms, mut term, mut power) = ([[0.0; 9]; 2], 1.0, 0);
    while power < 18 {
        terms[power % 2][power / 2] = if power % 4 < 2 { term } else { -term };
        power += 1;
        term *= TAU / power as f64;
    }
    terms
};

/// `c[0] + c[1]·z + … + c[8]·z⁸` by Estrin's scheme, in which few products wait for one another.
#[inline(always)]
fn polynomial<F: Floats>(c: &[f64; 9], z: F::Float) -> F::Float {
    let square = z * z;
    let high = (z * c[8] + c[7]) * square + (z * c[6] + c[5]);
    let low = (z * c[4] + c[3]) * square + (z * c[2] + c[1]);
    (high * (square * square) + low) * z + c[0]
}

/// A radius, and an angle of `quarters / 4 + rest` turns with `rest` at most 1/8 in size.
///
/// The angle is sqrt(N) turns. Measuring it from the nearest quarter turn lets a coordinate near
/// zero keep its relative accuracy. Nothing is fused, so every instruction set gives the same bits.
pub(crate) struct Polar<F: Floats> {
    radius: F::Float,
    quarters: F,
    rest: F::Float,
}

impl<F: Floats> Polar<F> {
    /// Where a 64-bit N is, or a vector of them. Any nearby `quarters` would do, since `rest`
    /// makes up the difference.
    #[inline(always)]
    pub fn of(n: F) -> Self {
        let radius = F::sqrt(n.unsigned_float());
        let quarters = F::round(radius * 4.0);
        // sqrt(N) − q/4 = (16N − q²) / (4q + 16·sqrt(N)). The numerator is small, so it may wrap on
        // the way. The least float keeps N = 0 from dividing by zero.
        let excess = n.doubled().doubled().doubled().doubled() - &quarters.squared();
        let divisor = (quarters.exact_float() + radius * 4.0) * 4.0 + f64::MIN_POSITIVE;
        Self { radius, quarters, rest: excess.exact_float() / divisor }
    }

    /// The point's X and Y.
    #[inline(always)]
    pub fn cartesian(self) -> (F::Float, F::Float) {
        let Self { radius, quarters, rest } = self;
        let cos = polynomial::<F>(&SERIES[0], rest * rest);
        let sin = polynomial::<F>(&SERIES[1], rest * rest) * rest;

        let (odd, signed) =
            (quarters.odd(), F::choose_float(quarters.halved().odd(), radius * -1.0, radius));
        let (x, y) = (F::choose_float(odd, sin * -1.0, cos), F::choose_float(odd, cos, sin));
        // Adding zero turns −0 into 0.
        (signed * x + 0.0, signed * y + 0.0)
    }
}

/// The point of an N that is not negative.
pub(super) fn point<W: Work>(n: Fraction<W>) -> Result<(f64, f64), Error> {
    if let Some(Ok(n)) = n.clone().into_whole().and_then(|n| n.to_i128()).map(u64::try_from) {
        return Ok(Polar::of(Wrapping(n.cast_signed())).cartesian());
    }
    let radius = float::root(n.clone())?;
    let (num, den) = n.into_parts();
    let eighths = (num.clone() << 6).div_floor_rem(&den).0.root_rem().0;
    let quarters = eighths.plus(1).halved();
    let rest = if quarters.is(0) {
        radius
    } else {
        // As in `Polar::of`, with q divided out so that no float overflows.
        let excess = (num << 4) - &quarters.squared().times(&den);
        let quarter_radius = float::quotient(quarters.clone(), W::of(16));
        float::quotient(excess, den.times(&quarters)) / (4.0 + radius / quarter_radius)
    };
    let quarters: Word = quarters.div_floor_rem(&W::of(4)).1.convert();
    Ok(Polar { radius, quarters, rest }.cartesian())
}

/// The step from `n` to `next = n + 1`. Subtracting their points would cancel every digit at a
/// large N, so it is found in the frame of the first point and then turned.
pub(super) fn step<W: Work>(n: Fraction<W>, next: Fraction<W>) -> Result<(f64, f64), Error> {
    let (radius, next_radius, (x, y)) = (float::root(n.clone())?, float::root(next)?, point(n)?);
    let (cos, sin) = if radius == 0.0 { (1.0, 0.0) } else { (x / radius, y / radius) };
    let growth = 0.5 / (0.5 * radius + 0.5 * next_radius);
    let angle = TAU * (growth - libm::round(growth));
    let half_sin = libm::sin(angle / 2.0);
    let outward = growth - next_radius * half_sin * half_sin * 2.0;
    let onward = next_radius * libm::sin(angle);
    Ok((outward * cos - onward * sin, outward * sin + onward * cos))
}

/// The value of a fixed-point number.
fn unscaled<W: Work>(value: W) -> f64 {
    float::quotient(value, W::of(1) << POINT)
}

/// The angle of `(re, im)` in turns, with `bits + POINT` bits after the point.
///
/// Squaring a complex number doubles its angle, and so shifts one bit out of it. Each
/// square keeps four more bits than the answer needs, as a margin.
fn turns<W: Work>(mut re: W, mut im: W, bits: usize) -> W {
    let mut leading = W::of(0);
    for _ in 0..bits {
        let second_half = im.sign().then(re.sign()).is_lt();
        leading = leading.doubled().plus(second_half.into());
        (re, im) = (re.squared() - &im.squared(), re.times(&im).doubled());
        let surplus = re.bit_len().max(im.bit_len()).saturating_sub(bits + POINT + 4);
        (re, im) = (re >> surplus, im >> surplus);
    }
    let scale = W::of(1) << re.bit_len().max(im.bit_len());
    let behind = f64::from(u8::from(im.negative()));
    let rest =
        libm::atan2(float::quotient(im, scale.clone()), float::quotient(re, scale)) / TAU + behind;
    (leading << POINT) + &W::of((rest * (1u64 << POINT) as f64) as i128)
}

/// The greatest whole N whose point is within 1/2 of `(x, y)`.
pub(super) fn number_near<W: Work>(x: Fraction<W>, y: Fraction<W>) -> Option<W> {
    let fixed = |value: Fraction<W>| {
        let (num, den) = value.into_parts();
        (num << POINT).div_floor_rem(&den).0
    };
    let (x, y) = (fixed(x), fixed(y));
    let radius = (x.squared() + &y.squared()).root_rem().0;
    let bits = radius.bit_len().saturating_sub(POINT);
    let fine_angle = turns(x.clone(), y.clone(), bits);
    let angle = fine_angle.clone() >> bits;

    // The spiral crosses this direction at radii `loops + angle`. Only the two crossings on either
    // side of the point can be near it. A step of 1/2 along the spiral changes N by at most 0.18, so
    // only the N nearest to each crossing can be. N = 0 is nearest to one of the two at the centre.
    let inner = (radius.clone() - &angle) >> POINT;
    let near_crossing = |loops: W| {
        let crossing = (loops.clone() << POINT) + &angle;
        let square = (loops.squared() << POINT)
            + &(loops.doubled().times(&fine_angle) >> bits)
            + &(angle.squared() >> POINT);
        let is_near = |n: &W| {
            let (root, rem) = n.clone().root_rem();
            if rem.is(0) {
                // Only a square's point is rational, so only here can the distance be exactly 1/2.
                return (x.clone() - &(root << POINT)).squared() + &y.squared()
                    <= W::of(1) << (2 * POINT - 2);
            }
            // Lengths go in units of 2^bits, where they cannot overflow a float.
            let unit = W::of(1) << (bits + POINT);
            let own = float_root::sqrt(float::quotient(n.clone(), W::of(1) << (2 * bits)));
            let [crossed, asked] =
                [&crossing, &radius].map(|length| float::quotient(length.clone(), unit.clone()));
            let arc = unscaled((n.clone() << POINT) - &square) / (own + crossed);
            let ahead = libm::scalbn(arc, -(bits.min(2048) as i32));
            let outward = ahead + unscaled(crossing.clone() - &radius);
            let chord = if ahead.abs() < 1e-9 {
                TAU * arc
            } else {
                2.0 * arc * (libm::sin(PI * ahead) / ahead)
            };
            outward * outward + own * asked * chord * chord <= 0.25
        };
        Some((square.clone() >> (POINT - 1)).plus(1).halved()).filter(is_near)
    };
    near_crossing(inner.clone().plus(1)).max(near_crossing(inner))
}

#[cfg(test)]
mod tests {
    use super::TAU;
    use crate::SacksSpiral;

    #[test]
    fn the_series_agree_with_the_standard_library() {
        let points: Vec<_> = SacksSpiral::new().points_from(&0u8).unwrap().flatten().collect();
        assert_eq!(points.len(), 256);
        for (n, x, y) in points {
            let radius = f64::from(n).sqrt();
            let (sin, cos) = (TAU * radius.fract()).sin_cos();
            assert!((x - radius * cos).hypot(y - radius * sin) < 2e-13, "{n}");
        }
    }
}
