//! A checked [`Model`] as plain data, in m, kN, kPa and days, with indices in place of names.

pub mod boundaries;
mod columns;
mod criteria;
mod drains;
pub mod fills;
mod grading;
mod grid;
mod materials;
mod monitors;
pub mod section;
mod source;
mod stability;
mod stages;
mod title_block;
mod water;

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Error, Log, Place};
use crate::base::message::Message;
use crate::base::polyline::Polyline;

pub(crate) use boundaries::{Boundary, Load, Side, Target};
pub(crate) use columns::Columns;
pub(crate) use criteria::{Criteria, LONGEST_PRELOADING, Standard};
pub(crate) use drains::{DRAIN_METHODS, DrainMethod, Drains};
pub(crate) use grid::{Grid, Smear};
pub(crate) use materials::{DRAINAGES, Drainage, Flow, Material};
pub(crate) use monitors::{Monitor, Reading};
pub(crate) use section::{Element, MeshOptions, Region, RegionKind, Section};
pub(crate) use source::{Files, Source};
pub(crate) use stability::{Geogrid, SafetyOptions};
pub(crate) use stages::{Goal, STAGE_KINDS, Stage, StageConfiguration, StageKind, Until};
pub(crate) use title_block::TitleBlock;
pub(crate) use water::{DRY, Head, Water, WaterConditions};

/// The version of the model and result files that this release writes.
pub(crate) const FORMAT: u32 = 1;

/// A checked model: the ground, what is built on it, and the stages.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) source: Arc<Source>,
    pub(crate) title: String,
    pub(crate) title_block: TitleBlock,
    pub(crate) axisymmetric: bool,
    pub(crate) large_strain: bool,
    pub(crate) water: Water,
    pub(crate) materials: Vec<Material>,
    pub(crate) section: Section,
    /// The settlement across the crest at the start of each stage that grades the fill to a level, as far as it has been
    /// found.
    pub(crate) settlements: Vec<Polyline>,
    pub(crate) mesh: MeshOptions,
    pub(crate) boundaries: Vec<Boundary>,
    pub(crate) drains: Vec<Drains>,
    pub(crate) columns: Vec<Columns>,
    pub(crate) geogrids: Vec<Geogrid>,
    pub(crate) loads: Vec<Load>,
    pub(crate) monitors: Vec<Monitor>,
    /// The initial stress comes from gravity loading, not from the K0 procedure.
    pub(crate) gravity_loading: bool,
    pub(crate) start: StageConfiguration,
    /// The initial configuration without its soil and its loads. Gravity loading starts from it.
    pub(crate) nothing: StageConfiguration,
    pub(crate) stages: Vec<Stage>,
    pub(crate) criteria: Option<Criteria>,
    pub(crate) safety: SafetyOptions,
    pub(crate) solver: SolverOptions,
    pub(crate) output: OutputOptions,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SolverOptions {
    pub backward_euler: bool,
    /// The relative error allowed in one step.
    pub tolerance: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OutputOptions {
    /// The times at which fields are written, in increasing order.
    pub times: Vec<f64>,
    pub fields_every_step: bool,
}

/// Something that a stage can activate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activatable {
    /// One of the section's areas.
    Region(usize),
    Load(usize),
    Drains(usize),
    Columns(usize),
    Geogrid(usize),
}

impl Model {
    /// How each file of readings was understood.
    pub(crate) fn records(&self) -> impl Iterator<Item = Message> {
        self.monitors
            .iter()
            .filter_map(|monitor| Some(message!("monitor-reads", name = monitor.name, taken = monitor.taken.as_ref()?)))
    }

    /// A number that changes with the file, its overrides, its mesh, or the program's version.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (env!("CARGO_PKG_VERSION"), &self.source.file.text, self.source.overrides_as_text()).hash(&mut hasher);
        if let Some(drawing) = &self.section.drawing {
            let mesh = &drawing.mesh;
            (&mesh.cells, &mesh.regions, &mesh.curves, &drawing.surfaces, &drawing.curves).hash(&mut hasher);
            mesh.vertices
                .iter()
                .chain(mesh.bent.values().flat_map(|bent| bent.iter()))
                .for_each(|at| at.map(f64::to_bits).hash(&mut hasher));
        }
        hasher.finish()
    }

    /// The names of everything that is active before the first stage.
    pub(crate) fn there_at_the_start(&self) -> Vec<&str> {
        let activatables = self.activatables().into_iter().filter(|(_, item, _)| self.start.is(*item, true, self));
        let has_soil = |item: &Activatable| !matches!(item, Activatable::Region(area) if self.section.areas[*area].regions.is_empty());
        activatables.filter(|(_, item, _)| has_soil(item)).map(|(name, ..)| name).collect()
    }

    /// Every region, load, set of drains or columns, and geogrid. They all share one set of names.
    pub(crate) fn activatables(&self) -> Vec<(&str, Activatable, &Place)> {
        let regions =
            self.section.areas.iter().enumerate().map(|(i, r)| (r.name.as_str(), Activatable::Region(i), &r.place));
        let loads = self.loads.iter().enumerate().map(|(i, l)| (l.name.as_str(), Activatable::Load(i), &l.place));
        let drains = self.drains.iter().enumerate().map(|(i, d)| (d.name.as_str(), Activatable::Drains(i), &d.place));
        let columns =
            self.columns.iter().enumerate().map(|(i, c)| (c.name.as_str(), Activatable::Columns(i), &c.place));
        let geogrids =
            self.geogrids.iter().enumerate().map(|(i, g)| (g.name.as_str(), Activatable::Geogrid(i), &g.place));
        regions.chain(loads).chain(drains).chain(columns).chain(geogrids).collect()
    }

    /// The grids of the drains, followed by those of the columns.
    pub(crate) fn grids(&self) -> impl Iterator<Item = &Grid> {
        self.drains.iter().map(|drains| &drains.grid).chain(self.columns.iter().map(|columns| &columns.grid))
    }

    /// The configuration at the start, followed by the one after each stage.
    pub(crate) fn configurations(&self) -> impl Iterator<Item = &StageConfiguration> + Clone {
        std::iter::once(&self.start).chain(self.stages.iter().map(|stage| &stage.configuration))
    }

    /// The materials of the regions and columns that are present.
    pub(crate) fn materials_in<'a>(
        &'a self,
        configuration: &'a StageConfiguration,
    ) -> impl Iterator<Item = usize> + 'a {
        let regions = configuration.materials.iter().copied().zip(&configuration.regions);
        let columns = self.columns.iter().map(|columns| columns.material).zip(&configuration.columns);
        regions.chain(columns).filter(|(_, present)| **present).map(|(material, _)| material)
    }

    /// The indices of the materials that are present at the start or in any stage.
    pub(crate) fn used_materials(&self) -> BTreeSet<usize> {
        self.configurations().flat_map(|configuration| self.materials_in(configuration)).collect()
    }

    /// The first load that acts with a prescribed settlement.
    pub(crate) fn prescribed_load(&self, configuration: &StageConfiguration) -> Option<&Load> {
        self.loads
            .iter()
            .zip(&configuration.loads)
            .find(|(load, on)| load.prescribed && on.is_some())
            .map(|(load, _)| load)
    }

    /// A log for errors that show only when the model is meshed or run.
    pub(crate) fn log(&self) -> Log<'_> {
        Log::new(&self.source.file)
    }

    pub(crate) fn error(&self, place: &Place, message: Message) -> Error {
        self.source.file.error(place, message)
    }
}
