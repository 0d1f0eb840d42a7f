//! Reads `[ground]`, `[embankment]`, `[regions]` and `[mesh]`.

use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::message::old;
use crate::base::units::{LENGTH, NUMBER};
use crate::input::reader::Allowed::{Any, Below, NotNegative, Positive};
use crate::input::reader::{Field, Table};
use crate::model::section::{Area, GroundExtent};
use crate::model::{Element, Material, MeshOptions, Region, RegionKind, Section};

/// The most corners that the polygons of one section may have.
const MOST_CORNERS: usize = 5000;

pub fn read_ground(table: &Table<'_>) -> GroundExtent {
    let x = table.need("x", "[0, 60]").and_then(|field| field.span()).unwrap_or([f64::NAN; 2]);
    GroundExtent { x, surface: table.quantity("surface", LENGTH, Any).unwrap_or(0.0) }
}

pub fn material_index(field: Option<Field<'_>>, materials: &[Material]) -> Option<usize> {
    field?.reference("material", materials.iter().map(|material| material.name.as_str()))
}

/// `element` is the default.
pub fn read_mesh(table: Option<&Table<'_>>, element: Element) -> MeshOptions {
    let default = MeshOptions { place: Place::Nowhere, element, size: None, refinement: 1.0, refine: Vec::new() };
    let Some(table) = table else { return default };
    if table.get("file").is_some() {
        table.without_effect(&["size", "refinement", "refine"], "on a Gmsh mesh, which is used as it is");
    }
    let spot = |spot: Table<'_>| {
        let at = spot.need("at", "[1, 0]").and_then(|at| at.point());
        let size = spot.required("size", LENGTH, Positive);
        Some((at?, size))
    };
    let sized = ["size", "refinement", "refine"].into_iter().find_map(|key| table.get(key));
    MeshOptions {
        place: sized.map_or(table.field.node.key_place.clone(), |field| field.place()),
        element: table.choice("element", &[("T6", Element::T6), ("T15", Element::T15)]).unwrap_or(element),
        size: table.quantity("size", LENGTH, Positive),
        refinement: table.quantity("refinement", NUMBER, Below(0.25, 100.0)).unwrap_or(default.refinement),
        refine: table.list("refine").iter().filter_map(Field::table).filter_map(spot).collect(),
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
                table.error(old(
                    "an embankment needs [ground] to stand on",
                    "add [ground], or draw the fill in [regions]",
                ));
                section.read_lifts(&table, GroundExtent { x: [f64::NAN; 2], surface: 0.0 }, materials);
            }
            (None, _) => {}
        }
        for (name, field) in root.named("regions") {
            let Some(table) = field.table() else { continue };
            let material = material_index(table.need("material", "\"fill\""), materials);
            let corners =
                table.need("polygon", "[[0, 0], [4, 0], [4, 1]]").map(|field| field.list()).unwrap_or_default();
            let mut outline: Vec<Point> = corners.iter().filter_map(Field::point).collect();
            outline.dedup();
            if outline.len() > 1 && outline.first() == outline.last() {
                outline.pop();
            }
            section.add(name, field.node.key_place.clone(), RegionKind::Polygon, material, outline);
        }
        if section.regions.is_empty() && root.get("ground").is_none() {
            root.missing(
                "some soil",
                "add [ground] with its layers, [regions.NAME] with a polygon, or a Gmsh `mesh.file`",
            );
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
            table.missing("`layers`", "add layers = [{ material = \"clay\", thickness = 8 }]");
        }
        for layer in layers.iter().filter_map(Field::table) {
            let material = material_index(layer.need("material", "\"clay\""), materials);
            let bottom = top - layer.required("thickness", LENGTH, Positive);
            let name = layer.get("name").and_then(|name| name.name()).or(material.map(|m| materials[m].name.as_str()));
            let outline = Bounds { min: [ground.x[0], bottom], max: [ground.x[1], top] }.corners().to_vec();
            self.add(name.unwrap_or(&layer.field.path), layer.field.place(), RegionKind::Layer, material, outline);
            top = bottom;
        }
    }

    fn read_lifts(&mut self, table: &Table<'_>, ground: GroundExtent, materials: &[Material]) {
        let fill = material_index(table.get("material"), materials);
        let crest = table.required("crest_width", LENGTH, NotNegative);
        let slope = table.required("slope", NUMBER, NotNegative);
        let mut lifts = Vec::new();
        for (n, field) in table.list("lifts").iter().enumerate() {
            let (mut name, mut material, mut own) = (format!("lift{}", n + 1), fill, false);
            let thickness = if let Some(lift) = field.is_table().then(|| field.table()).flatten() {
                name = lift.get("name").and_then(|name| name.name()).map_or(name, str::to_owned);
                own = lift.get("material").is_some();
                material = material_index(lift.get("material"), materials).or(fill);
                lift.required("thickness", LENGTH, Positive)
            } else {
                field.quantity(LENGTH, Positive).unwrap_or(f64::NAN)
            };
            if !own {
                table.need("material", "\"fill\"");
            }
            lifts.push((name, field.place(), material, thickness));
        }
        if lifts.is_empty() {
            table.missing("`lifts`", "add their thicknesses from the bottom up, as in lifts = [1.0, 1.5]");
        }
        let top = ground.surface + lifts.iter().map(|lift| lift.3).sum::<f64>();
        let half_width = |y: f64| 0.5 * crest + slope * (top - y).max(0.0);
        let toe = half_width(ground.surface);
        let slack = 1e-9 * toe;
        let [left, right] = ground.x;
        if (left != 0.0 && left > slack - toe) || (right != 0.0 && right < toe - slack) {
            let help = "widen `ground.x` well past the toes, or start it at 0 for a half model";
            table.error(old(format!("the embankment's toes, at x = ±{toe:.3}, lie outside the ground"), help));
        }
        let within = |x: f64| x.max(left).min(right);
        self.footprint = Some([within(-toe), within(toe)]);
        let mut bottom = ground.surface;
        for (name, place, material, thickness) in lifts {
            let y = [bottom, bottom + thickness];
            let corner = |side: f64, y: f64| [within(side * half_width(y)), y];
            let mut outline = vec![corner(-1.0, y[0]), corner(1.0, y[0]), corner(1.0, y[1]), corner(-1.0, y[1])];
            outline.dedup_by(|a, b| geometry::distance(*a, *b) <= slack);
            self.add(&name, place, RegionKind::Lift, material, outline);
            bottom = y[1];
        }
    }

    /// Checks that every outline can be meshed. Overlaps are found on the mesh.
    pub fn check(&self, log: &Log<'_>) {
        if self.regions.iter().map(|region| region.outline.len()).sum::<usize>() > MOST_CORNERS {
            let message = format!("the section has more than {MOST_CORNERS} corners");
            return log.error(&Place::Nowhere, old(message, "simplify its polygons"));
        }
        let tolerance = self.bounds().tolerance();
        for Region { name, place, outline, .. } in self.regions.iter().filter(|region| region.kind != RegionKind::Drawn)
        {
            let sides: Vec<_> = geometry::sides(outline).collect();
            let crossed = (0..sides.len()).find_map(|i| (0..i).find_map(|j| geometry::crossing(sides[i], sides[j])));
            if let Some([x, y]) = crossed {
                let message = format!("the outline of `{name}` crosses itself at ({x:.3}, {y:.3})");
                log.error(place, old(message, "list the corners in order round the polygon"));
            } else if geometry::signed_area(outline).abs()
                <= 10.0 * tolerance * Bounds::of(outline.clone()).extent().max(0.0)
            {
                let help = "give at least three corners that are not in line, and a real thickness";
                log.error(place, old(format!("`{name}` has no area to speak of"), help));
            }
        }
    }
}
