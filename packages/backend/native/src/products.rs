//! Products and distances.

use crate::arrays::{invalid, Array};
use crate::context::{arch, in_parallel, threads_for};
use dro_dense::Product;
use napi::Result;
use napi_derive::napi;
use pulp::{Simd, WithSimd};

/// The threads for a product. One with a vector is bound by memory, and shares out sooner.
fn product_threads(p: &Product) -> usize {
    let work = p.rows.saturating_mul(p.inner).saturating_mul(p.columns);
    let with_vector = p.rows == 1 || p.columns == 1;
    threads_for(work, if with_vector { 1 << 18 } else { 1 << 21 })
}

/// Exports out = α·op(a)·op(b) for one type of number, since an export cannot be generic.
macro_rules! export_product {
    ($name:ident, $number:ident, $kernel:expr) => {
        #[napi(catch_unwind)]
        #[allow(clippy::too_many_arguments)]
        pub fn $name(
            mut out: Array<$number>,
            a: Array<$number>,
            b: Array<$number>,
            rows: u32,
            inner: u32,
            columns: u32,
            transpose_a: bool,
            transpose_b: bool,
            alpha: f64,
            accumulate: bool,
        ) -> Result<()> {
            let (rows, inner, columns) = (rows as usize, inner as usize, columns as usize);
            let out = out.write(rows, columns, &[a.span(), b.span()])?;
            let (a, b) = (a.read(rows, inner)?, b.read(inner, columns)?);
            let product = Product {
                rows,
                inner,
                columns,
                transpose_a,
                transpose_b,
                accumulate,
            };
            let threads = product_threads(&product);
            $kernel(out, a, b, product, alpha as $number, threads);
            Ok(())
        }
    };
}

export_product!(multiply, f64, dro_dense::multiply);
export_product!(float_multiply, f32, crate::neural::sparse::multiply);

#[napi(catch_unwind)]
pub fn gram(
    mut out: Array,
    a: Array,
    size: u32,
    inner: u32,
    of_rows: bool,
    accumulate: bool,
) -> Result<()> {
    let (n, inner) = (size as usize, inner as usize);
    let product = Product {
        rows: n,
        inner,
        columns: n,
        transpose_a: !of_rows,
        transpose_b: of_rows,
        accumulate,
    };
    let threads = product_threads(&product);
    dro_dense::gram(
        out.write(n, n, &[a.span()])?,
        a.read(n, inner)?,
        product,
        threads,
    );
    Ok(())
}

/// Rows of distances from the points `x`, by rows, to the points `y`, by coordinates.
struct Distances<'a> {
    out: &'a mut [f64],
    x: &'a [f64],
    y: &'a [f64],
    dimension: usize,
}

impl WithSimd for Distances<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let m = self.y.len() / self.dimension;
        for (row, point) in self.out.chunks_mut(m).zip(self.x.chunks(self.dimension)) {
            row.fill(0.0);
            let (head, tail) = S::as_mut_simd_f64s(row);
            for (&x, y) in point.iter().zip(self.y.chunks(m)) {
                let (y_head, y_tail) = S::as_simd_f64s(y);
                for (total, &y) in head.iter_mut().zip(y_head) {
                    let difference = simd.sub_f64s(simd.splat_f64s(x), y);
                    *total = simd.mul_add_e_f64s(difference, difference, *total);
                }
                // The same instructions as above, so that d(x, y) equals d(y, x) to the bit.
                let difference = simd.sub_f64s(simd.splat_f64s(x), simd.partial_load_f64s(y_tail));
                let total = simd.partial_load_f64s(tail);
                simd.partial_store_f64s(tail, simd.mul_add_e_f64s(difference, difference, total));
            }
        }
    }
}

#[napi(catch_unwind)]
pub fn squared_distances(
    mut out: Array,
    x: Array,
    y: Array,
    rows: u32,
    columns: u32,
    dimension: u32,
) -> Result<()> {
    let (n, m, dimension) = (rows as usize, columns as usize, dimension as usize);
    let out = out.write(n, m, &[x.span(), y.span()])?;
    let (x, points) = (x.read(n, dimension)?, y.read(m, dimension)?);
    if out.is_empty() || dimension == 0 {
        out.fill(0.0);
        return Ok(());
    }
    let mut y = Vec::new();
    y.try_reserve_exact(points.len()).map_err(invalid)?;
    for k in 0..dimension {
        y.extend(points[k..].iter().step_by(dimension));
    }
    let (y, arch) = (&y[..], arch());
    let share = n.div_ceil(threads_for(out.len().saturating_mul(dimension), 1 << 18));
    let parts = out.chunks_mut(share * m).zip(x.chunks(share * dimension));
    in_parallel(parts, |(out, x)| {
        arch.dispatch(Distances {
            out,
            x,
            y,
            dimension,
        })
    });
    Ok(())
}
