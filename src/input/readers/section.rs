//! Reads `[ground]`, `[embankment]`, `[regions]` and `[mesh]`.

use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::{self, Bounds, Point};
use crate::input::reader::{Field, Table};
use crate::model::section::{Area, GroundExtent};
use crate::model::{Element, Material, MeshOptions, Region, RegionKind, Section};

/// The most corners that the polygons of one section may have.
const MOST_CORNERS: usize = 5000;

pub fn read_ground(table: &Table<'_>) -> GroundExtent {
    let x = table.need("x").and_then(|field| field.pair()).unwrap_or([f64::NAN; 2]);
    GroundExtent { x, surface: table.quantity("surface") }
}

pub fn material_index(field: Option<Field<'_>>, materials: &[Material]) -> Option<usize> {
    field?.reference(message!("noun-material"), materials.iter().map(|material| material.name.as_str()))
}

pub fn read_mesh(table: &Table<'_>, section: &Section) -> MeshOptions {
    const SIZE_KEYS: [&str; 3] = ["size", "refinement", "refine"];
    if table.has("file") {
        table.without_effect(&SIZE_KEYS, |path| message!("no-effect-on-gmsh-mesh", path));
    }
    let refined_point = |point: Table<'_>| {
        let (at, size) = (point.need("at").and_then(|at| at.pair()), point.quantity("size"));
        Some((at?, size))
    };
    // T6 would flatten the edges of a cubic or quartic cell.
    let high_order = section.drawing.as_ref().is_some_and(|drawing| drawing.order > 2);
    MeshOptions {
        place: SIZE_KEYS.into_iter().find_map(|key| table.get(key)).map_or(table.place(), |field| field.place()),
        element: table.optional_choice("element").unwrap_or(if high_order { Element::T15 } else { Element::T6 }),
        size: table.optional("size"),
        refinement: table.quantity("refinement"),
        refine: table.list("refine").iter().filter_map(Field::table).filter_map(refined_point).collect(),
    }
}

impl Section {
    pub fn read(root: &Table<'_>, ground: Option<(GroundExtent, Table<'_>)>, materials: &[Material]) -> Self {
        let mut section = Self::default();
        if let Some((ground, table)) = ground {
            section.ground = Some(ground);
            section.read_layers(&table, ground, materials);
        }
        match (root.table("embankment"), section.ground) {
            (Some(table), Some(ground)) => section.read_lifts(&table, ground, materials),
            (Some(table), None) => {
                table.error(message!("embankment-without-ground"));
                section.read_lifts(&table, GroundExtent { x: [f64::NAN; 2], surface: 0.0 }, materials);
            }
            (None, _) => {}
        }
        for (name, field) in root.named("regions") {
            let Some(table) = field.table() else { continue };
            let material = material_index(table.need("material"), materials);
            let corners = table.need("polygon").map(|field| field.list()).unwrap_or_default();
            let mut outline: Vec<Point> = corners.iter().filter_map(Field::pair).collect();
            outline.dedup();
            if outline.len() > 1 && outline.first() == outline.last() {
                outline.pop();
            }
            section.add(name, field.node.key_place.clone(), RegionKind::Polygon, material, outline);
        }
        if section.regions.is_empty() && root.get("ground").is_none() {
            root.missing(message!("soil-missing"));
        }
        section
    }

    fn add(&mut self, name: &str, place: Place, kind: RegionKind, material: Option<usize>, outline: Vec<Point>) {
        self.areas.push(Area { name: name.to_owned(), place: place.clone(), regions: vec![self.regions.len()] });
        self.regions.push(Region { name: name.to_owned(), place, kind, material: material.unwrap_or(0), outline });
    }

    fn read_layers(&mut self, table: &Table<'_>, ground: GroundExtent, materials: &[Material]) {
        let mut top = ground.surface;
        let layers = table.list("layers");
        if layers.is_empty() {
            table.missing(message!("layers-missing", path = table.path()));
        }
        for layer in layers.iter().filter_map(Field::table) {
            let material = material_index(layer.need("material"), materials);
            let bottom = top - layer.quantity("thickness");
            let name = layer.get("name").and_then(|name| name.name()).or(material.map(|m| materials[m].name.as_str()));
            let outline = Bounds { min: [ground.x[0], bottom], max: [ground.x[1], top] }.corners().to_vec();
            self.add(name.unwrap_or(&layer.field.path), layer.field.place(), RegionKind::Layer, material, outline);
            top = bottom;
        }
    }

    fn read_lifts(&mut self, table: &Table<'_>, ground: GroundExtent, materials: &[Material]) {
        let fill = material_index(table.get("material"), materials);
        let crest = table.quantity("crest_width");
        let slope = table.quantity("slope");
        let mut lifts = Vec::new();
        for (n, field) in table.list("lifts").iter().enumerate() {
            let (mut name, mut material, mut own) = (format!("lift{}", n + 1), fill, false);
            let thickness = if let Some(lift) = field.is_table().then(|| field.table()).flatten() {
                name = lift.get("name").and_then(|name| name.name()).map_or(name, str::to_owned);
                own = lift.get("material").is_some();
                material = material_index(lift.get("material"), materials).or(fill);
                lift.quantity("thickness")
            } else {
                field.quantity().unwrap_or(f64::NAN)
            };
            if !own {
                table.need("material");
            }
            lifts.push((name, field.place(), material, thickness));
        }
        if lifts.is_empty() {
            table.missing(message!("lifts-missing", path = table.path()));
        }
        let top = ground.surface + lifts.iter().map(|lift| lift.3).sum::<f64>();
        let half_width = |y: f64| 0.5 * crest + slope * (top - y).max(0.0);
        let toe = half_width(ground.surface);
        let tolerance = 1e-9 * toe;
        let [left, right] = ground.x;
        if (left != 0.0 && left > tolerance - toe) || (right != 0.0 && right < toe - tolerance) {
            table.error(message!("toes-outside-ground", toe = format!("{toe:.3}")));
        }
        let within = |x: f64| x.max(left).min(right);
        self.footprint = Some([within(-toe), within(toe)]);
        let mut bottom = ground.surface;
        for (name, place, material, thickness) in lifts {
            let y = [bottom, bottom + thickness];
            let corner = |side: f64, y: f64| [within(side * half_width(y)), y];
            let mut outline = vec![corner(-1.0, y[0]), corner(1.0, y[0]), corner(1.0, y[1]), corner(-1.0, y[1])];
            outline.dedup_by(|a, b| geometry::distance(*a, *b) <= tolerance);
            self.add(&name, place, RegionKind::Lift, material, outline);
            bottom = y[1];
        }
    }

    /// Checks that every outline can be meshed. Overlaps are found on the mesh.
    pub fn check(&self, log: &Log<'_>) {
        if self.regions.iter().map(|region| region.outline.len()).sum::<usize>() > MOST_CORNERS {
            return log.error(&Place::Nowhere, message!("too-many-corners", limit = MOST_CORNERS));
        }
        let tolerance = self.bounds().tolerance();
        for Region { name, place, outline, .. } in self.regions.iter().filter(|region| region.kind != RegionKind::Drawn)
        {
            let sides: Vec<_> = geometry::sides(outline).collect();
            let crossed = (0..sides.len()).find_map(|i| (0..i).find_map(|j| geometry::crossing(sides[i], sides[j])));
            if let Some([x, y]) = crossed {
                log.error(
                    place,
                    message!("outline-crosses-itself", name, x = format!("{x:.3}"), y = format!("{y:.3}")),
                );
            } else if geometry::signed_area(outline).abs()
                <= 10.0 * tolerance * Bounds::of(outline.clone()).extent().max(0.0)
            {
                log.error(place, message!("region-without-area", name));
            }
        }
    }
}
