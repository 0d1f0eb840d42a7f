//! Finite element analysis of staged embankments on soft clay.
//!
//! Load a [`Model`], change it if you like, run it, and read its [`Results`]:
//!
//! ```
//! use softground::{Model, Status};
//!
//! let model = Model::load("examples/nguyen-trai.toml")?.with("drains.sand_drains.spacing", 1.8)?;
//! let results = model.run()?;
//! assert_eq!(results.status(), Status::Completed);
//! println!("{:?} m on day 299", results.at_time("plate.settlement", 299.0));
//! # Ok::<(), softground::Error>(())
//! ```
//!
//! Units are m, kN, kPa, days and degrees. Stress and pore pressure are positive in compression, and settlement
//! is positive downwards.

#![warn(missing_docs)]

mod analysis;
pub mod classical;
mod cli;
mod fem;
mod geometry;
mod lagrange;
mod mesh;
mod model;
mod output;
mod records;
mod results;
mod soil;
mod solver;
mod study;
mod verification;

use std::path::Path;

use analysis::Analysis;
#[doc(hidden)]
pub use cli::main as command_line;
pub use model::{Error, Model};
pub use results::{Results, StageResult, Status};

/// For the project's own benchmarks and fuzz targets. No part of the public API.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub use crate::analysis::probe::{parts, report};

    /// Whether some bytes are a sound Gmsh mesh.
    pub fn is_mesh(bytes: &[u8]) -> bool {
        crate::mesh::gmsh::read(bytes, |name| String::from_utf8_lossy(name).into_owned()).is_ok()
    }

    /// Whether some bytes are a record of the field or the laboratory, or a table of cases.
    pub fn is_table(bytes: &[u8]) -> bool {
        use crate::records::{laboratory, layout, readings, sheet};
        let Ok(book) = sheet::Book::new(String::new(), bytes.to_vec()) else { return false };
        let specimen = laboratory::Specimen { e0: Some(1.5), height: Some("20 mm".to_owned()), ..Default::default() };
        readings::Readings::read(&book, &layout::Layout::default(), layout::flag).is_ok()
            | laboratory::Record::read(&book, &specimen).is_ok()
            | crate::study::case_table::CaseTable::read(&book, None).is_ok()
    }

    /// Whether some text is a stress.
    pub fn is_stress(text: &str) -> bool {
        crate::model::units::parse(text, crate::model::units::STRESS).is_ok()
    }
}

impl Model {
    /// Analyses the model. An analysis that cannot go on is no error: see [`Results::status`].
    pub fn run(&self) -> Result<Results, Error> {
        Analysis::new(self)?.run(&mut ())
    }

    /// Analyses the model, and writes the files of `softground run` into a folder. It refuses to replace a file there that
    /// is one of the model's inputs, or that softground did not write.
    pub fn run_into(&self, folder: impl AsRef<Path>) -> Result<Results, Error> {
        let analysis = Analysis::new(self)?;
        analysis.run(&mut output::Folder::create(&analysis, folder.as_ref(), true, output::report::Lang::En)?)
    }
}
