//! The threads and the vector width that kernels use.

use crate::arrays::invalid;
use napi::Result;
use napi_derive::napi;
use pulp::Arch;
use std::cell::Cell;

thread_local! {
    // Worker threads share this library, and each has settings of its own.
    static THREADS: Cell<usize> = const { Cell::new(1) };
    static ARCH: Cell<Arch> = Cell::new(Arch::new());
}

/// What this processor can run, widest first.
fn architectures() -> Vec<(&'static str, Arch)> {
    let mut found = Vec::new();
    #[cfg(target_arch = "x86_64")]
    {
        found.extend(pulp::x86::V4::try_new().map(|simd| ("avx512", Arch::V4(simd))));
        found.extend(pulp::x86::V3::try_new().map(|simd| ("avx2", Arch::V3(simd))));
    }
    #[cfg(target_arch = "aarch64")]
    found.extend(pulp::aarch64::Neon::try_new().map(|simd| ("neon", Arch::Neon(simd))));
    found.push(("none", Arch::Scalar));
    found
}

#[napi(catch_unwind)]
pub fn instruction_sets() -> Vec<&'static str> {
    architectures().iter().map(|&(name, _)| name).collect()
}

#[napi(catch_unwind)]
pub fn configure(threads: u32, instruction_set: String) -> Result<()> {
    let found = architectures()
        .into_iter()
        .find(|&(name, _)| name == instruction_set);
    let (_, arch) = found.ok_or_else(|| invalid("This processor lacks that instruction set"))?;
    ARCH.set(arch);
    THREADS.set(threads.clamp(1, 1024) as usize);
    Ok(())
}

/// The chosen instruction set. Read it on the calling thread, before sharing out work.
pub fn arch() -> Arch {
    ARCH.get()
}

/// The threads to use for `work`, so that each has at least `grain` of it.
pub fn threads_for(work: usize, grain: usize) -> usize {
    match (work / grain).min(THREADS.get()) {
        0 | 1 => 1,
        wanted => crate::pool::ready(wanted),
    }
}

/// Runs `job` on each part at once, the first on this thread. Give one part to a thread.
pub fn in_parallel<T: Send>(mut parts: impl ExactSizeIterator<Item = T>, job: impl Fn(T) + Sync) {
    if parts.len() <= 1 {
        return parts.for_each(job);
    }
    let (own, job) = (parts.next(), &job);
    rayon::in_place_scope(|scope| {
        for part in parts {
            scope.spawn(move |_| job(part));
        }
        own.map(job);
    });
}
