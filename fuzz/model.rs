#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| _ = softground::Model::from_toml(text));
