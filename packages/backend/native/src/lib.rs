//! The kernels of the native back end. `src/kernels/native/` in the package declares and calls them.
//!
//! No input may take the process down: every export checks its lengths, and catches panics.

mod arrays;
mod context;
mod math;
mod pool;

pub mod distances;
pub mod factors;
pub mod neural;
pub mod pages;
pub mod products;
pub mod sort;
pub mod transport;
pub mod vectors;

pub use context::{configure, instruction_sets};
