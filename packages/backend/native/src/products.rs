//! Products.

use crate::arrays::Array;
use crate::context::threads_for;
use dro_dense::Product;
use napi::Result;
use napi_derive::napi;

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
