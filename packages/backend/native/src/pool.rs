//! The helper threads of one JavaScript thread.
//!
//! The calling thread is a member of its own pool, so work starts without a hand-over. A helper
//! stays awake for a moment after its last job: waking it again costs more than many kernels take,
//! and a scheduler tends to wake it on the caller's own core.

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};
use std::cell::{Cell, OnceCell};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Arc;
use std::time::{Duration, Instant};

const LINGER: Duration = Duration::from_millis(20);

struct Pool {
    threads: ThreadPool,
    awake: Arc<AtomicUsize>,
}

thread_local! {
    static POOL: OnceCell<Option<Pool>> = const { OnceCell::new() };
    static LINGERING: Cell<bool> = const { Cell::new(false) };
}

fn start() -> Option<Pool> {
    // faer's barriers spin before they sleep. If a core is taken, a long spin holds up the very
    // thread that is waited for.
    spindle::SPIN_LIMIT.store(2048, Relaxed);
    let cores = std::thread::available_parallelism().ok()?.get();
    let builder = ThreadPoolBuilder::new()
        .num_threads(cores)
        .use_current_thread();
    Some(Pool {
        threads: builder.build().ok()?,
        awake: Arc::default(),
    })
}

/// Takes jobs until none has come for a while, giving way to any other thread that wants the core.
fn linger(awake: &AtomicUsize) {
    if LINGERING.replace(true) {
        return;
    }
    awake.fetch_add(1, Relaxed);
    let mut last_job = Instant::now();
    while last_job.elapsed() < LINGER {
        match rayon::yield_now() {
            Some(Yield::Executed) => last_job = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
    awake.fetch_sub(1, Relaxed);
    LINGERING.set(false);
}

/// Readies `count` threads, this one included. Returns how many there are: 1 if none can start.
pub fn ready(count: usize) -> usize {
    POOL.with(|pool| {
        let Some(Pool { threads, awake }) = pool.get_or_init(start) else {
            return 1;
        };
        let count = count.min(threads.current_num_threads());
        if awake.load(Relaxed) + 1 < count {
            let awake = awake.clone();
            threads.spawn_broadcast(move |thread| {
                if (1..count).contains(&thread.index()) {
                    linger(&awake);
                }
            });
        }
        count
    })
}
