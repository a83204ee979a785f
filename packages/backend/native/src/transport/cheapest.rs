//! The network simplex's pass over a whole cost. A vector's lanes are classes of columns modulo 8,
//! so keeping the least of each takes no branch.

use pulp::{bytemuck::cast_slice_mut, Simd, WithSimd};

pub const CLASSES: usize = 8;

pub struct Cheapest<'a> {
    pub of_rows: &'a mut [i32],
    pub of_columns: &'a mut [i32],
    /// Room for two rows.
    pub scratch: &'a mut [f64],
    pub cost: &'a [f64],
    pub f: &'a [f64],
    pub g: &'a [f64],
    pub ceiling: f64,
}

impl Cheapest<'_> {
    /// Finds the candidates of row i, and offers its entries to the columns, whose least reduced
    /// costs so far, and the rows that have them, are in the scratch.
    #[inline(always)]
    fn scan<S: Simd>(&mut self, simd: S, i: usize) {
        let (m, own) = (self.g.len(), self.f[i]);
        let (groups, registers) = (m / CLASSES, 8 * CLASSES / size_of::<S::f64s>());
        let (row, whole) = (&self.cost[i * m..][..m], groups * CLASSES);
        let (bars, holders) = self.scratch.split_at_mut(m);
        let mut least = [simd.splat_f64s(self.ceiling); CLASSES];
        let mut found = [simd.splat_f64s(-1.0); CLASSES];

        let start = (7919 * i as u64 % groups.max(1) as u64) as usize;
        for run in [start..groups, 0..start] {
            let span = run.start * CLASSES..run.end * CLASSES;
            let costs = S::as_simd_f64s(&row[span.clone()]).0;
            let g = S::as_simd_f64s(&self.g[span.clone()]).0;
            let bars = S::as_mut_simd_f64s(&mut bars[span.clone()]).0;
            let holders = S::as_mut_simd_f64s(&mut holders[span]).0;
            let mut group = simd.splat_f64s(run.start as f64);
            let inputs = costs.chunks_exact(registers).zip(g.chunks_exact(registers));
            let columns = bars
                .chunks_exact_mut(registers)
                .zip(holders.chunks_exact_mut(registers));
            for ((costs, g), (bars, holders)) in inputs.zip(columns) {
                for r in 0..registers {
                    let reduced =
                        simd.sub_f64s(simd.sub_f64s(costs[r], simd.splat_f64s(own)), g[r]);
                    let leads = simd.less_than_f64s(reduced, least[r]);
                    least[r] = simd.select_f64s(leads, reduced, least[r]);
                    found[r] = simd.select_f64s(leads, group, found[r]);
                    let leads = simd.less_than_f64s(reduced, bars[r]);
                    bars[r] = simd.select_f64s(leads, reduced, bars[r]);
                    holders[r] = simd.select_f64s(leads, simd.splat_f64s(i as f64), holders[r]);
                }
                group = simd.add_f64s(group, simd.splat_f64s(1.0));
            }
        }

        let least: &mut [f64] = cast_slice_mut(&mut least);
        let found: &mut [f64] = cast_slice_mut(&mut found);
        for j in whole..m {
            let reduced = row[j] - own - self.g[j];
            if reduced < least[j - whole] {
                found[j - whole] = groups as f64;
            }
            if reduced < bars[j] {
                (bars[j], holders[j]) = (reduced, i as f64);
            }
        }
        for (class, out) in self.of_rows[i * CLASSES..][..CLASSES]
            .iter_mut()
            .enumerate()
        {
            *out = (found[class] * CLASSES as f64 + class as f64).max(-1.0) as i32;
        }
    }
}

impl WithSimd for Cheapest<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let (n, m) = (self.f.len(), self.g.len());
        for class in 0..CLASSES {
            self.scratch[..m].fill(self.ceiling);
            self.scratch[m..].fill(-1.0);
            for i in (class..n).step_by(CLASSES) {
                self.scan(simd, i);
            }
            let out = &mut self.of_columns[class * m..][..m];
            for (out, &holder) in out.iter_mut().zip(&self.scratch[m..]) {
                *out = holder as i32;
            }
        }
    }
}
