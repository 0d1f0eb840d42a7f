#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = softground::internals::is_table(bytes);
});
