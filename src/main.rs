//! The `softground` program.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// The system's allocator, which ends the program with a message where Rust would abort it.
struct Memory;

/// Looking up a message would need memory, so this text is a constant that has both languages.
const OUT_OF_MEMORY: &str = "\
error: the memory has run out. The results of finished stages are kept
  = help: make the mesh coarser, ask for fewer --threads, or close other programs
lỗi: đã hết bộ nhớ. Kết quả của các giai đoạn đã tính xong vẫn được giữ lại
  = cách sửa: hãy dùng lưới phần tử thô hơn, giảm --threads, hoặc đóng các chương trình khác
";

/// Returns the block. If the allocation failed, it ends the program instead.
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let _ = std::io::stderr().write_all(OUT_OF_MEMORY.as_bytes());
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
