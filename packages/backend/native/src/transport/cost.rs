//! A cost, read a row at a time.

use crate::arrays::{invalid, Array};
use crate::math::exp_negative;
use napi::Result;
use pulp::Simd;

pub enum Cost<'a> {
    Matrix(&'a [f64]),
    /// scale·‖x − y‖², or scale·‖x − y‖. `x` is stored by points, and `y` by coordinates.
    Points {
        x: &'a [f64],
        y: Vec<f64>,
        scale: f64,
        root: bool,
    },
}

/// Zeros, or an error where the memory cannot be had.
pub fn zeros(length: usize) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    values.try_reserve_exact(length).map_err(invalid)?;
    values.resize(length, 0.0);
    Ok(values)
}

impl<'a> Cost<'a> {
    /// An n × m cost, for n and m above 0. With an empty `y`, `x` holds its entries.
    pub fn new(
        x: &'a Array,
        y: &Array,
        scale: f64,
        root: bool,
        n: usize,
        m: usize,
    ) -> Result<Self> {
        if y.length() == 0 {
            return Ok(Self::Matrix(x.read(n, m)?));
        }
        let dimension = y.length() / m;
        let (x, points) = (x.read(n, dimension)?, y.read(m, dimension)?);
        let mut y = zeros(points.len())?;
        for (j, point) in points.chunks(dimension).enumerate() {
            for (k, &coordinate) in point.iter().enumerate() {
                y[k * m + j] = coordinate;
            }
        }
        Ok(Self::Points { x, y, scale, root })
    }

    /// Writes gⱼ − Cᵢⱼ along row i, and returns the greatest.
    #[inline(always)]
    pub fn margins<S: Simd>(&self, simd: S, out: &mut [f64], i: usize, g: &[f64]) -> f64 {
        let m = g.len();
        let ((head, tail), (g, g_tail)) = (S::as_mut_simd_f64s(out), S::as_simd_f64s(g));
        let mut peak = simd.splat_f64s(f64::NEG_INFINITY);
        match *self {
            Self::Matrix(entries) => {
                let (costs, costs_tail) = S::as_simd_f64s(&entries[i * m..][..m]);
                for ((out, &g), &cost) in head.iter_mut().zip(g).zip(costs) {
                    *out = simd.sub_f64s(g, cost);
                    peak = simd.max_f64s(peak, *out);
                }
                for ((out, g), cost) in tail.iter_mut().zip(g_tail).zip(costs_tail) {
                    *out = g - cost;
                }
            }
            Self::Points {
                x,
                ref y,
                scale,
                root,
            } => {
                let dimension = y.len() / m;
                let point = &x[i * dimension..][..dimension];
                let (lanes, factor) = (size_of::<S::f64s>() / 8, simd.splat_f64s(-scale));
                // Four registers at a time share each coordinate of the point.
                let (blocks, _) = pulp::as_arrays_mut::<4, _>(head);
                let done = 4 * lanes * blocks.len();
                for (b, (out, g)) in blocks
                    .iter_mut()
                    .zip(pulp::as_arrays::<4, _>(g).0)
                    .enumerate()
                {
                    let mut squares = [simd.splat_f64s(0.0); 4];
                    for (k, &x) in point.iter().enumerate() {
                        let y = S::as_simd_f64s(&y[k * m + 4 * lanes * b..][..4 * lanes]).0;
                        for (total, &y) in squares.iter_mut().zip(y) {
                            let difference = simd.sub_f64s(simd.splat_f64s(x), y);
                            *total = simd.mul_add_e_f64s(difference, difference, *total);
                        }
                    }
                    for r in 0..4 {
                        let cost = if root {
                            simd.sqrt_f64s(squares[r])
                        } else {
                            squares[r]
                        };
                        out[r] = simd.mul_add_e_f64s(factor, cost, g[r]);
                    }
                    let pairs = (simd.max_f64s(out[0], out[1]), simd.max_f64s(out[2], out[3]));
                    peak = simd.max_f64s(peak, simd.max_f64s(pairs.0, pairs.1));
                }
                let g: &[f64] = pulp::bytemuck::cast_slice(g);
                let mut peak = simd.reduce_max_f64s(peak);
                for (j, g) in (done..m).zip(g[done..].iter().chain(g_tail)) {
                    let squares = point
                        .iter()
                        .enumerate()
                        .map(|(k, x)| (x - y[k * m + j]).powi(2));
                    let total: f64 = squares.sum();
                    out[j] = g - scale * if root { total.sqrt() } else { total };
                    peak = peak.max(out[j]);
                }
                return peak;
            }
        }
        tail.iter()
            .fold(simd.reduce_max_f64s(peak), |a, &b| a.max(b))
    }

    /// Writes row i of the kernel. Returns its peak, and its sum.
    #[inline(always)]
    pub fn gibbs_row<S: Simd>(
        &self,
        simd: S,
        out: &mut [f64],
        i: usize,
        g: &[f64],
        epsilon: f64,
    ) -> (f64, f64) {
        let peak = self.margins(simd, out, i, g);
        let origin = simd.splat_f64s(if peak == f64::NEG_INFINITY { 0.0 } else { peak });
        let inverse = simd.splat_f64s(1.0 / epsilon);
        let (head, tail) = S::as_mut_simd_f64s(out);
        let mut total = simd.splat_f64s(0.0);
        let (fours, rest) = pulp::as_arrays_mut::<4, _>(head);
        for values in fours {
            for value in &mut *values {
                *value = simd.mul_f64s(simd.sub_f64s(*value, origin), inverse);
            }
            *values = exp_negative(simd, *values);
            for &value in &*values {
                total = simd.add_f64s(total, value);
            }
        }
        for value in rest {
            [*value] = exp_negative(
                simd,
                [simd.mul_f64s(simd.sub_f64s(*value, origin), inverse)],
            );
            total = simd.add_f64s(total, *value);
        }
        let last = simd.mul_f64s(simd.sub_f64s(simd.partial_load_f64s(tail), origin), inverse);
        simd.partial_store_f64s(tail, exp_negative(simd, [last])[0]);
        (peak, simd.reduce_sum_f64s(total) + tail.iter().sum::<f64>())
    }
}
