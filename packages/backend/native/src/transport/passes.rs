//! The passes themselves, each over one band of rows on one thread.

use super::cost::Cost;
use crate::math::{exp, log};
use pulp::{Simd, WithSimd};
use std::array::from_fn;

/// Gives each row of the plan its mass.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub log_masses: &'a [f64],
    pub rate: f64,
    pub epsilon: f64,
}

impl Rule<'_> {
    /// The softmax of row i, and the factor that scales it, from its peak and its sum.
    #[inline(always)]
    fn apply(&self, i: usize, peak: f64, total: f64) -> (f64, f64) {
        let softmax = peak + self.epsilon * total.ln();
        let mass = (self.log_masses[i] + self.rate * softmax).exp();
        (softmax, if total == 0.0 { 0.0 } else { mass / total })
    }
}

/// Adds `factor` times a row to `sums`.
#[inline(always)]
fn add_row<S: Simd>(simd: S, sums: &mut [f64], row: &[f64], factor: f64) {
    let ((sums, sums_tail), (row, row_tail)) = (S::as_mut_simd_f64s(sums), S::as_simd_f64s(row));
    for (sum, &weight) in sums.iter_mut().zip(row) {
        *sum = simd.mul_add_e_f64s(weight, simd.splat_f64s(factor), *sum);
    }
    for (sum, weight) in sums_tail.iter_mut().zip(row_tail) {
        *sum += weight * factor;
    }
}

pub struct Gibbs<'a> {
    pub kernel: &'a mut [f64],
    pub peaks: &'a mut [f64],
    pub top: usize,
    pub cost: &'a Cost<'a>,
    pub g: &'a [f64],
    pub epsilon: f64,
}

impl WithSimd for Gibbs<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let rows = self.kernel.chunks_mut(self.g.len()).zip(self.peaks);
        for (i, (row, peak)) in (self.top..).zip(rows) {
            *peak = self.cost.gibbs_row(simd, row, i, self.g, self.epsilon).0;
        }
    }
}

/// The rows that a sweep takes together, so that they share each load of a vector.
const GROUP: usize = 4;

/// Asks for a line of memory to be brought into the second-level cache.
#[inline(always)]
fn prefetch<T>(_place: *const T) {
    // SAFETY: a hint, which reads nothing and cannot fault.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_mm_prefetch, _MM_HINT_T1};
        _mm_prefetch::<_MM_HINT_T1>(_place.cast());
    }
}

/// Adds the rows `behind`, times `factors`, to `sums`, and returns the products of the rows `ahead`
/// with `v`. The first are still in cache. Meanwhile the rows that follow are fetched, in the
/// order of their addresses: the processor would not foresee that from eight interleaved runs.
#[inline(always)]
fn add_and_multiply<S: Simd>(
    simd: S,
    sums: &mut [f64],
    (behind, factors): ([&[f64]; GROUP], [f64; GROUP]),
    (ahead, v): ([&[f64]; GROUP], &[f64]),
) -> [f64; GROUP] {
    let ((sums, sums_tail), (v, v_tail)) = (S::as_mut_simd_f64s(sums), S::as_simd_f64s(v));
    let (length, sums_tail) = (v.len(), &mut sums_tail[..v_tail.len()]);
    let sums = &mut sums[..length];
    let old: [_; GROUP] = from_fn(|r| &S::as_simd_f64s(behind[r]).0[..length]);
    let new: [_; GROUP] = from_fn(|r| &S::as_simd_f64s(ahead[r]).0[..length]);
    let mut totals = [simd.splat_f64s(0.0); GROUP];
    let next = ahead[GROUP - 1].as_ptr_range().end.cast::<S::f64s>();
    for j in 0..length {
        let mut sum = sums[j];
        for r in 0..GROUP {
            if (r * size_of::<S::f64s>()) % 64 == 0 {
                prefetch(next.wrapping_add(GROUP * j + r));
            }
            totals[r] = simd.mul_add_e_f64s(new[r][j], v[j], totals[r]);
            sum = simd.mul_add_e_f64s(old[r][j], simd.splat_f64s(factors[r]), sum);
        }
        sums[j] = sum;
    }
    let mut products = [0.0; GROUP];
    for r in 0..GROUP {
        products[r] = simd.reduce_sum_f64s(totals[r]);
        let (old, new) = (S::as_simd_f64s(behind[r]).1, S::as_simd_f64s(ahead[r]).1);
        for j in 0..v_tail.len() {
            products[r] += new[j] * v_tail[j];
            sums_tail[j] += old[j] * factors[r];
        }
    }
    products
}

pub struct Sweep<'a> {
    pub softmax: &'a mut [f64],
    pub sums: &'a mut [f64],
    pub top: usize,
    pub kernel: &'a [f64],
    pub peaks: &'a [f64],
    pub scalings: &'a [f64],
    pub rule: Rule<'a>,
}

/// Up to this length, a row's logarithm and exponential take longer than its entries.
const SHORT_ROW: usize = 32;

impl Sweep<'_> {
    /// Takes the rows in batches, so that the rule is applied on vectors.
    #[inline(always)]
    fn short_rows<S: Simd>(self, simd: S) {
        const BATCH: usize = 32;
        let (m, rule) = (self.scalings.len(), self.rule);
        let (v, v_tail) = S::as_simd_f64s(self.scalings);
        for (top, softmax) in (self.top..)
            .step_by(BATCH)
            .zip(self.softmax.chunks_mut(BATCH))
        {
            let rows = self.kernel[top * m..].chunks_exact(m).take(softmax.len());
            let mut totals = [1.0; BATCH];
            for (total, row) in totals.iter_mut().zip(rows.clone()) {
                let (row, row_tail) = S::as_simd_f64s(row);
                let mut products = simd.splat_f64s(0.0);
                for (&weight, &v) in row.iter().zip(v) {
                    products = simd.mul_add_e_f64s(weight, v, products);
                }
                let rest: f64 = row_tail.iter().zip(v_tail).map(|(w, v)| w * v).sum();
                *total = simd.reduce_sum_f64s(products) + rest;
            }

            let mut masses = totals;
            for value in S::as_mut_simd_f64s(&mut masses).0 {
                *value = log(simd, *value);
            }
            for (i, (softmax, value)) in (top..).zip(softmax.iter_mut().zip(&mut masses)) {
                *softmax = self.peaks[i] + rule.epsilon * *value;
                *value = rule.log_masses[i] + rule.rate * *softmax;
            }
            for value in S::as_mut_simd_f64s(&mut masses).0 {
                *value = exp(simd, *value);
            }

            for ((row, mass), total) in rows.zip(masses).zip(totals) {
                add_row(
                    simd,
                    self.sums,
                    row,
                    if total == 0.0 { 0.0 } else { mass / total },
                );
            }
        }
    }
}

impl WithSimd for Sweep<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (m, height) = (self.scalings.len(), self.softmax.len());
        if m <= SHORT_ROW {
            return self.short_rows(simd);
        }
        // Past the band's end its last row stands in, with a factor of zero.
        let row = |k: usize| &self.kernel[(self.top + k.min(height - 1)) * m..][..m];
        let mut behind = ([row(0); GROUP], [0.0; GROUP]);
        for first in (0..height + GROUP).step_by(GROUP) {
            let ahead = from_fn(|r| row(first + r));
            let totals = add_and_multiply(simd, self.sums, behind, (ahead, self.scalings));
            behind = (ahead, [0.0; GROUP]);
            for (r, k) in (first..height).take(GROUP).enumerate() {
                let i = self.top + k;
                (self.softmax[k], behind.1[r]) = self.rule.apply(i, self.peaks[i], totals[r]);
            }
        }
    }
}

pub struct StreamSweep<'a> {
    pub softmax: &'a mut [f64],
    pub sums: &'a mut [f64],
    pub row: &'a mut [f64],
    pub top: usize,
    pub cost: &'a Cost<'a>,
    pub g: &'a [f64],
    pub rule: Rule<'a>,
}

impl WithSimd for StreamSweep<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        for (i, softmax) in (self.top..).zip(self.softmax) {
            let (peak, total) = self
                .cost
                .gibbs_row(simd, self.row, i, self.g, self.rule.epsilon);
            let factor;
            (*softmax, factor) = self.rule.apply(i, peak, total);
            add_row(simd, self.sums, self.row, factor);
        }
    }
}

pub struct ScaleToPlan<'a> {
    pub kernel: &'a mut [f64],
    pub row_costs: &'a mut [f64],
    /// A row of zeros, then room for another row.
    pub scratch: &'a mut [f64],
    pub top: usize,
    pub cost: &'a Cost<'a>,
    pub u: &'a [f64],
    pub v: &'a [f64],
}

impl WithSimd for ScaleToPlan<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (zeros, negated) = self.scratch.split_at_mut(self.v.len());
        let ((v, v_tail), zero) = (S::as_simd_f64s(self.v), simd.splat_f64s(0.0));
        let rows = self.kernel.chunks_mut(self.v.len()).zip(self.row_costs);
        for (i, (row, row_cost)) in (self.top..).zip(rows) {
            self.cost.margins(simd, negated, i, zeros);
            let (row, row_tail) = S::as_mut_simd_f64s(row);
            let (gains, gains_tail) = S::as_simd_f64s(negated);
            let (u, mut total) = (self.u[i], zero);
            for ((mass, &v), &gain) in row.iter_mut().zip(v).zip(gains) {
                *mass = simd.mul_f64s(simd.mul_f64s(*mass, v), simd.splat_f64s(u));
                let gain = simd.select_f64s(simd.equal_f64s(*mass, zero), zero, gain);
                total = simd.mul_add_e_f64s(*mass, gain, total);
            }
            *row_cost = -simd.reduce_sum_f64s(total);
            for ((mass, v), gain) in row_tail.iter_mut().zip(v_tail).zip(gains_tail) {
                *mass = *mass * v * u;
                *row_cost -= if *mass == 0.0 { 0.0 } else { *mass * gain };
            }
        }
    }
}
