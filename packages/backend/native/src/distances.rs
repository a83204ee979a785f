//! Distances between all pairs of two sets of points, a coordinate at a time.

use crate::arrays::{invalid, Array};
use crate::context::{arch, in_parallel, threads_for};
use napi::Result;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

/// What a coordinate adds to a distance. `Comparison` in the kernel interface has the formulas.
#[derive(Clone, Copy)]
enum Term {
    Square,
    Absolute,
    Largest,
    Relative,
    Unequal,
    ChiSquare,
}

impl Term {
    /// `total` with one more coordinate, of weight w. Each is symmetric in x and y, to the bit.
    #[inline(always)]
    fn add<S: Simd>(self, simd: S, total: S::f64s, [x, y, w]: [S::f64s; 3]) -> S::f64s {
        let gap = simd.abs_f64s(simd.sub_f64s(x, y));
        let differing = match self {
            Self::Square => return simd.mul_add_e_f64s(gap, gap, total),
            Self::Absolute => return simd.mul_add_e_f64s(w, gap, total),
            Self::Largest => return simd.max_f64s(total, gap),
            Self::Relative => simd.div_f64s(gap, simd.add_f64s(simd.abs_f64s(x), simd.abs_f64s(y))),
            Self::Unequal => simd.splat_f64s(1.0),
            Self::ChiSquare => simd.div_f64s(simd.mul_f64s(gap, gap), simd.add_f64s(x, y)),
        };
        let more = simd.mul_add_e_f64s(w, differing, total);
        simd.select_f64s(simd.equal_f64s(x, y), total, more)
    }
}

/// Rows of distances from the points `x`, by rows, to the points `y`, by coordinates.
struct Distances<'a> {
    out: &'a mut [f64],
    x: &'a [f64],
    y: &'a [f64],
    weights: &'a [f64],
    term: Term,
}

impl Distances<'_> {
    #[inline(always)]
    fn fill<S: Simd>(self, simd: S, term: Term) {
        let dimension = self.weights.len();
        let m = self.y.len() / dimension;
        for (row, point) in self.out.chunks_mut(m).zip(self.x.chunks(dimension)) {
            row.fill(0.0);
            let (head, tail) = S::as_mut_simd_f64s(row);
            for ((&x, y), &weight) in point.iter().zip(self.y.chunks(m)).zip(self.weights) {
                if weight == 0.0 {
                    continue;
                }
                let (x, w) = (simd.splat_f64s(x), simd.splat_f64s(weight));
                let (y_head, y_tail) = S::as_simd_f64s(y);
                for (total, &y) in head.iter_mut().zip(y_head) {
                    *total = term.add(simd, *total, [x, y, w]);
                }
                // The same instructions as above, so that no entry depends on its place in the row.
                let (total, y) = (simd.partial_load_f64s(tail), simd.partial_load_f64s(y_tail));
                simd.partial_store_f64s(tail, term.add(simd, total, [x, y, w]));
            }
        }
    }
}

impl WithSimd for Distances<'_> {
    type Output = ();

    /// Each arm is compiled for its own term, which leaves no branch in the loop.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        match self.term {
            Term::Square => self.fill(simd, Term::Square),
            Term::Absolute => self.fill(simd, Term::Absolute),
            Term::Largest => self.fill(simd, Term::Largest),
            Term::Relative => self.fill(simd, Term::Relative),
            Term::Unequal => self.fill(simd, Term::Unequal),
            Term::ChiSquare => self.fill(simd, Term::ChiSquare),
        }
    }
}

fn distances(
    mut out: Array,
    [x, y]: [Array; 2],
    [n, m, dimension]: [usize; 3],
    weights: Option<Array>,
    term: Term,
) -> Result<()> {
    let weights_span = weights.as_ref().map_or(0..0, Array::span);
    let out = out.write(n, m, &[x.span(), y.span(), weights_span])?;
    let (x, points) = (x.read(n, dimension)?, y.read(m, dimension)?);
    let weights = weights.as_ref().map(|w| w.read(dimension, 1)).transpose()?;
    if out.is_empty() || dimension == 0 {
        out.fill(0.0);
        return Ok(());
    }
    // The points by coordinates, then the weights.
    let mut copy = Vec::new();
    copy.try_reserve_exact(points.len() + dimension)
        .map_err(invalid)?;
    for k in 0..dimension {
        copy.extend(points[k..].iter().step_by(dimension));
    }
    copy.extend((0..dimension).map(|k| weights.map_or(1.0, |w| w[k])));
    let ((y, weights), arch) = (copy.split_at(points.len()), arch());
    let share = n.div_ceil(threads_for(out.len().saturating_mul(dimension), 1 << 18));
    let parts = out.chunks_mut(share * m).zip(x.chunks(share * dimension));
    in_parallel(parts, |(out, x)| {
        arch.dispatch(Distances {
            out,
            x,
            y,
            weights,
            term,
        })
    });
    Ok(())
}

#[napi(catch_unwind)]
pub fn squared_distances(out: Array, x: Array, y: Array, n: u32, m: u32, d: u32) -> Result<()> {
    let sizes = [n as usize, m as usize, d as usize];
    distances(out, [x, y], sizes, None, Term::Square)
}

#[napi(catch_unwind)]
pub fn compare(
    out: Array,
    x: Array,
    y: Array,
    weights: Array,
    n: u32,
    m: u32,
    comparison: String,
) -> Result<()> {
    let term = match comparison.as_str() {
        "absolute" => Term::Absolute,
        "largest" => Term::Largest,
        "relative" => Term::Relative,
        "unequal" => Term::Unequal,
        "chiSquare" => Term::ChiSquare,
        _ => return Err(invalid("There is no such comparison")),
    };
    let sizes = [n as usize, m as usize, weights.length()];
    distances(out, [x, y], sizes, Some(weights), term)
}
