//! Huge pages for large arrays. Faulting in fresh memory 4 kB at a time costs more than most passes
//! over it, and Linux hands out 2 MB pages only where it is asked to.

use crate::arrays::Array;
use napi_derive::napi;
use std::alloc::{GlobalAlloc, Layout, System};
use std::ops::Range;

fn advise(span: Range<usize>) {
    const HUGE_PAGE: usize = 1 << 21;
    let pages = span.start.next_multiple_of(HUGE_PAGE)..span.end / HUGE_PAGE * HUGE_PAGE;
    if !pages.is_empty() {
        // SAFETY: the advice changes no contents, and a refusal does no harm.
        #[cfg(target_os = "linux")]
        unsafe {
            libc::madvise(pages.start as *mut _, pages.len(), libc::MADV_HUGEPAGE);
        }
    }
}

#[napi(catch_unwind)]
pub fn prefer_huge_pages(array: Array) {
    advise(array.span());
}

/// The system's allocator, with the same advice for the kernels' working memory.
struct Advised;

#[global_allocator]
static ALLOCATOR: Advised = Advised;

// SAFETY: every request is passed on to the system's allocator as it is.
unsafe impl GlobalAlloc for Advised {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let start = System.alloc(layout);
        if !start.is_null() {
            advise(start as usize..start as usize + layout.size());
        }
        start
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        System.dealloc(start, layout);
    }
}
