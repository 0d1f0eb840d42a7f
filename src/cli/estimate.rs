//! `softground estimate`.

use super::{ModelFile, lang, show, warn_at};
use crate::base::diagnostic::Error;
use crate::report::estimate::sheet;

pub fn estimate(file: &ModelFile, json: bool) -> Result<u8, Error> {
    let model = file.load()?;
    model.warnings.iter().for_each(warn_at);
    Ok(show(&crate::study::estimate::estimate(&model)?, json, |estimate| sheet(estimate, lang())))
}
