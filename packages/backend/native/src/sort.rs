//! A stable sort. Each number's leading bits and its index are packed into one integer, which sorts
//! without branches; numbers that differ only in the bits left out are then put right.

use crate::arrays::{invalid, Array};
use crate::context::{in_parallel, threads_for};
use napi::Result;
use napi_derive::napi;
use pulp::bytemuck::cast_slice_mut;

/// The fewest numbers that are worth a thread.
const GRAIN: usize = 1 << 14;

/// An integer that orders as the number does. The two zeros tie.
fn key(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

/// Sorts a stretch of packed numbers. The bits of `mask` hold their indices in `x`.
fn sort_part(packed: &mut [u64], x: &[f64], mask: u64) {
    packed.sort_unstable();
    for run in packed.chunk_by_mut(|a, b| a ^ b <= mask) {
        let whole = |entry: &u64| key(x[(entry & mask) as usize]);
        if run.len() > 1 && !run.is_sorted_by_key(whole) {
            run.sort_by_cached_key(whole);
        }
    }
}

/// Splits off about `count` of the least packed numbers, and all that share leading bits with them.
fn split(packed: &mut [u64], count: usize, mask: u64) -> (&mut [u64], &mut [u64]) {
    let mut end = count;
    if count < packed.len() {
        let last = *packed.select_nth_unstable(count).1 | mask;
        for k in count..packed.len() {
            if packed[k] <= last {
                packed.swap(k, end);
                end += 1;
            }
        }
    }
    packed.split_at_mut(end)
}

#[napi(catch_unwind)]
pub fn sort(mut sorted: Array, x: Array, mut order: Array<i32>) -> Result<()> {
    let n = x.length();
    i32::try_from(n).map_err(|_| invalid("Too many numbers to index"))?;
    let others = [x.span(), order.span()];
    // The packed numbers are sorted in the output's storage, and replaced there by their values.
    let mut rest: &mut [u64] = cast_slice_mut(sorted.write(n, 1, &others)?);
    let mut order = order.write(n, 1, &others[..1])?;
    let x = x.read(n, 1)?;

    let mask = n.next_power_of_two() as u64 - 1;
    for ((entry, &value), index) in rest.iter_mut().zip(x).zip(0..) {
        *entry = key(value) & !mask | index;
    }
    let threads = threads_for(n, GRAIN);
    let parts = (0..threads).map(|done| {
        let count = rest.len() / (threads - done);
        let (part, indices);
        (part, rest) = split(std::mem::take(&mut rest), count, mask);
        (indices, order) = std::mem::take(&mut order).split_at_mut(part.len());
        (part, indices)
    });
    in_parallel(parts, |(part, indices)| {
        sort_part(part, x, mask);
        for (entry, index) in part.iter_mut().zip(indices) {
            *index = (*entry & mask) as i32;
            *entry = x[*index as usize].to_bits();
        }
    });
    Ok(())
}
