//! Single-precision products that skip the zeros of their left operand.
//!
//! A network's first layer often reads rows that are mostly zeros: images, counts, indicators. Its
//! output and its gradient are then sums of a few rows of the right operand.

use crate::context::{arch, in_parallel};
use dro_dense::Product;
use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Simd, WithSimd};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The vectors across a panel of b. An output row's sums stay in as many registers.
const VECTORS: usize = 8;

/// The entries of a that one mask covers.
const BITS: usize = u64::BITS as usize;

/// The entries of a that are read to judge how many are zero.
const SAMPLES: usize = 256;

/// Whether skipping a's zeros is likely to be faster.
fn pays(a: &[f32], p: &Product) -> bool {
    if p.transpose_b || p.accumulate || p.rows < 64 || p.inner < 64 || p.columns < 64 {
        return false;
    }
    // A large prime step falls in no pattern with the rows.
    let sample = (0..SAMPLES).map(|k| a[k * 1_000_003 % a.len()]);
    let nonzero = sample.filter(|&x| x != 0.0).count();
    // A term costs up to three times as much as in a dense product. A partial panel costs in full.
    3 * nonzero * p.columns.next_multiple_of(128) < SAMPLES * p.columns
}

/// A row of a panel. It starts a cache line, so that no load of a vector spans two.
#[derive(Clone)]
#[repr(align(64))]
struct Line<Vector>([Vector; VECTORS]);

/// The rows of α·op(a)·b from `first` on.
struct Rows<'a> {
    out: &'a mut [f32],
    first: usize,
    a: &'a [f32],
    b: &'a [f32],
    p: &'a Product,
    alpha: f32,
}

impl Rows<'_> {
    /// For each row, a bit for each entry from column `start` on that is not zero.
    #[inline(always)]
    fn mark(&self, masks: &mut [u64], start: usize) {
        let Self { a, p, first, .. } = self;
        let count = BITS.min(p.inner - start);
        masks.fill(0);
        if p.transpose_a {
            for k in 0..count {
                for (mask, &x) in masks.iter_mut().zip(&a[(start + k) * p.rows + first..]) {
                    *mask |= u64::from(x != 0.0) << k;
                }
            }
        } else {
            for (i, mask) in masks.iter_mut().enumerate() {
                let entries = &a[(first + i) * p.inner + start..][..count];
                for (k, &x) in entries.iter().enumerate() {
                    *mask |= u64::from(x != 0.0) << k;
                }
            }
        }
    }
}

impl WithSimd for Rows<'_> {
    /// Whether b is finite. If not, `out` is wrong: zero times an infinity or NaN is not zero.
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> bool {
        let (p, zeros) = (self.p, [simd.splat_f32s(0.0); VECTORS]);
        let (rows, width) = (self.out.len() / p.columns, VECTORS * S::F32_LANES);
        let (down, along) = if p.transpose_a {
            (1, p.rows)
        } else {
            (p.inner, 1)
        };
        // A deep panel spares passes over the output, and wider vectors gain more from that than
        // they lose in the cache. But under a transpose each of its rows needs a cache line of a.
        let words = if p.transpose_a {
            1
        } else {
            (S::F32_LANES / 4).max(2)
        };
        let mut panel = vec![Line(zeros); words * BITS];
        let mut masks = vec![0; words * rows];
        let (alpha, mut finite) = (simd.splat_f32s(self.alpha), true);
        self.out.fill(0.0);
        for top in (0..p.inner).step_by(words * BITS) {
            let depth = panel.len().min(p.inner - top);
            let masks = &mut masks[..depth.div_ceil(BITS) * rows];
            for (word, masks) in masks.chunks_mut(rows).enumerate() {
                self.mark(masks, top + word * BITS);
            }
            for left in (0..p.columns).step_by(width) {
                let width = width.min(p.columns - left);
                for (k, line) in panel[..depth].iter_mut().enumerate() {
                    let entries = &self.b[(top + k) * p.columns + left..][..width];
                    cast_slice_mut(&mut line.0)[..width].copy_from_slice(entries);
                    finite = entries
                        .iter()
                        .fold(finite, |finite, x| finite & x.is_finite());
                }
                for i in 0..rows {
                    let (row, mut sums) = (&self.a[(self.first + i) * down + top * along..], zeros);
                    for (word, mut mask) in masks[i..].iter().step_by(rows).copied().enumerate() {
                        while mask != 0 {
                            let k = word * BITS + mask.trailing_zeros() as usize;
                            mask &= mask - 1;
                            let x = simd.splat_f32s(row[k * along]);
                            for (sum, &y) in sums.iter_mut().zip(&panel[k].0) {
                                *sum = simd.mul_add_e_f32s(x, y, *sum);
                            }
                        }
                    }
                    // A copy, so that the sums themselves need no address.
                    let totals = sums;
                    let out = &mut self.out[i * p.columns + left..][..width];
                    if let Some(out) = S::as_mut_simd_f32s(out).0.first_chunk_mut::<VECTORS>() {
                        for (y, total) in out.iter_mut().zip(totals) {
                            *y = simd.mul_add_e_f32s(alpha, total, *y);
                        }
                    } else {
                        for (y, total) in out.iter_mut().zip(cast_slice::<_, f32>(&totals)) {
                            *y += self.alpha * total;
                        }
                    }
                }
            }
        }
        finite
    }
}

/// out = α·op(a)·op(b), by whichever way is fastest.
pub fn multiply(out: &mut [f32], a: &[f32], b: &[f32], p: Product, alpha: f32, threads: usize) {
    let (arch, share) = (arch(), p.rows.div_ceil(threads));
    if pays(a, &p) {
        let (p, finite) = (&p, AtomicBool::new(true));
        in_parallel(
            out.chunks_mut(share * p.columns).enumerate(),
            |(part, out)| {
                let first = part * share;
                finite.fetch_and(
                    arch.dispatch(Rows {
                        out,
                        first,
                        a,
                        b,
                        p,
                        alpha,
                    }),
                    Relaxed,
                );
            },
        );
        if finite.into_inner() {
            return;
        }
    }
    if threads == 1 || p.transpose_a || share < 64 {
        return dro_dense::multiply_f32(out, a, b, p, alpha, threads);
    }
    let parts = out
        .chunks_mut(share * p.columns)
        .zip(a.chunks(share * p.inner));
    in_parallel(parts, |(out, a)| {
        let rows = out.len() / p.columns;
        dro_dense::multiply_f32(out, a, b, Product { rows, ..p }, alpha, 1)
    });
}
