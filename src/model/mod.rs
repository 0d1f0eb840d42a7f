//! Reads a model file, converts its units, and hands on a checked [`Model`] with indices in place of names.

mod boundaries;
mod checks;
mod columns;
mod criteria;
mod diagnostic;
mod document;
mod doubts;
mod drains;
mod drawn;
mod grid;
mod materials;
mod monitors;
mod reader;
pub(crate) mod schema;
mod section;
mod stability;
mod stages;
pub(crate) mod text;
pub(crate) mod units;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use boundaries::{Boundary, Load, Side, Target};
pub(crate) use columns::Columns;
pub(crate) use criteria::Criteria;
pub use diagnostic::Error;
pub(crate) use diagnostic::{Log, Place};
use document::{Document, Value};
pub(crate) use drains::{DRAIN_METHODS, DrainMethod, Drains};
pub(crate) use grid::{Grid, Smear};
pub(crate) use materials::{DRAINAGES, Drainage, Flow, Material, SOIL_MODELS, SoilModel};
pub(crate) use monitors::{Monitor, Reading};
use reader::Allowed::{Any, Below, NotNegative, Positive};
use reader::{Field, Table};
pub(crate) use section::{Element, MeshOptions, Region, RegionKind, Section};
pub(crate) use stability::{Geogrid, SafetyOptions};
pub(crate) use stages::{Goal, STAGE_KINDS, Setting, Stage, StageKind, Until};
use units::{LENGTH, NUMBER, TIME, UNIT_WEIGHT};

/// The version of the model and result files that this release writes.
pub(crate) const FORMAT: u32 = 1;

/// A checked model: the ground, what is built on it, and the stages.
#[derive(Clone, Debug)]
pub struct Model {
    document: Arc<Document>,
    pub(crate) title: String,
    pub(crate) axisymmetric: bool,
    pub(crate) large_strain: bool,
    pub(crate) water: Water,
    pub(crate) materials: Vec<Material>,
    pub(crate) section: Section,
    pub(crate) mesh: MeshOptions,
    pub(crate) boundaries: Vec<Boundary>,
    pub(crate) drains: Vec<Drains>,
    pub(crate) columns: Vec<Columns>,
    pub(crate) geogrids: Vec<Geogrid>,
    pub(crate) loads: Vec<Load>,
    pub(crate) monitors: Vec<Monitor>,
    /// The initial stress comes from gravity loading, not from the K0 procedure.
    pub(crate) gravity_loading: bool,
    pub(crate) start: Setting,
    /// The start without its soil and its loads, from which gravity is ramped.
    pub(crate) nothing: Setting,
    pub(crate) stages: Vec<Stage>,
    pub(crate) criteria: Option<Criteria>,
    pub(crate) safety: SafetyOptions,
    pub(crate) solver: SolverOptions,
    pub(crate) output: OutputOptions,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Water {
    pub level: Option<f64>,
    pub gamma: f64,
}

impl Water {
    /// The pressure of still water that stands at a `level`, at the height `y`.
    pub fn hydrostatic(&self, level: Option<f64>, y: f64) -> f64 {
        level.map_or(0.0, |level| self.gamma * (level - y).max(0.0))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SolverOptions {
    pub backward_euler: bool,
    /// The relative error allowed in one step.
    pub tolerance: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OutputOptions {
    /// Rising.
    pub times: Vec<f64>,
    pub fields_every_step: bool,
}

/// Something that a stage can activate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Thing {
    /// One of the section's areas.
    Region(usize),
    Load(usize),
    Drains(usize),
    Columns(usize),
    Geogrid(usize),
}

/// The word that a table of choices has for a value.
pub(crate) fn word_for<T: PartialEq>(choices: &[(&'static str, T)], value: T) -> &'static str {
    choices.iter().find(|choice| choice.1 == value).map_or("", |choice| choice.0)
}

impl Model {
    /// Reads and checks a model file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::load_with(path.as_ref(), &[])
    }

    /// Checks a model given as TOML text. Paths in it are relative to the working directory.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        Self::from_document(Document::parse(text::decode(text.as_bytes()).content, "model".to_owned(), Path::new(""))?)
    }

    /// A model that is built into the program, with overrides, and the content of any mesh file that it names.
    pub(crate) fn built_in<'a>(
        text: &str,
        overrides: impl Iterator<Item = (&'a str, &'a str)>,
        mesh: &'static [u8],
    ) -> Result<Self, Error> {
        let mut document = Document::parse(text.to_owned(), "built-in model".to_owned(), Path::new(""))?;
        document.attachment = Some(mesh);
        for (key, value) in overrides {
            document.set(key, value)?;
        }
        Self::from_document(document)
    }

    /// This model with the value at one dotted key replaced, as `--set` does it.
    pub fn with(&self, key: &str, value: impl ToString) -> Result<Self, Error> {
        self.with_all([(key, value.to_string())])
    }

    /// The same for several keys, which are checked together.
    pub fn with_all<K: AsRef<str>, V: ToString>(
        &self,
        values: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Self, Error> {
        let mut document = Document::clone(&self.document);
        for (key, value) in values {
            document.set(key.as_ref(), &value.to_string())?;
        }
        Self::from_document(document)
    }

    /// The file, and after it any overrides.
    pub(crate) fn source(&self) -> String {
        self.document.overrides.iter().fold(self.document.text.clone(), |text, set| format!("{text}\n# --set {set}"))
    }

    /// The model's own file and those that it names, with some `overrides`.
    pub(crate) fn inputs(&self, overrides: &[(&str, &str)]) -> Vec<PathBuf> {
        let mut document = Document::clone(&self.document);
        overrides.iter().for_each(|(key, value)| _ = document.set(key, value));
        document.files()
    }

    /// How each file of readings was understood.
    pub(crate) fn records(&self) -> impl Iterator<Item = String> {
        self.monitors.iter().filter_map(|monitor| Some(format!("`{}` reads {}", monitor.name, monitor.taken.as_ref()?)))
    }

    /// A number that changes with the file, its overrides, its mesh, or the program's version.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (env!("CARGO_PKG_VERSION"), &self.document.text, &self.document.overrides).hash(&mut hasher);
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

    /// Reads a file and applies overrides before anything is checked.
    pub(crate) fn load_with(path: &Path, overrides: &[(String, String)]) -> Result<Self, Error> {
        let text = text::read(path)?;
        let mut document = Document::parse(text.content, path.display().to_string(), path.parent().unwrap_or(path))?;
        document.path = Some(path.to_owned());
        for (key, value) in overrides {
            document.set(key, value)?;
        }
        let mut model = Self::from_document(document)?;
        model.warnings.extend(text.guessed.map(|encoding| {
            format!("the file is not Unicode and was read as {encoding}; if accents look wrong, save it as UTF-8")
        }));
        Ok(model)
    }

    fn from_document(document: Document) -> Result<Self, Error> {
        let document = Arc::new(document);
        if let Value::Table(entries) = &document.root.value
            && let Some(node) = entries.get("format")
            && !matches!(node.value, Value::Number(format) if format == f64::from(FORMAT))
        {
            let help = "write format = 1; a file in a later format needs a later softground";
            return Err(document.error(&node.place, "this release reads `format` 1 only", help));
        }
        let log = Log::new(&document);
        let root = Field { node: &document.root, path: String::new(), log: &log };
        let Some(mut model) = Self::read(&root.table().expect("a document is a table"), &document) else {
            return Err(log.finish().expect_err("an unusable mesh is logged"));
        };
        checks::names(&model, &log);
        if log.is_clean() {
            checks::whole(&model, &log);
            model.find_heads(&log);
        }
        if log.is_clean() {
            doubts::whole(&model, &log);
        }
        model.warnings = log.finish()?;
        Ok(model)
    }

    /// Nothing where the mesh file is unusable, since every name would then be reported as unknown.
    fn read(root: &Table<'_>, document: &Arc<Document>) -> Option<Self> {
        root.need("format", "1");
        let tables = |key| root.named(key).into_iter().filter_map(|(name, field)| Some((name, field.table()?)));
        let axisymmetric = root.choice("analysis", &[("plane-strain", false), ("axisymmetric", true)]).unwrap_or(false);
        let water = root.table("water").map_or(Water { level: None, gamma: 9.81 }, |table| Water {
            level: table.quantity("level", LENGTH, Any),
            gamma: table.quantity("gamma", UNIT_WEIGHT, Positive).unwrap_or(9.81),
        });
        let ground = root.table("ground").map(|table| (section::read_ground(&table), table));
        let surface = ground.as_ref().map(|(ground, _)| ground.surface);
        let materials: Vec<_> =
            tables("materials").map(|(name, table)| materials::read(name, &table, surface)).collect();
        let mesh = root.table("mesh");
        let section = match mesh.as_ref().and_then(|mesh| mesh.get("file")) {
            Some(file) => {
                ground.iter().for_each(|(_, table)| table.abandon());
                drawn::read(root, &file, document, &materials)
            }
            None => Some(Section::read(root, ground, &materials)),
        };
        let Some(section) = section else {
            mesh.iter().chain([root]).for_each(Table::abandon);
            return None;
        };
        let method = |table: Table<'_>| table.choice("method", &[("k0", false), ("gravity", true)]);
        let mut model = Self {
            document: Arc::clone(document),
            title: root.get("title").and_then(|title| title.text()).unwrap_or_default().to_owned(),
            axisymmetric,
            large_strain: root.flag("large_strain"),
            water,
            mesh: section::read_mesh(None, Element::T6),
            boundaries: boundaries::read_boundaries(root, &section),
            drains: tables("drains").map(|(name, table)| drains::read(name, &table, &section, axisymmetric)).collect(),
            columns: tables("columns").map(|(name, table)| columns::read(name, &table, &section, &materials)).collect(),
            geogrids: tables("geogrids").map(|(name, table)| stability::read_geogrid(name, &table)).collect(),
            safety: root.table("safety").map(|table| stability::read_safety(&table)).unwrap_or_default(),
            loads: tables("loads").map(|(name, table)| boundaries::read_load(name, &table, &section)).collect(),
            monitors: tables("monitors")
                .enumerate()
                .map(|(index, (name, table))| monitors::read(index, name, &table, document, water))
                .collect(),
            gravity_loading: root.table("initial").and_then(method).unwrap_or(false),
            solver: read_solver(root.table("solver").as_ref()),
            output: root.table("output").map(|table| read_output(&table)).unwrap_or_default(),
            materials,
            section,
            criteria: None,
            start: Setting::default(),
            nothing: Setting::default(),
            stages: Vec::new(),
            warnings: Vec::new(),
        };
        (model.start, model.stages) = stages::read(root, &model);
        let (regions, loads) = (vec![false; model.start.regions.len()], vec![None; model.loads.len()]);
        model.nothing = Setting { regions, loads, ..model.start.clone() };
        model.criteria = root.table("criteria").map(|table| criteria::read(&table, &model.monitors));
        model.mesh = section::read_mesh(mesh.as_ref(), model.default_element());
        Some(model)
    }

    fn default_element(&self) -> Element {
        // T6 would flatten the edges of a cubic or quartic cell.
        let fine = self.section.drawing.as_ref().is_some_and(|drawing| drawing.order > 2);
        if fine { Element::T15 } else { Element::T6 }
    }

    /// Without `[ground]` or `top`, drains and columns start at the surface of the soil that is there from the start.
    fn find_heads(&mut self, log: &Log<'_>) {
        let drains = self.drains.iter_mut().map(|drains| (&drains.name, &drains.place, &mut drains.grid));
        let columns = self.columns.iter_mut().map(|columns| (&columns.name, &columns.place, &mut columns.grid));
        for (name, place, grid) in drains.chain(columns).filter(|(.., grid)| grid.top.is_nan()) {
            match checks::level_surface(&self.section, &self.start, grid.x) {
                Some(level) => grid.top = level,
                None => {
                    let message = format!("the ground over `{name}` is not level, so its `depth` has no datum");
                    log.error(place, message, "add `top`, the level from which the depth is measured");
                }
            }
        }
    }

    /// The names of all that is in place before the first stage.
    pub(crate) fn there_at_the_start(&self) -> Vec<&str> {
        let things = self.things().into_iter().filter(|(_, thing, _)| self.start.is(*thing, true, self));
        things.map(|(name, ..)| name).collect()
    }

    /// Everything that shares the one set of names.
    fn things(&self) -> Vec<(&str, Thing, &Place)> {
        let regions = self.section.areas.iter().enumerate().map(|(i, r)| (r.name.as_str(), Thing::Region(i), &r.place));
        let loads = self.loads.iter().enumerate().map(|(i, l)| (l.name.as_str(), Thing::Load(i), &l.place));
        let drains = self.drains.iter().enumerate().map(|(i, d)| (d.name.as_str(), Thing::Drains(i), &d.place));
        let columns = self.columns.iter().enumerate().map(|(i, c)| (c.name.as_str(), Thing::Columns(i), &c.place));
        let geogrids = self.geogrids.iter().enumerate().map(|(i, g)| (g.name.as_str(), Thing::Geogrid(i), &g.place));
        regions.chain(loads).chain(drains).chain(columns).chain(geogrids).collect()
    }

    /// Of the drains, and then of the columns.
    pub(crate) fn grids(&self) -> impl Iterator<Item = &Grid> {
        self.drains.iter().map(|drains| &drains.grid).chain(self.columns.iter().map(|columns| &columns.grid))
    }

    /// What is in place at the start, and then after each stage.
    pub(crate) fn settings(&self) -> impl Iterator<Item = &Setting> + Clone {
        std::iter::once(&self.start).chain(self.stages.iter().map(|stage| &stage.setting))
    }

    /// The materials of the regions and columns that are present.
    pub(crate) fn materials_in<'a>(&'a self, setting: &'a Setting) -> impl Iterator<Item = usize> + 'a {
        let regions = setting.materials.iter().copied().zip(&setting.regions);
        let columns = self.columns.iter().map(|columns| columns.material).zip(&setting.columns);
        regions.chain(columns).filter(|(_, present)| **present).map(|(material, _)| material)
    }

    /// The first load that acts with a prescribed settlement.
    pub(crate) fn prescribed_load(&self, setting: &Setting) -> Option<&Load> {
        self.loads.iter().zip(&setting.loads).find(|(load, on)| load.prescribed && on.is_some()).map(|(load, _)| load)
    }

    /// A log for faults that show only once the model is meshed or run.
    pub(crate) fn log(&self) -> Log<'_> {
        Log::new(&self.document)
    }

    pub(crate) fn error(&self, place: &Place, message: &str, help: &str) -> Error {
        self.document.error(place, message, help)
    }
}

fn read_solver(table: Option<&Table<'_>>) -> SolverOptions {
    let scheme = table.and_then(|table| table.choice("scheme", &[("ndf2", false), ("backward-euler", true)]));
    let tolerance = table.and_then(|table| table.quantity("tolerance", NUMBER, Below(1e-7, 0.1)));
    SolverOptions { backward_euler: scheme.unwrap_or(false), tolerance: tolerance.unwrap_or(1e-3) }
}

fn read_output(table: &Table<'_>) -> OutputOptions {
    let mut times: Vec<f64> = table.list("times").iter().filter_map(|time| time.quantity(TIME, NotNegative)).collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let fields_every_step = table.choice("fields", &[("stages", false), ("steps", true)]).unwrap_or(false);
    OutputOptions { times, fields_every_step }
}
