//! The records of a sweep on disk, one small file for each case.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::writing::{make_folder, replace};
use crate::base::diagnostic::Error;
use crate::model::{FORMAT, Model};
use crate::study::cases::Cases;
use crate::study::sweep::{Record, RecordStore};

/// The folder of the records, within that of the results.
pub const RECORDS: &str = "cases";

fn hashed(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The content of one file.
#[derive(Serialize, Deserialize)]
struct Saved {
    format: u32,
    /// The fingerprint of the model that gave the record, in hexadecimal.
    fingerprint: String,
    #[serde(flatten)]
    record: Record,
}

pub struct SweepCache<'a> {
    cases: &'a Cases,
    folder: PathBuf,
    /// The fingerprint of the model in each case.
    fingerprints: Vec<u64>,
}

impl<'a> SweepCache<'a> {
    pub fn new(model: &Model, cases: &'a Cases, out: &Path) -> Self {
        // A case may name a mesh of its own, which the model's fingerprint does not cover.
        let names_files = cases.keys().iter().any(|key| key.starts_with("mesh") && !key.starts_with("mesh.refine"));
        let (own, whole, mut contents) = (model.inputs(&[]), model.fingerprint(), HashMap::new());
        let fingerprint = |case: usize| {
            let files = if names_files { model.inputs(&cases.overrides(case)) } else { Vec::new() };
            let content =
                |file: PathBuf| *contents.entry(file).or_insert_with_key(|file| hashed(std::fs::read(file).ok()));
            files
                .into_iter()
                .filter(|file| !own.contains(file))
                .map(content)
                .fold(whole, |sum, file| hashed([sum, file]))
        };
        Self { cases, folder: out.join(RECORDS), fingerprints: (0..cases.count).map(fingerprint).collect() }
    }

    fn fingerprint(&self, case: usize) -> String {
        format!("{:016x}", self.fingerprints[case])
    }

    /// The file is named after the values of the case, so a sweep with more values keeps the records that it has.
    fn path(&self, case: usize) -> PathBuf {
        self.folder.join(format!("{:016x}.json", hashed(self.cases.overrides(case))))
    }

    fn saved(&self, case: usize) -> Option<Saved> {
        serde_json::from_slice(&std::fs::read(self.path(case)).ok()?).ok()
    }

    /// Whether the case has a record that came from another model.
    pub fn is_stale(&self, case: usize) -> bool {
        self.saved(case).is_some_and(|saved| saved.fingerprint != self.fingerprint(case))
    }
}

impl RecordStore for SweepCache<'_> {
    fn get(&self, case: usize) -> Option<Record> {
        self.saved(case).filter(|saved| saved.fingerprint == self.fingerprint(case)).map(|saved| saved.record)
    }

    fn put(&self, case: usize, record: Record) -> Result<(), Error> {
        let saved = Saved { format: FORMAT, fingerprint: self.fingerprint(case), record };
        make_folder(&self.folder)?;
        replace(&self.path(case), &serde_json::to_vec(&saved).expect("a record has text for keys"))
    }
}
