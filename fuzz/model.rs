#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = softground::Model::from_toml(text);
});
