//! Factorisations. Each returns whether it succeeded.

use crate::arrays::Array;
use crate::context::threads_for;
use napi::Result;
use napi_derive::napi;

/// The threads for a factorisation. Its many short steps need a large matrix to pay for them.
fn threads(rows: usize, columns: usize) -> usize {
    threads_for((rows * columns).saturating_mul(rows.min(columns)), 1 << 23)
}

/// Whether a factorisation can start. Iterations on NaN would run to their limit, for nothing.
fn is_usable(a: &[f64]) -> bool {
    !a.is_empty() && a.iter().fold(true, |finite, x| finite & x.is_finite())
}

#[napi(catch_unwind)]
pub fn cholesky(mut lower: Array, a: Array, size: u32) -> Result<bool> {
    let n = size as usize;
    let (lower, a) = (lower.write(n, n, &[a.span()])?, a.read(n, n)?);
    Ok(is_usable(a) && dro_dense::cholesky(lower, a, n, threads(n, n)).is_some())
}

#[napi(catch_unwind)]
pub fn solve_triangular(
    mut b: Array,
    t: Array,
    size: u32,
    width: u32,
    lower: bool,
    transpose: bool,
) -> Result<()> {
    let (n, width) = (size as usize, width as usize);
    let (b, t) = (b.write(n, width, &[t.span()])?, t.read(n, n)?);
    let threads = threads_for(t.len().saturating_mul(width), 1 << 21);
    dro_dense::solve_triangular(b, t, (n, width), lower, transpose, threads);
    Ok(())
}

#[napi(catch_unwind)]
pub fn qr(mut q: Array, mut r: Array, a: Array, rows: u32, columns: u32) -> Result<bool> {
    let (m, n) = (rows as usize, columns as usize);
    let (k, q_span) = (m.min(n), q.span());
    let q = q.write(
        if q_span.is_empty() { 0 } else { m },
        k,
        &[r.span(), a.span()],
    )?;
    let (r, a) = (r.write(k, n, &[q_span, a.span()])?, a.read(m, n)?);
    Ok(is_usable(a) && dro_dense::qr(q, r, a, (m, n), threads(m, n)).is_some())
}

#[napi(catch_unwind)]
pub fn eigh(mut values: Array, mut vectors: Array, a: Array, size: u32) -> Result<bool> {
    let n = size as usize;
    let values = values.write(n, 1, &[vectors.span(), a.span()])?;
    let (vectors, a) = (vectors.write(n, n, &[a.span()])?, a.read(n, n)?);
    Ok(is_usable(a) && dro_dense::eigh(values, vectors, a, threads(n, n)).is_some())
}

#[napi(catch_unwind)]
pub fn svd(
    mut u: Array,
    mut s: Array,
    mut v: Array,
    a: Array,
    rows: u32,
    columns: u32,
) -> Result<bool> {
    let (m, n) = (rows as usize, columns as usize);
    let k = m.min(n);
    let u = u.write(m, k, &[s.span(), v.span(), a.span()])?;
    let s = s.write(k, 1, &[v.span(), a.span()])?;
    let (v, a) = (v.write(n, k, &[a.span()])?, a.read(m, n)?);
    Ok(is_usable(a) && dro_dense::svd(u, s, v, a, (m, n), threads(m, n)).is_some())
}
