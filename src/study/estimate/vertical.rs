//! Where the hand calculation is made, and the soil that a vertical line meets.

use crate::base::geometry::{self, Bounds};
use crate::model::{Drainage, Load, Material, Model, Region, RegionKind, Side, StageConfiguration, Target};

#[derive(Clone, Copy)]
pub struct Vertical {
    pub x: f64,
    /// The fill under whose centre the line lies.
    pub fill: Option<usize>,
}

/// The part of a vertical line that lies in one region.
#[derive(Clone, Copy)]
pub struct Interval {
    pub region: usize,
    pub bottom: f64,
    pub top: f64,
}

impl Interval {
    /// The effective weight of this soil above the level `y`.
    pub fn weight_above(&self, y: f64, model: &Model, material: &Material, water_level: f64) -> f64 {
        let bottom = y.max(self.bottom).min(self.top);
        let flooded = (water_level.min(self.top) - bottom).max(0.0);
        material.gamma * (self.top - bottom) - buoyancy(model, material) * flooded
    }
}

/// The unit weight that a material loses under water.
pub fn buoyancy(model: &Model, material: &Material) -> f64 {
    let gain = if material.drainage == Drainage::NonPorous { 0.0 } else { material.gamma_sat - material.gamma };
    model.water.gamma - gain
}

/// The range of x of `[ground]`.
pub fn extent(model: &Model) -> [f64; 2] {
    model.section.ground.as_ref().map_or([0.0; 2], |ground| ground.x)
}

/// The range of x of a pressure on the top. It is `None` for any other load.
pub fn loaded_range(model: &Model, load: &Load) -> Option<[f64; 2]> {
    let whole = extent(model);
    let range = load.x.map_or(whole, |x| [x[0].max(whole[0]), x[1].min(whole[1])]);
    (!load.prescribed && load.on == Target::Side(Side::Top) && range[0] < range[1]).then_some(range)
}

/// The line under the centre of each fill, or else under the middle of the heaviest load. In axisymmetry there is only
/// the axis. The list is never empty.
pub fn verticals(model: &Model) -> Vec<Vertical> {
    let ([left, right], mut found) = (extent(model), Vec::<Vertical>::new());
    if model.axisymmetric {
        return vec![Vertical { x: left, fill: None }];
    }
    for (index, fill) in model.section.fills.iter().enumerate() {
        let x = fill.centre.max(left).min(right);
        let has_it = |now: &StageConfiguration| {
            model.section.regions.iter().zip(&now.regions).any(|(region, &there)| there && region.fill == Some(index))
        };
        if model.configurations().any(has_it) && found.iter().all(|other| other.x != x) {
            found.push(Vertical { x, fill: Some(index) });
        }
    }
    let [from, to] = heaviest_load(model).unwrap_or([left, right]);
    let on_axis = [left, right].contains(&0.0) && [from, to].contains(&0.0);
    let x = if on_axis { 0.0 } else { (0.5 * (from + to)).max(left).min(right) };
    if found.is_empty() { vec![Vertical { x, fill: None }] } else { found }
}

/// The range of x of the load, polygon or vacuum that the stages apply with the greatest force.
fn heaviest_load(model: &Model) -> Option<[f64; 2]> {
    let most = |value: &dyn Fn(&StageConfiguration) -> f64| {
        model.configurations().map(|now| (value(now) - value(&model.start)).abs()).fold(0.0, f64::max)
    };
    let loads = model.loads.iter().enumerate().filter_map(|(index, load)| {
        let x = loaded_range(model, load)?;
        Some((x, (x[1] - x[0]) * most(&|now| now.loads[index].unwrap_or(0.0))))
    });
    let polygons = model.section.regions.iter().enumerate().filter(|(_, region)| region.kind == RegionKind::Polygon);
    let polygons = polygons.map(|(index, region)| {
        let bounds = Bounds::of(region.outline.iter().copied());
        let weight = geometry::signed_area(&region.outline).abs() * model.materials[region.material].gamma;
        ([bounds.min[0], bounds.max[0]], weight * most(&|now| f64::from(now.regions[index])))
    });
    let vacuums =
        model.drains.iter().enumerate().map(|(index, drains)| {
            (drains.grid.x, (drains.grid.x[1] - drains.grid.x[0]) * most(&|now| now.vacuum[index]))
        });
    let applied = loads.chain(polygons).chain(vacuums).filter(|(_, force)| *force > 0.0);
    applied.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(x, _)| x)
}

/// The parts of the line at `x` that lie in a region. At a step in the outline, they are those just to its right.
fn crossings(model: &Model, region: usize, x: f64) -> Vec<Interval> {
    let ([left, right], outline) = (extent(model), &model.section.regions[region].outline);
    let x = x.min(right - 1e-9 * (right - left));
    let mut levels: Vec<f64> = geometry::sides(outline).filter_map(|side| geometry::height_at(side, x)).collect();
    levels.sort_by(f64::total_cmp);
    levels.chunks_exact(2).map(|pair| Interval { region, bottom: pair[0], top: pair[1] }).collect()
}

/// The layers at `x`, from the top down.
pub fn layers(model: &Model, x: f64) -> Vec<Interval> {
    let layers = (0..model.section.regions.len()).filter(|&i| model.section.regions[i].kind == RegionKind::Layer);
    let mut found: Vec<Interval> = layers.flat_map(|layer| crossings(model, layer, x)).collect();
    found.retain(|layer| layer.top - layer.bottom > 1e-5);
    found.sort_by(|a, b| b.top.total_cmp(&a.top));
    found
}

/// The lifts that are present, and all polygons. A polygon takes its space from earlier regions even while it is absent.
pub fn shaping<'a>(model: &'a Model, now: &'a StageConfiguration) -> impl Iterator<Item = (usize, &'a Region)> {
    let regions = model.section.regions.iter().enumerate();
    regions
        .filter(|(i, region)| region.kind == RegionKind::Polygon || region.kind == RegionKind::Lift && now.regions[*i])
}

/// The soil that stands on the ground at `x`.
pub fn standing(model: &Model, now: &StageConfiguration, x: f64) -> Vec<Interval> {
    let (surface, mut found) = (model.section.surface_at(x).unwrap_or(0.0), Vec::<Interval>::new());
    for (index, region) in shaping(model, now) {
        for mut new in crossings(model, index, x) {
            if region.kind == RegionKind::Polygon {
                let outside = |&old: &Interval| {
                    [
                        Interval { top: old.top.min(new.bottom), ..old },
                        Interval { bottom: old.bottom.max(new.top), ..old },
                    ]
                };
                found = found.iter().flat_map(outside).filter(|part| part.top > part.bottom).collect();
                new.bottom = new.bottom.max(surface);
            }
            found.extend((now.regions[index] && new.top > new.bottom).then_some(new));
        }
    }
    found
}
