//! The `softground` program.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// The system's allocator, which ends the program with a message where Rust would abort it.
struct Memory;

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let message = "error: the memory has run out. The results of finished stages are kept\n  \
            = help: make the mesh coarser, ask for fewer --threads, or close other programs\n";
        let _ = std::io::stderr().write_all(message.as_bytes());
        std::process::exit(3);
    }
    block
}

// SAFETY: every call goes to the system's allocator unchanged, and its block is returned unchanged.
unsafe impl GlobalAlloc for Memory {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static MEMORY: Memory = Memory;

fn main() -> std::process::ExitCode {
    softground::command_line()
}
