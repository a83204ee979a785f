//! Fused passes for optimal transport. `TransportKernels`, in the package, defines them.
#![allow(clippy::too_many_arguments)]

mod cheapest;
mod cost;
mod passes;

use crate::arrays::{invalid, Array};
use crate::context::{arch, in_parallel, threads_for};
use cheapest::{Cheapest, CLASSES};
use cost::{zeros, Cost};
use napi::Result;
use napi_derive::napi;
use passes::{Gibbs, Rule, ScaleToPlan, StreamSweep, Sweep};
use std::sync::Mutex;

/// The entries that pay for a thread: in a pass that takes exponentials, and in one that does not.
const EXP_GRAIN: usize = 1 << 15;
const READ_GRAIN: usize = 1 << 17;

/// An n × m pass, cut into bands of rows. The cut depends on the shape alone, so sums over the bands
/// do not depend on the threads.
struct Bands {
    n: usize,
    m: usize,
    height: usize,
}

impl Bands {
    fn new(rows: &Array, columns: &Array) -> Result<Self> {
        let (n, m) = (rows.length(), columns.length());
        if n == 0 || m == 0 {
            return Err(invalid("Expected at least one row and one column"));
        }
        let height = n
            .div_ceil(32)
            .max(32)
            .max(EXP_GRAIN / m)
            .next_multiple_of(4);
        Ok(Self { n, m, height })
    }

    /// Runs `job` on each band: with its first row, its part of the outputs, and scratch rows.
    fn run<T>(
        &self,
        (grain, scratch_rows): (usize, usize),
        parts: impl Iterator<Item = T> + Send,
        job: impl Fn(usize, T, &mut [f64]) + Sync,
    ) -> Result<()> {
        let threads = threads_for(self.n.saturating_mul(self.m), grain);
        let threads = threads.min(self.n.div_ceil(self.height));
        let scratch = (0..threads).map(|_| zeros(scratch_rows * self.m));
        let queue = Mutex::new(parts.enumerate());
        let next = || queue.lock().ok()?.next();
        in_parallel(
            scratch.collect::<Result<Vec<_>>>()?.into_iter(),
            |mut scratch| {
                while let Some((band, part)) = next() {
                    job(band * self.height, part, &mut scratch);
                }
            },
        );
        Ok(())
    }

    /// The same for a sweep, whose `job` fills a band's softmax and adds up its columns.
    fn sweep(
        &self,
        needs: (usize, usize),
        (softmax, column_sums): (&mut [f64], &mut [f64]),
        job: impl Fn(usize, (&mut [f64], &mut [f64]), &mut [f64]) + Sync,
    ) -> Result<()> {
        let mut partial = zeros(self.n.div_ceil(self.height) * self.m)?;
        let parts = softmax
            .chunks_mut(self.height)
            .zip(partial.chunks_mut(self.m));
        self.run(needs, parts, job)?;
        column_sums.fill(0.0);
        for band in partial.chunks(self.m) {
            column_sums
                .iter_mut()
                .zip(band)
                .for_each(|(sum, part)| *sum += part);
        }
        Ok(())
    }
}

#[napi(catch_unwind)]
pub fn gibbs(
    mut kernel: Array,
    mut peaks: Array,
    g: Array,
    epsilon: f64,
    x: Array,
    y: Array,
    scale: f64,
    root: bool,
) -> Result<()> {
    let (bands, arch) = (Bands::new(&peaks, &g)?, arch());
    let Bands { n, m, height } = bands;
    let others = [peaks.span(), g.span(), x.span(), y.span()];
    let (kernel, peaks) = (
        kernel.write(n, m, &others)?,
        peaks.write(n, 1, &others[1..])?,
    );
    let (cost, g) = (&Cost::new(&x, &y, scale, root, n, m)?, g.read(m, 1)?);
    let parts = kernel.chunks_mut(height * m).zip(peaks.chunks_mut(height));
    bands.run((EXP_GRAIN, 0), parts, |top, (kernel, peaks), _| {
        arch.dispatch(Gibbs {
            kernel,
            peaks,
            top,
            cost,
            g,
            epsilon,
        })
    })
}

#[napi(catch_unwind)]
pub fn sweep(
    mut softmax: Array,
    mut column_sums: Array,
    kernel: Array,
    peaks: Array,
    scalings: Array,
    log_masses: Array,
    rate: f64,
    epsilon: f64,
) -> Result<()> {
    let (bands, arch) = (Bands::new(&softmax, &column_sums)?, arch());
    let Bands { n, m, .. } = bands;
    let others = [&column_sums, &kernel, &peaks, &scalings, &log_masses].map(Array::span);
    let softmax = softmax.write(n, 1, &others)?;
    let column_sums = column_sums.write(m, 1, &others[1..])?;
    let (kernel, peaks, scalings) = (kernel.read(n, m)?, peaks.read(n, 1)?, scalings.read(m, 1)?);
    let log_masses = log_masses.read(n, 1)?;
    let rule = Rule {
        log_masses,
        rate,
        epsilon,
    };
    bands.sweep(
        (READ_GRAIN, 0),
        (softmax, column_sums),
        |top, (softmax, sums), _| {
            arch.dispatch(Sweep {
                softmax,
                sums,
                top,
                kernel,
                peaks,
                scalings,
                rule,
            })
        },
    )?;
    column_sums
        .iter_mut()
        .zip(scalings)
        .for_each(|(sum, v)| *sum *= v);
    Ok(())
}

#[napi(catch_unwind)]
pub fn stream_sweep(
    mut softmax: Array,
    mut column_sums: Array,
    g: Array,
    log_masses: Array,
    rate: f64,
    epsilon: f64,
    x: Array,
    y: Array,
    scale: f64,
    root: bool,
) -> Result<()> {
    let (bands, arch) = (Bands::new(&softmax, &column_sums)?, arch());
    let Bands { n, m, .. } = bands;
    let others = [&column_sums, &g, &log_masses, &x, &y].map(Array::span);
    let softmax = softmax.write(n, 1, &others)?;
    let column_sums = column_sums.write(m, 1, &others[1..])?;
    let (cost, g) = (&Cost::new(&x, &y, scale, root, n, m)?, g.read(m, 1)?);
    let log_masses = log_masses.read(n, 1)?;
    let rule = Rule {
        log_masses,
        rate,
        epsilon,
    };
    bands.sweep(
        (EXP_GRAIN, 1),
        (softmax, column_sums),
        |top, (softmax, sums), row| {
            arch.dispatch(StreamSweep {
                softmax,
                sums,
                row,
                top,
                cost,
                g,
                rule,
            })
        },
    )
}

#[napi(catch_unwind)]
pub fn scale_to_plan(
    mut kernel: Array,
    u: Array,
    v: Array,
    x: Array,
    y: Array,
    scale: f64,
    root: bool,
) -> Result<f64> {
    let (bands, arch) = (Bands::new(&u, &v)?, arch());
    let Bands { n, m, height } = bands;
    let kernel = kernel.write(n, m, &[&u, &v, &x, &y].map(Array::span))?;
    let (cost, u, v) = (
        &Cost::new(&x, &y, scale, root, n, m)?,
        u.read(n, 1)?,
        v.read(m, 1)?,
    );
    let mut costs = zeros(n)?;
    let parts = kernel.chunks_mut(height * m).zip(costs.chunks_mut(height));
    bands.run(
        (READ_GRAIN, 2),
        parts,
        |top, (kernel, row_costs), scratch| {
            arch.dispatch(ScaleToPlan {
                kernel,
                row_costs,
                scratch,
                top,
                cost,
                u,
                v,
            })
        },
    )?;
    Ok(costs.iter().sum())
}

#[napi(catch_unwind)]
pub fn cheapest(
    mut of_rows: Array<i32>,
    mut of_columns: Array<i32>,
    cost: Array,
    f: Array,
    g: Array,
    ceiling: f64,
) -> Result<()> {
    let (n, m) = (f.length(), g.length());
    let others = [of_columns.span(), cost.span(), f.span(), g.span()];
    arch().dispatch(Cheapest {
        of_rows: of_rows.write(n, CLASSES, &others)?,
        of_columns: of_columns.write(CLASSES, m, &others[1..])?,
        scratch: &mut zeros(2 * m)?,
        cost: cost.read(n, m)?,
        f: f.read(n, 1)?,
        g: g.read(m, 1)?,
        ceiling,
    });
    Ok(())
}
