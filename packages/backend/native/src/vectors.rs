//! Passes over vectors.

use crate::arrays::Array;
use crate::context::{arch, in_parallel, threads_for};
use crate::math;
use napi::Result;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

#[derive(Clone, Copy)]
enum Function {
    Exp,
    Log,
}

impl Function {
    #[inline(always)]
    fn of<S: Simd>(self, simd: S, x: S::f64s) -> S::f64s {
        match self {
            Self::Exp => math::exp(simd, x),
            Self::Log => math::log(simd, x),
        }
    }
}

/// Applies a function to the input, or with no input to the output itself.
struct Map<'a>(Function, &'a mut [f64], Option<&'a [f64]>);

impl WithSimd for Map<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self(function, out, input) = self;
        let (head, tail) = S::as_mut_simd_f64s(out);
        let input = input.map(S::as_simd_f64s);
        let mut done = 0;
        if let Function::Exp = function {
            let inputs = input.map(|(x, _)| pulp::as_arrays::<4, _>(x).0);
            for (i, values) in pulp::as_arrays_mut::<4, _>(head).0.iter_mut().enumerate() {
                *values = math::exp_several(simd, inputs.map_or(*values, |x| x[i]));
                done += 4;
            }
        }
        for (i, value) in head.iter_mut().enumerate().skip(done) {
            *value = function.of(simd, input.map_or(*value, |(x, _)| x[i]));
        }
        let last = simd.partial_load_f64s(input.map_or(tail, |(_, x)| x));
        simd.partial_store_f64s(tail, function.of(simd, last));
    }
}

fn map(function: Function, mut out: Array, x: Array) -> Result<()> {
    let (n, arch) = (x.length(), arch());
    let (out, input) = if out.span() == x.span() {
        (out.write(n, 1, &[])?, None)
    } else {
        (out.write(n, 1, &[x.span()])?, Some(x.read(n, 1)?))
    };
    let share = n.div_ceil(threads_for(n, 1 << 16)).max(1);
    in_parallel(out.chunks_mut(share).enumerate(), |(part, out)| {
        let input = input.map(|x| &x[part * share..][..out.len()]);
        arch.dispatch(Map(function, out, input));
    });
    Ok(())
}

#[napi(catch_unwind)]
pub fn exp(out: Array, x: Array) -> Result<()> {
    map(Function::Exp, out, x)
}

#[napi(catch_unwind)]
pub fn log(out: Array, x: Array) -> Result<()> {
    map(Function::Log, out, x)
}

/// Σ xᵢyᵢ over slices of one length. Four sums hide the latency of an addition.
#[inline(always)]
pub fn dot_product<S: Simd>(simd: S, x: &[f64], y: &[f64]) -> f64 {
    let ((x, x_tail), (y, y_tail)) = (S::as_simd_f64s(x), S::as_simd_f64s(y));
    let ((x4, x1), (y4, y1)) = (pulp::as_arrays::<4, _>(x), pulp::as_arrays::<4, _>(y));
    let mut sums = [simd.splat_f64s(0.0); 4];
    for (x, y) in x4.iter().zip(y4) {
        for k in 0..4 {
            sums[k] = simd.mul_add_e_f64s(x[k], y[k], sums[k]);
        }
    }
    let mut total = simd.mul_f64s(
        simd.partial_load_f64s(x_tail),
        simd.partial_load_f64s(y_tail),
    );
    for (&x, &y) in x1.iter().zip(y1) {
        total = simd.mul_add_e_f64s(x, y, total);
    }
    for sum in sums {
        total = simd.add_f64s(total, sum);
    }
    simd.reduce_sum_f64s(total)
}

/// Long reductions add up blocks of this length, which keeps their rounding error small.
const BLOCK: usize = 1024;

/// The dot product with the second slice, or with ones.
struct Dot<'a>(&'a [f64], Option<&'a [f64]>);

impl WithSimd for Dot<'_> {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        static ONES: [f64; BLOCK] = [1.0; BLOCK];
        let mut total = 0.0;
        for (block, x) in self.0.chunks(BLOCK).enumerate() {
            let y = self.1.map_or(&ONES[..], |y| &y[block * BLOCK..]);
            total += dot_product(simd, x, &y[..x.len()]);
        }
        total
    }
}

#[napi(catch_unwind)]
pub fn sum(x: Array) -> Result<f64> {
    Ok(arch().dispatch(Dot(x.read(x.length(), 1)?, None)))
}

#[napi(catch_unwind)]
pub fn dot(x: Array, y: Array) -> Result<f64> {
    let n = x.length();
    Ok(arch().dispatch(Dot(x.read(n, 1)?, Some(y.read(n, 1)?))))
}

struct Extent<'a>(&'a [f64]);

impl WithSimd for Extent<'_> {
    type Output = [f64; 2];

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> [f64; 2] {
        let (head, tail) = S::as_simd_f64s(self.0);
        let mut min = simd.splat_f64s(f64::INFINITY);
        let mut max = simd.splat_f64s(f64::NEG_INFINITY);
        let mut nan = simd.splat_f64s(0.0);
        for &x in head {
            min = simd.min_f64s(min, x);
            max = simd.max_f64s(max, x);
            nan = simd.select_f64s(simd.equal_f64s(x, x), nan, x);
        }
        if simd.reduce_sum_f64s(nan).is_nan() || tail.iter().any(|x| x.is_nan()) {
            return [f64::NAN; 2];
        }
        let so_far = [simd.reduce_min_f64s(min), simd.reduce_max_f64s(max)];
        tail.iter()
            .fold(so_far, |[min, max], &x| [min.min(x), max.max(x)])
    }
}

#[napi(catch_unwind)]
pub fn extent(x: Array) -> Result<Vec<f64>> {
    Ok(arch().dispatch(Extent(x.read(x.length(), 1)?)).to_vec())
}
