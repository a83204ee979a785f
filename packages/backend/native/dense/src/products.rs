use crate::parallelism;
use faer::linalg::matmul::{matmul, triangular};
use faer::traits::ComplexField;
use faer::{Accum, MatMut, MatRef};
use triangular::BlockStructure::{Rectangular, TriangularLower};

/// The sizes of a product, `rows` × `inner` by `inner` × `columns`, and how it is read and stored.
pub struct Product {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
    pub transpose_a: bool,
    pub transpose_b: bool,
    pub accumulate: bool,
}

/// A `rows` × `columns` view of a slice that holds it, or its transpose, by rows.
fn view<T>(data: &[T], rows: usize, columns: usize, transposed: bool) -> MatRef<'_, T> {
    if transposed {
        MatRef::from_column_major_slice(data, rows, columns)
    } else {
        MatRef::from_row_major_slice(data, rows, columns)
    }
}

fn accumulation(accumulate: bool) -> Accum {
    if accumulate {
        Accum::Add
    } else {
        Accum::Replace
    }
}

fn product<T: ComplexField>(out: &mut [T], a: &[T], b: &[T], p: Product, alpha: T, threads: usize) {
    // faer prefers a column-major output, which is this product transposed.
    matmul(
        MatMut::from_column_major_slice_mut(out, p.columns, p.rows),
        accumulation(p.accumulate),
        view(b, p.inner, p.columns, p.transpose_b).transpose(),
        view(a, p.rows, p.inner, p.transpose_a).transpose(),
        alpha,
        parallelism(threads),
    );
}

/// out = α·op(a)·op(b).
pub fn multiply(out: &mut [f64], a: &[f64], b: &[f64], p: Product, alpha: f64, threads: usize) {
    product(out, a, b, p, alpha, threads);
}

/// The same in single precision, for neural networks.
pub fn multiply_f32(out: &mut [f32], a: &[f32], b: &[f32], p: Product, alpha: f32, threads: usize) {
    product(out, a, b, p, alpha, threads);
}

/// out = op(a)·op(a)ᵀ. Only one triangle is computed.
pub fn gram(out: &mut [f64], a: &[f64], p: Product, threads: usize) {
    let lines = view(a, p.rows, p.inner, p.transpose_a);
    let mut out = MatMut::from_column_major_slice_mut(out, p.rows, p.rows);
    triangular::matmul(
        out.as_mut(),
        TriangularLower,
        accumulation(p.accumulate),
        lines,
        Rectangular,
        lines.transpose(),
        Rectangular,
        1.0,
        parallelism(threads),
    );
    for j in 1..p.rows {
        for i in 0..j {
            out[(i, j)] = out[(j, i)];
        }
    }
}
