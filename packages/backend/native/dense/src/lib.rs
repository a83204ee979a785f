//! Products and factorisations of row-major slices, on faer.
//!
//! Callers check the lengths. A factorisation that fails, or that cannot get its working memory,
//! returns `None`.

mod factors;
mod products;
mod qr;

pub use factors::{cholesky, eigh, solve_triangular, svd};
pub use products::{gram, multiply, multiply_f32, Product};
pub use qr::qr;

use faer::{Mat, Par};

fn parallelism(threads: usize) -> Par {
    if threads > 1 {
        Par::rayon(threads)
    } else {
        Par::Seq
    }
}

/// A column-major matrix of zeros, or `None` where a plain allocation would abort the process.
fn zeros(rows: usize, columns: usize) -> Option<Mat<f64>> {
    let mut matrix = Mat::new();
    matrix.try_reserve(rows, columns).ok()?;
    matrix.resize_with(rows, columns, |_, _| 0.0);
    Some(matrix)
}
