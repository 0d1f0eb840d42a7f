#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = softground::internals::is_stress(text);
});
