//! `exp` and `log` on vector registers, to about two units in the last place.

use pulp::Simd;
use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E};

// ln 2 in two parts. The first has trailing zeros, so its product with an exponent is exact.
const LN2_HIGH: f64 = f64::from_bits(0x3fe6_2e42_fee0_0000);
const LN2_LOW: f64 = f64::from_bits(0x3dea_39ef_3579_3c76);

/// Adding this rounds a number to an integer, which then sits in the lowest bits of the sum.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// 1/k! for k from 0.
const EXP_SERIES: [f64; 14] = {
    let (mut terms, mut k) = ([1.0; 14], 1);
    while k < terms.len() {
        terms[k] = terms[k - 1] / k as f64;
        k += 1;
    }
    terms
};

/// 2/(2k + 3) for k from 0.
const LOG_SERIES: [f64; 10] = {
    let (mut terms, mut k) = ([0.0; 10], 0);
    while k < terms.len() {
        terms[k] = 2.0 / (2 * k + 3) as f64;
        k += 1;
    }
    terms
};

/// Changes the bits of each lane. pulp has no 64-bit shifts, but this compiles to them.
#[inline(always)]
fn map_bits<S: Simd>(mut x: S::f64s, change: impl Fn(u64) -> u64) -> S::f64s {
    for lane in pulp::bytemuck::cast_slice_mut::<_, u64>(std::slice::from_mut(&mut x)) {
        *lane = change(*lane);
    }
    x
}

#[inline(always)]
fn polynomial<S: Simd, const N: usize, const TERMS: usize>(
    simd: S,
    x: [S::f64s; N],
    coefficients: &[f64; TERMS],
) -> [S::f64s; N] {
    let mut values = [simd.splat_f64s(coefficients[TERMS - 1]); N];
    for k in (0..TERMS - 1).rev() {
        for i in 0..N {
            values[i] = simd.mul_add_e_f64s(values[i], x[i], simd.splat_f64s(coefficients[k]));
        }
    }
    values
}

/// 2ᵏ, from k + `ROUNDER`, for k from −1022 to 1023.
#[inline(always)]
fn power_of_two<S: Simd>(rounded: S::f64s) -> S::f64s {
    map_bits::<S>(rounded, |bits| bits.wrapping_add(1023) << 52)
}

/// Splits each eˣ as 2ᵏ·eʳ with |r| ≤ ½ ln 2. Returns each k + `ROUNDER`, and each eʳ. The series of
/// several vectors advance in turn, so that none waits for its own last step.
#[inline(always)]
fn split_exp<S: Simd, const N: usize>(simd: S, x: [S::f64s; N]) -> [[S::f64s; N]; 2] {
    let (mut rounded, mut r) = (x, x);
    for i in 0..N {
        rounded[i] = simd.mul_add_e_f64s(x[i], simd.splat_f64s(LOG2_E), simd.splat_f64s(ROUNDER));
        let k = simd.sub_f64s(rounded[i], simd.splat_f64s(ROUNDER));
        r[i] = simd.mul_add_e_f64s(k, simd.splat_f64s(-LN2_HIGH), x[i]);
        r[i] = simd.mul_add_e_f64s(k, simd.splat_f64s(-LN2_LOW), r[i]);
    }
    [rounded, polynomial(simd, r, &EXP_SERIES)]
}

/// [`exp`] of several vectors, to the same bits. It is quicker where no result is extreme.
#[inline(always)]
pub fn exp_several<S: Simd, const N: usize>(simd: S, mut x: [S::f64s; N]) -> [S::f64s; N] {
    let limit = simd.splat_f64s(700.0);
    let mut extreme = simd.greater_than_f64s(simd.abs_f64s(x[0]), limit);
    for &x in &x[1..] {
        extreme = simd.or_m64s(extreme, simd.greater_than_f64s(simd.abs_f64s(x), limit));
    }
    if simd.first_true_m64s(extreme) < S::F64_LANES {
        for x in &mut x {
            *x = exp(simd, *x);
        }
        return x;
    }
    let [rounded, series] = split_exp(simd, x);
    for i in 0..N {
        x[i] = simd.mul_f64s(series[i], power_of_two::<S>(rounded[i]));
    }
    x
}

/// eˣ over the whole range, with subnormal results, infinities and NaN.
#[inline(always)]
pub fn exp<S: Simd>(simd: S, x: S::f64s) -> S::f64s {
    let (low, high) = (simd.splat_f64s(-746.0), simd.splat_f64s(710.0));
    let x = simd.select_f64s(simd.less_than_f64s(x, low), low, x);
    let x = simd.select_f64s(simd.greater_than_f64s(x, high), high, x);
    let [[rounded], [series]] = split_exp(simd, [x]);

    // 2ᵏ itself may be out of range, so it is applied in two halves.
    let rounder = simd.splat_f64s(ROUNDER);
    let k = simd.sub_f64s(rounded, rounder);
    let first = simd.mul_add_e_f64s(k, simd.splat_f64s(0.5), rounder);
    let second = simd.sub_f64s(rounded, simd.sub_f64s(first, rounder));
    simd.mul_f64s(
        simd.mul_f64s(series, power_of_two::<S>(first)),
        power_of_two::<S>(second),
    )
}

/// eˣ for x ≤ 0, and 0 below −700: subnormal entries would slow every later pass over them.
#[inline(always)]
pub fn exp_negative<S: Simd, const N: usize>(simd: S, mut x: [S::f64s; N]) -> [S::f64s; N] {
    let [rounded, series] = split_exp(simd, x);
    for i in 0..N {
        x[i] = simd.select_f64s(
            simd.less_than_f64s(x[i], simd.splat_f64s(-700.0)),
            simd.splat_f64s(0.0),
            simd.mul_f64s(series[i], power_of_two::<S>(rounded[i])),
        );
    }
    x
}

/// The natural logarithm over the whole range.
#[inline(always)]
pub fn log<S: Simd>(simd: S, x: S::f64s) -> S::f64s {
    let (zero, one) = (simd.splat_f64s(0.0), simd.splat_f64s(1.0));
    let subnormal = simd.less_than_f64s(x, simd.splat_f64s(f64::MIN_POSITIVE));
    let lifted = simd.mul_f64s(x, simd.splat_f64s((1u64 << 54) as f64));
    let normal = simd.select_f64s(subnormal, lifted, x);

    // x = 2ᵏ·m with m in [√½, √2).
    const FLOOR: u64 = FRAC_1_SQRT_2.to_bits();
    let moved = map_bits::<S>(normal, |bits| bits.wrapping_add(1f64.to_bits() - FLOOR));
    let m = map_bits::<S>(moved, |bits| (bits & ((1 << 52) - 1)) + FLOOR);
    let biased = map_bits::<S>(moved, |bits| (bits >> 52) | ROUNDER.to_bits());
    let bias = simd.select_f64s(
        subnormal,
        simd.splat_f64s(ROUNDER + 1023.0 + 54.0),
        simd.splat_f64s(ROUNDER + 1023.0),
    );
    let k = simd.sub_f64s(biased, bias);

    // With f = m − 1 and s = f/(m + 1), log m = 2·atanh s = f − s·(f − s²·series).
    let f = simd.sub_f64s(m, one);
    let s = simd.div_f64s(f, simd.add_f64s(m, one));
    let square = simd.mul_f64s(s, s);
    let tail = simd.mul_f64s(square, polynomial(simd, [square], &LOG_SERIES)[0]);
    let log_m = simd.mul_add_e_f64s(s, simd.sub_f64s(tail, f), f);
    let value = simd.mul_add_e_f64s(k, simd.splat_f64s(LN2_LOW), log_m);
    let value = simd.mul_add_e_f64s(k, simd.splat_f64s(LN2_HIGH), value);

    let value = simd.select_f64s(
        simd.less_than_f64s(x, simd.splat_f64s(f64::INFINITY)),
        value,
        x,
    );
    let value = simd.select_f64s(
        simd.less_than_f64s(x, zero),
        simd.splat_f64s(f64::NAN),
        value,
    );
    simd.select_f64s(
        simd.equal_f64s(x, zero),
        simd.splat_f64s(f64::NEG_INFINITY),
        value,
    )
}
