//! Single-precision kernels for neural networks.
//!
//! Each pass treats its entries independently and without branches, so the compiler vectorises it.
//! Threads divide a batch by rows, here and in products, so each finds its own rows in its cache.

mod functions;
pub(crate) mod sparse;

use crate::arrays::{invalid, Array};
use crate::context::{arch, in_parallel, threads_for};
use functions::{elu, exp, sigmoid, softplus, tanh};
use napi::Result;
use napi_derive::napi;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// How many of `rows` rows of `width` entries each thread takes.
fn share(rows: usize, width: usize) -> usize {
    rows.div_ceil(threads_for(rows * width, 1 << 16)).max(1)
}

/// Runs a block on each part at once, compiled for the chosen instruction set.
///
/// The block takes its variables by value. One that is read through a reference on one side of an
/// `if` keeps the loop scalar, wherever loads cannot be masked.
macro_rules! vectorised {
    ($parts:expr, |$part:pat_param| $work:expr) => {{
        let arch = arch();
        in_parallel($parts, |$part| {
            arch.dispatch(
                #[inline(always)]
                move || $work,
            )
        })
    }};
}

#[inline(always)]
fn fill(out: &mut [f32], x: &[f32], f: impl Fn(f32) -> f32) {
    for (y, &x) in out.iter_mut().zip(x) {
        *y = f(x);
    }
}

/// `function` is a position in `unaryNames`.
#[napi(catch_unwind)]
pub fn float_map(function: u32, mut out: Array<f32>, x: Array<f32>, alpha: f64) -> Result<()> {
    let (n, alpha) = (x.length(), alpha as f32);
    let (out, x) = (out.write(n, 1, &[x.span()])?, x.read(n, 1)?);
    let share = share(n, 1);
    let parts = out.chunks_mut(share).zip(x.chunks(share));
    // A macro, because a closure this large would not be inlined, and so not vectorised.
    macro_rules! each {
        ($x:ident => $value:expr) => {
            vectorised!(parts, |(out, x)| for (y, &$x) in out.iter_mut().zip(x) {
                *y = $value
            })
        };
    }
    match function {
        0 => each!(x => if x < 0.0 { 0.0 } else { x }),
        1 => each!(x => if x < 0.0 { alpha * x } else { x }),
        2 => each!(x => if x > 0.0 { 1.0 } else if x <= 0.0 { alpha } else { x }),
        3 => each!(x => elu(x)),
        4 => each!(x => softplus(x)),
        5 => each!(x => sigmoid(x)),
        6 => each!(x => tanh(x)),
        7 => each!(x => exp(x)),
        8 => each!(x => x * x),
        9 => each!(x => x.sqrt()),
        10 => each!(x => x.abs()),
        11 => each!(x => -x),
        _ => return Err(invalid("Unknown function")),
    }
    Ok(())
}

/// An operand's entries, the step between its rows, and whether a row has more than one entry.
type Spread<'a> = (&'a [f32], usize, bool);

/// Bit 0 of `layout` says that the operand has rows, and bit 1 that it has columns.
fn spread(array: &Array<f32>, layout: u32, rows: usize, columns: usize) -> Result<Spread<'_>> {
    let (tall, wide) = (layout & 1 != 0, layout & 2 != 0);
    let width = if wide { columns } else { 1 };
    let data = array.read(if tall { rows } else { 1 }, width)?;
    Ok((data, if tall { width } else { 0 }, wide))
}

fn combine(
    out: &mut [f32],
    a: Spread,
    b: Spread,
    columns: usize,
    f: impl Fn(f32, f32) -> f32 + Sync,
) {
    let (rows, f) = (out.len() / columns, &f);
    // Arrays of one shape arrive as a single row, which is then what is divided.
    let (height, width) = match rows {
        1 => (1, share(columns, 1)),
        _ => (share(rows, columns), columns),
    };
    let parts = out.chunks_mut(height * width).enumerate();
    vectorised!(
        parts,
        |(part, out)| for (i, row) in out.chunks_mut(width).enumerate() {
            let (i, j) = if rows == 1 {
                (0, part * width)
            } else {
                (part * height + i, 0)
            };
            let x = &a.0[i * a.1 + usize::from(a.2) * j..];
            let y = &b.0[i * b.1 + usize::from(b.2) * j..];
            let (x0, y0) = (x[0], y[0]);
            match (a.2, b.2) {
                (true, true) => {
                    for (z, (&x, &y)) in row.iter_mut().zip(x.iter().zip(y)) {
                        *z = f(x, y);
                    }
                }
                (true, false) => fill(row, x, |x| f(x, y0)),
                (false, true) => fill(row, y, |y| f(x0, y)),
                (false, false) => row.fill(f(x0, y0)),
            }
        }
    )
}

/// `function` is a position in `binaryNames`.
#[napi(catch_unwind)]
pub fn float_combine(
    function: u32,
    mut out: Array<f32>,
    a: Array<f32>,
    a_layout: u32,
    b: Array<f32>,
    b_layout: u32,
    columns: u32,
) -> Result<()> {
    let columns = columns.max(1) as usize;
    let rows = out.length() / columns;
    let out = out.write(rows, columns, &[a.span(), b.span()])?;
    let a = spread(&a, a_layout, rows, columns)?;
    let b = spread(&b, b_layout, rows, columns)?;
    match function {
        0 => combine(out, a, b, columns, |x, y| x + y),
        1 => combine(out, a, b, columns, |x, y| x - y),
        2 => combine(out, a, b, columns, |x, y| x * y),
        3 => combine(out, a, b, columns, |x, y| x / y),
        4 => combine(out, a, b, columns, |x, y| {
            x * (1.0 + if y > 0.0 { 0.0 } else { y })
        }),
        _ => return Err(invalid("Unknown function")),
    }
    Ok(())
}

/// One step of Adam, with the fields of `Update` in order. False if a result is not finite.
#[napi(catch_unwind)]
pub fn float_adam(
    mut weights: Array<f32>,
    gradient: Array<f32>,
    mut first: Array<f32>,
    mut second: Array<f32>,
    update: Array,
) -> Result<bool> {
    let (n, c) = (gradient.length(), update.read(7, 1)?);
    let [rate, beta1, beta2, correction, epsilon, penalty, shrink] =
        std::array::from_fn(|k| c[k] as f32);
    let (rest1, rest2) = ((1.0 - c[1]) as f32, (1.0 - c[2]) as f32);
    let others = [first.span(), second.span(), gradient.span(), update.span()];
    let weights = weights.write(n, 1, &others)?;
    let first = first.write(n, 1, &others[1..])?;
    let second = second.write(n, 1, &others[2..])?;
    let (share, all_finite) = (share(n, 2), &AtomicBool::new(true));
    let parts = (weights
        .chunks_mut(share)
        .zip(gradient.read(n, 1)?.chunks(share)))
    .zip(first.chunks_mut(share).zip(second.chunks_mut(share)));
    // A moment whose gradient stays zero would decay into the subnormal numbers, which are slow.
    let flush = |x: f32| if x.abs() < 1e-36 { 0.0 } else { x };
    vectorised!(parts, |((w, g), (m, v))| {
        let mut finite = true;
        for ((w, g), (m, v)) in w.iter_mut().zip(g).zip(m.iter_mut().zip(v)) {
            let g = g + penalty * *w;
            *m = flush(beta1 * *m + rest1 * g);
            *v = flush(beta2 * *v + rest2 * g * g);
            *w = shrink * *w - rate * *m / (correction * v.sqrt() + epsilon);
            finite &= (*w + *v).is_finite();
        }
        all_finite.fetch_and(finite, Relaxed);
    });
    Ok(all_finite.load(Relaxed))
}

/// `starts`, if the runs of `run` entries from each of them times `stride` lie within `length`.
fn checked(starts: &Array<i32>, stride: u32, run: u32, length: usize) -> Result<&[i32]> {
    let starts = starts.read(starts.length(), 1)?;
    // A negative start becomes a large one.
    let last = starts.iter().fold(0, |last, &k| last.max(k as u32));
    let end = u64::from(last) * u64::from(stride) + u64::from(run);
    if run == 0 || last > i32::MAX as u32 || end > length as u64 {
        return Err(invalid("A run is empty, or lies outside its array"));
    }
    Ok(starts)
}

/// Lays those runs of `x` end to end.
#[napi(catch_unwind)]
pub fn float_gather(
    mut out: Array<f32>,
    x: Array<f32>,
    starts: Array<i32>,
    stride: u32,
    run: u32,
) -> Result<()> {
    let out = out.write(starts.length(), run as usize, &[x.span(), starts.span()])?;
    let x = x.read(x.length(), 1)?;
    let starts = checked(&starts, stride, run, x.len())?;
    let (stride, run) = (stride as usize, run as usize);
    // Threads gain only where x is too large for this one's cache.
    let share = share(starts.len(), if x.len() > 1 << 20 { run } else { 0 });
    in_parallel(
        out.chunks_mut(share * run).zip(starts.chunks(share)),
        |(out, starts)| {
            for (i, &start) in starts.iter().enumerate() {
                let (to, from) = (&mut out[i * run..], &x[start as usize * stride..]);
                // A copy of fixed length needs no call. The next run overwrites what it took too many.
                match (to.first_chunk_mut::<8>(), from.first_chunk()) {
                    (Some(to), Some(from)) if run <= 8 => *to = *from,
                    _ => to[..run].copy_from_slice(&from[..run]),
                }
            }
        },
    );
    Ok(())
}

/// The transpose: adds the pieces of `x` to those runs of `out`.
#[napi(catch_unwind)]
pub fn float_scatter(
    mut out: Array<f32>,
    x: Array<f32>,
    starts: Array<i32>,
    stride: u32,
    run: u32,
) -> Result<()> {
    let out = out.write(out.length(), 1, &[x.span(), starts.span()])?;
    let x = x.read(starts.length(), run as usize)?;
    let starts = checked(&starts, stride, run, out.len())?;
    for (&start, from) in starts.iter().zip(x.chunks_exact(run as usize)) {
        for (total, x) in out[start as usize * stride as usize..].iter_mut().zip(from) {
            *total += x;
        }
    }
    Ok(())
}
