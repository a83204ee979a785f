use crate::qr::Reflected;
use crate::{parallelism, zeros};
use faer::diag::DiagMut;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::evd::{
    self_adjoint_evd, self_adjoint_evd_scratch, ComputeEigenvectors, SelfAdjointEvdParams,
};
use faer::linalg::svd::{svd_scratch, ComputeSvdVectors::Thin, SvdParams};
use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place, solve_upper_triangular_in_place,
};
use faer::prelude::default;
use faer::{MatMut, MatRef, Par, Spec};

/// Divide and conquer goes down to this size, below which the QR iteration is faster.
const SMALLEST_DIVISION: usize = 32;

/// Threads reduce a matrix to banded form only past this many entries, since they meet at each column.
const PARALLEL_REDUCTION: usize = 1 << 19;

/// The fewest columns of a triangular solve that are worth a thread of their own.
const LEAST_SHARE: usize = 32;

/// With fewer columns than that, each thread needs this much work to pay for their meetings.
const PARALLEL_SOLVE: usize = 1 << 23;

/// a = lower·lowerᵀ.
pub fn cholesky(lower: &mut [f64], a: &[f64], n: usize, threads: usize) -> Option<()> {
    let par = parallelism(threads);
    let mut work = zeros(n, n)?;
    work.copy_from_triangular_lower(MatRef::from_row_major_slice(a, n, n));
    let mut memory =
        MemBuffer::try_new(cholesky_in_place_scratch::<f64>(n, par, default())).ok()?;
    cholesky_in_place(
        work.as_mut(),
        default(),
        par,
        MemStack::new(&mut memory),
        default(),
    )
    .ok()?;
    lower.fill(0.0);
    MatMut::from_row_major_slice_mut(lower, n, n).copy_from_triangular_lower(&work);
    Some(())
}

/// Overwrites `b`, of shape `n` × `width`, with the solution of op(t)·x = b.
pub fn solve_triangular(
    b: &mut [f64],
    t: &[f64],
    (n, width): (usize, usize),
    lower: bool,
    transpose: bool,
    threads: usize,
) {
    let t = MatRef::from_row_major_slice(t, n, n);
    let t = if transpose { t.transpose() } else { t };
    let b = MatMut::from_row_major_slice_mut(b, n, width);
    let solve = |b: MatMut<f64>, par| {
        if lower != transpose {
            solve_lower_triangular_in_place(t, b, par);
        } else {
            solve_upper_triangular_in_place(t, b, par);
        }
    };
    if threads == 1 || width < LEAST_SHARE * threads {
        return solve(b, parallelism(threads.min(n * n * width / PARALLEL_SOLVE)));
    }
    // The columns are independent, so threads that share them out never wait for each other.
    let share = width.div_ceil(threads).next_multiple_of(8);
    rayon::in_place_scope(|scope| {
        let (mut rest, solve) = (b, &solve);
        while rest.ncols() > share {
            let (part, others) = rest.split_at_col_mut(share);
            scope.spawn(move |_| solve(part, Par::Seq));
            rest = others;
        }
        solve(rest, Par::Seq);
    });
}

/// The eigenvalues, ascending, and eigenvectors of the symmetric matrix in a's lower triangle.
pub fn eigh(values: &mut [f64], vectors: &mut [f64], a: &[f64], threads: usize) -> Option<()> {
    let (n, par) = (values.len(), parallelism(threads));
    let mut u = zeros(n, n)?;
    let mut params: Spec<SelfAdjointEvdParams, f64> = default();
    params.recursion_threshold = SMALLEST_DIVISION;
    params.tridiag.par_threshold = PARALLEL_REDUCTION;
    let scratch = self_adjoint_evd_scratch::<f64>(n, ComputeEigenvectors::Yes, par, params);
    self_adjoint_evd(
        MatRef::from_row_major_slice(a, n, n),
        DiagMut::from_slice_mut(values),
        Some(u.as_mut()),
        par,
        MemStack::new(&mut MemBuffer::try_new(scratch).ok()?),
        params,
    )
    .ok()?;
    MatMut::from_row_major_slice_mut(vectors, n, n).copy_from(&u);
    u.is_all_finite().then_some(())
}

/// The SVD of a matrix with at least as many rows as columns: a QR, then the square factor's SVD.
fn tall_svd(
    mut u: MatMut<f64>,
    s: &mut [f64],
    mut v: MatMut<f64>,
    a: MatRef<f64>,
    par: Par,
) -> Option<()> {
    let n = a.ncols();
    let reduced = if a.nrows() > n {
        Some(Reflected::new(a, par)?)
    } else {
        None
    };
    let (mut left, mut right) = (zeros(n, n)?, zeros(n, n)?);
    let mut params: Spec<SvdParams, f64> = default();
    params.recursion_threshold = SMALLEST_DIVISION;
    params.bidiag.par_threshold = PARALLEL_REDUCTION;
    let scratch = svd_scratch::<f64>(n, n, Thin, Thin, par, params);
    faer::linalg::svd::svd(
        reduced.as_ref().map_or(a, |factors| factors.r.as_ref()),
        DiagMut::from_slice_mut(s),
        Some(left.as_mut()),
        Some(right.as_mut()),
        par,
        MemStack::new(&mut MemBuffer::try_new(scratch).ok()?),
        params,
    )
    .ok()?;
    match reduced {
        Some(factors) => factors.expand(u, left.as_ref(), par)?,
        None => u.copy_from(&left),
    }
    v.copy_from(&right);
    (left.is_all_finite() && right.is_all_finite()).then_some(())
}

/// The thin SVD, a = u·diag(s)·vᵀ.
pub fn svd(
    u: &mut [f64],
    s: &mut [f64],
    v: &mut [f64],
    a: &[f64],
    (rows, columns): (usize, usize),
    threads: usize,
) -> Option<()> {
    let a = MatRef::from_row_major_slice(a, rows, columns);
    let u = MatMut::from_row_major_slice_mut(u, rows, s.len());
    let v = MatMut::from_row_major_slice_mut(v, columns, s.len());
    if rows >= columns {
        tall_svd(u, s, v, a, parallelism(threads))
    } else {
        tall_svd(v, s, u, a.transpose(), parallelism(threads))
    }
}
