//! Single-precision products that skip the zeros of their left operand.
//!
//! A network's first layer often reads rows that are mostly zeros: images, counts, indicators. Its
//! output and its gradient are then sums of a few rows of the right operand.

use crate::context::{arch, in_parallel};
use dro_dense::Product;
use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Simd, WithSimd};

/// The vectors across a panel of b. An output row's sums stay in as many registers.
const VECTORS: usize = 8;

/// The rows of a panel of b: one for each bit of a mask, and few enough to stay in the cache.
const DEPTH: usize = u64::BITS as usize;

/// The entries of a that are read to judge how many are zero.
const SAMPLES: usize = 256;

/// Whether skipping a's zeros is faster, and right: zero times an infinity or NaN is not zero.
fn pays(a: &[f32], b: &[f32], p: &Product) -> bool {
    if p.transpose_b || p.rows < 64 || p.inner < 64 || p.columns < 64 {
        return false;
    }
    // A large prime step falls in no pattern with the rows.
    let sample = (0..SAMPLES).map(|k| a[k * 1_000_003 % a.len()]);
    let nonzero = sample.filter(|&x| x != 0.0).count();
    // A term costs up to three times as much as in a dense product. A partial panel costs in full.
    3 * nonzero * p.columns.next_multiple_of(128) < SAMPLES * p.columns
        && arch().dispatch(
            #[inline(always)]
            || b.iter().fold(true, |finite, x| finite & x.is_finite()),
        )
}

/// The rows of α·op(a)·b from `first` on, to be added to `out`.
struct Rows<'a> {
    out: &'a mut [f32],
    first: usize,
    a: &'a [f32],
    b: &'a [f32],
    p: &'a Product,
    alpha: f32,
}

impl Rows<'_> {
    /// For each row, a bit for each of `count` entries from column `start` that is not zero.
    #[inline(always)]
    fn mark(&self, masks: &mut [u64], start: usize, count: usize) {
        let Self { a, p, first, .. } = self;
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
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (p, zeros) = (self.p, [simd.splat_f32s(0.0); VECTORS]);
        let (rows, width) = (self.out.len() / p.columns, VECTORS * S::F32_LANES);
        let (down, along) = if p.transpose_a {
            (1, p.rows)
        } else {
            (p.inner, 1)
        };
        let (mut panel, mut masks) = (vec![zeros; DEPTH], vec![0; rows]);
        for top in (0..p.inner).step_by(DEPTH) {
            let depth = DEPTH.min(p.inner - top);
            self.mark(&mut masks, top, depth);
            for left in (0..p.columns).step_by(width) {
                let width = width.min(p.columns - left);
                for (k, line) in panel[..depth].iter_mut().enumerate() {
                    let entries = &self.b[(top + k) * p.columns + left..][..width];
                    cast_slice_mut(line)[..width].copy_from_slice(entries);
                }
                for (i, mut mask) in masks.iter().copied().enumerate() {
                    let (row, mut sums) = (&self.a[(self.first + i) * down + top * along..], zeros);
                    while mask != 0 {
                        let k = mask.trailing_zeros() as usize;
                        mask &= mask - 1;
                        let x = simd.splat_f32s(row[k * along]);
                        for (sum, &y) in sums.iter_mut().zip(&panel[k]) {
                            *sum = simd.mul_add_e_f32s(x, y, *sum);
                        }
                    }
                    // A copy, so that the sums themselves need no address.
                    let totals = sums;
                    let out = &mut self.out[i * p.columns + left..][..width];
                    for (y, total) in out.iter_mut().zip(cast_slice::<_, f32>(&totals)) {
                        *y += self.alpha * total;
                    }
                }
            }
        }
    }
}

/// out = α·op(a)·op(b), by whichever of the two ways is faster.
pub fn multiply(out: &mut [f32], a: &[f32], b: &[f32], p: Product, alpha: f32, threads: usize) {
    if !pays(a, b, &p) {
        return dro_dense::multiply_f32(out, a, b, p, alpha, threads);
    }
    let (p, arch, share) = (&p, arch(), p.rows.div_ceil(threads));
    in_parallel(
        out.chunks_mut(share * p.columns).enumerate(),
        |(part, out)| {
            if !p.accumulate {
                out.fill(0.0);
            }
            let first = part * share;
            arch.dispatch(Rows {
                out,
                first,
                a,
                b,
                p,
                alpha,
            })
        },
    );
}
