//! Activations to a few units in the last place, with no calls or branches. NaN gives NaN.

/// Adding this rounds a number to an integer, which then sits in the lowest bits of the sum.
const ROUNDER: f32 = (3u32 << 22) as f32;

// ln 2 in two parts. The first has trailing zeros, so its product with an exponent is exact.
const LN2_HIGH: f32 = 355.0 / 512.0;
const LN2_LOW: f32 = (std::f64::consts::LN_2 - LN2_HIGH as f64) as f32;

/// Σ xᵏ / divisors[k].
#[inline(always)]
fn series<const N: usize>(x: f32, divisors: [f32; N]) -> f32 {
    let mut value = 1.0 / divisors[N - 1];
    for k in (0..N - 1).rev() {
        value = value * x + 1.0 / divisors[k];
    }
    value
}

#[inline(always)]
fn power_of_two(k: i32) -> f32 {
    f32::from_bits((k.wrapping_add(127) as u32) << 23)
}

/// Splits eˣ as 2ᵏ·eʳ with |r| ≤ ½ ln 2. Returns k, and eʳ − 1.
#[inline(always)]
fn split_exp(x: f32) -> (i32, f32) {
    let rounded = x * std::f32::consts::LOG2_E + ROUNDER;
    let k = rounded - ROUNDER;
    let r = (x - k * LN2_HIGH) - k * LN2_LOW;
    let excess = r * series(r, [1.0, 2.0, 6.0, 24.0, 120.0, 720.0, 5040.0]);
    let exponent = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    (exponent as i32, excess)
}

#[inline(always)]
pub fn exp(x: f32) -> f32 {
    let (k, excess) = split_exp(x.clamp(-105.0, 89.0));
    // 2ᵏ itself may be out of range, so it is applied in two halves.
    (1.0 + excess) * power_of_two(k >> 1) * power_of_two(k - (k >> 1))
}

/// exp(min(x, 0)) − 1, without cancellation near zero.
#[inline(always)]
fn exp_minus_one(x: f32) -> f32 {
    let (k, excess) = split_exp(x.clamp(-20.0, 0.0));
    excess * power_of_two(k) + (power_of_two(k) - 1.0)
}

#[inline(always)]
pub fn elu(x: f32) -> f32 {
    x.max(0.0) + exp_minus_one(x)
}

#[inline(always)]
pub fn sigmoid(x: f32) -> f32 {
    1.0 / (1.0 + exp(-x))
}

#[inline(always)]
pub fn tanh(x: f32) -> f32 {
    let e = exp_minus_one(-2.0 * x.abs());
    (e / (2.0 + e)).copysign(x)
}

/// max(x, 0) + log(1 + u) for u = exp(−|x|), where log(1 + u) = 2·atanh(u / (2 + u)).
#[inline(always)]
pub fn softplus(x: f32) -> f32 {
    let u = exp(-x.abs());
    let s = u / (2.0 + u);
    x.max(0.0) + 2.0 * s * series(s * s, [1.0, 3.0, 5.0, 7.0, 9.0, 11.0, 13.0])
}
