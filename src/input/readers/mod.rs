//! Reads the tables of a model file, a file for each.

mod boundaries;
mod columns;
mod criteria;
mod drains;
mod drawn;
mod grid;
mod materials;
pub mod monitors;
mod section;
mod stability;
mod stages;

use std::sync::Arc;

use super::reader::Allowed::{Any, Below, NotNegative, Positive};
use super::reader::Table;
use crate::base::diagnostic::Log;
use crate::base::message::old;
use crate::base::units::{LENGTH, NUMBER, TIME, UNIT_WEIGHT};
use crate::model::section::level_surface;
use crate::model::{Element, Model, OutputOptions, Section, SolverOptions, Source, StageConfiguration, Water};

impl Model {
    /// Nothing where the mesh file is unusable, since every name would then be reported as unknown.
    pub(super) fn read(root: &Table<'_>, source: &Arc<Source>) -> Option<Self> {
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
                drawn::read(root, &file, &*source.files, &materials)
            }
            None => Some(Section::read(root, ground, &materials)),
        };
        let Some(section) = section else {
            mesh.iter().chain([root]).for_each(Table::abandon);
            return None;
        };
        let method = |table: Table<'_>| table.choice("method", &[("k0", false), ("gravity", true)]);
        let mut model = Self {
            source: Arc::clone(source),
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
                .map(|(index, (name, table))| monitors::read(index, name, &table, &*source.files, water))
                .collect(),
            gravity_loading: root.table("initial").and_then(method).unwrap_or(false),
            solver: read_solver(root.table("solver").as_ref()),
            output: root.table("output").map(|table| read_output(&table)).unwrap_or_default(),
            materials,
            section,
            criteria: None,
            start: StageConfiguration::default(),
            nothing: StageConfiguration::default(),
            stages: Vec::new(),
            warnings: Vec::new(),
        };
        (model.start, model.stages) = stages::read(root, &model);
        let (regions, loads) = (vec![false; model.start.regions.len()], vec![None; model.loads.len()]);
        model.nothing = StageConfiguration { regions, loads, ..model.start.clone() };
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
    pub(super) fn find_heads(&mut self, log: &Log<'_>) {
        let drains = self.drains.iter_mut().map(|drains| (&drains.name, &drains.place, &mut drains.grid));
        let columns = self.columns.iter_mut().map(|columns| (&columns.name, &columns.place, &mut columns.grid));
        for (name, place, grid) in drains.chain(columns).filter(|(.., grid)| grid.top.is_nan()) {
            match level_surface(&self.section, &self.start, grid.x) {
                Some(level) => grid.top = level,
                None => {
                    let message = format!("the ground over `{name}` is not level, so its `depth` has no datum");
                    log.error(place, old(message, "add `top`, the level from which the depth is measured"));
                }
            }
        }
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
