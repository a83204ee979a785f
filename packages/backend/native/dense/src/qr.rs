//! Recursive Householder QR (Elmroth and Gustavson, 2000), whose work is nearly all products.
//!
//! faer's own QR discards what is left of a column below 16·rows·ε of its length. On tall data
//! that is far above rounding, and above the rank tolerances of the callers.

use crate::{parallelism, zeros};
use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};

/// Below this many multiplications, threads cost more than they save.
const PARALLEL_WORK: usize = 1 << 21;

fn product(out: MatMut<f64>, mode: Accum, a: MatRef<f64>, b: MatRef<f64>, alpha: f64, par: Par) {
    let large = a.nrows() * a.ncols() * b.ncols() >= PARALLEL_WORK;
    matmul(out, mode, a, b, alpha, if large { par } else { Par::Seq });
}

/// Overwrites `v` with reflectors V, and fills the triangles R and T so that (I − VTVᵀ)·R was `v`.
fn factor(mut v: MatMut<f64>, mut r: MatMut<f64>, mut t: MatMut<f64>, par: Par) -> Option<()> {
    if v.ncols() == 1 {
        let (head, length) = (v[(0, 0)], v.norm_l2());
        // A column this short has no direction to speak of, and is left unreflected.
        if length > 1e-290 {
            let beta = -length.copysign(head);
            v *= 1.0 / (head - beta);
            (r[(0, 0)], t[(0, 0)]) = (beta, (beta - head) / beta);
        }
        v[(0, 0)] = 1.0;
        return Some(());
    }
    let half = v.ncols() / 2;
    let (mut v1, mut v2) = v.split_at_col_mut(half);
    let (r11, mut r12, _, r22) = r.split_at_mut(half, half);
    let (mut t11, mut t12, _, mut t22) = t.split_at_mut(half, half);
    let mut w = zeros(half, v2.ncols())?;
    let set = |out: MatMut<f64>, a: MatRef<f64>, b: MatRef<f64>, alpha| {
        product(out, Accum::Replace, a, b, alpha, par)
    };

    factor(v1.as_mut(), r11, t11.as_mut(), par)?;
    let (v1, t11) = (v1.as_ref(), t11.as_ref());
    set(t12.as_mut(), v1.transpose(), v2.as_ref(), 1.0);
    set(w.as_mut(), t11.transpose(), t12.as_ref(), 1.0);
    product(v2.as_mut(), Accum::Add, v1, w.as_ref(), -1.0, par);

    let (mut top, mut rest) = v2.as_mut().split_at_row_mut(half);
    r12.copy_from(top.as_ref());
    top.fill(0.0);
    factor(rest.as_mut(), r22, t22.as_mut(), par)?;

    set(t12.as_mut(), v1.transpose(), v2.as_ref(), 1.0);
    set(w.as_mut(), t11, t12.as_ref(), 1.0);
    set(t12, w.as_ref(), t22.as_ref(), -1.0);
    Some(())
}

/// The factors of a matrix with at least as many rows as columns. Q stays implicit.
pub struct Reflected {
    v: Mat<f64>,
    t: Mat<f64>,
    pub r: Mat<f64>,
}

impl Reflected {
    pub fn new(a: MatRef<f64>, par: Par) -> Option<Self> {
        let (rows, n) = a.shape();
        let (mut v, mut r, mut t) = (zeros(rows, n)?, zeros(n, n)?, zeros(n, n)?);
        // Blocks of rows stay in cache while they change from row-major to column-major.
        for top in (0..rows).step_by(64) {
            let count = 64.min(rows - top);
            v.subrows_mut(top, count).copy_from(a.subrows(top, count));
        }
        factor(v.as_mut(), r.as_mut(), t.as_mut(), par)?;
        Some(Self { v, t, r })
    }

    /// out = Q·core, for the thin Q and a square core.
    pub fn expand(&self, mut out: MatMut<f64>, core: MatRef<f64>, par: Par) -> Option<()> {
        let n = self.r.nrows();
        let (mut x, mut y) = (zeros(n, n)?, zeros(n, n)?);
        let head = self.v.subrows(0, n).transpose();
        product(x.as_mut(), Accum::Replace, head, core, 1.0, par);
        product(
            y.as_mut(),
            Accum::Replace,
            self.t.as_ref(),
            x.as_ref(),
            1.0,
            par,
        );
        product(
            out.as_mut(),
            Accum::Replace,
            self.v.as_ref(),
            y.as_ref(),
            -1.0,
            par,
        );
        let mut top = out.subrows_mut(0, n);
        top += core;
        Some(())
    }
}

/// The thin QR factorisation. An empty `q` asks for `r` alone.
pub fn qr(
    q: &mut [f64],
    r: &mut [f64],
    a: &[f64],
    shape: (usize, usize),
    threads: usize,
) -> Option<()> {
    let ((rows, columns), par) = (shape, parallelism(threads));
    let k = rows.min(columns);
    let (square, extra) = MatRef::from_row_major_slice(a, rows, columns).split_at_col(k);
    let (mut r1, r2) = MatMut::from_row_major_slice_mut(r, k, columns).split_at_col_mut(k);
    let factors = Reflected::new(square, par)?;
    r1.copy_from(&factors.r);

    let mut spare;
    let mut q = if !q.is_empty() {
        MatMut::from_row_major_slice_mut(q, rows, k)
    } else if columns > rows {
        spare = zeros(k, k)?;
        spare.as_mut()
    } else {
        return Some(());
    };
    let mut identity = zeros(k, k)?;
    identity.diagonal_mut().fill(1.0);
    factors.expand(q.as_mut(), identity.as_ref(), par)?;
    product(r2, Accum::Replace, q.as_ref().transpose(), extra, 1.0, par);
    Some(())
}
