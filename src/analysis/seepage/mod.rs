//! Solves for steady heads: those of seepage, and the change that drains make to heads which the model gives.

pub mod checks;
mod drains;
mod soil_network;

use std::sync::Arc;

use super::domain::ActiveDomain;
use super::domain::heads::{HeadField, HeadPath, SolvedHeads, just_outside};
use super::initial::layer_state::LayerState;
use super::initial::overburden::Overburden;
use crate::base::geometry::Point;
use crate::base::message::Message;
use crate::mesh::Locator;
use crate::model::{Model, StageConfiguration, WaterConditions};
use crate::solver::SteadyFlow;
use soil_network::SoilNetwork;

/// While the water moves, seepage is solved again for about this much change of any head, in m, but no more than
/// `MOST_STEPS` times in a stage. The heads in between are interpolated.
const HEAD_STEP: f64 = 0.75;
const MOST_STEPS: f64 = 6.0;

/// The mesh for steady flow. It has well-shaped cells, and is finer than that of the stages.
pub type FlowMesh = Arc<Locator<'static>>;

/// The soil of one stage on the mesh for steady flow.
pub struct PorousGround<'a> {
    locator: &'a FlowMesh,
    domain: ActiveDomain<'a>,
    /// kx and ky in each cell.
    permeabilities: Vec<[f64; 2]>,
    /// Where each vertex now lies.
    positions: Vec<Point>,
}

/// Whether the steady heads of a configuration must be solved for under some `conditions`.
pub fn is_needed(model: &Model, configuration: &StageConfiguration, conditions: &WaterConditions) -> bool {
    let treated = configuration.drains.iter().chain(&configuration.columns).any(|&active| active);
    model.water.seepage || (treated && !conditions.heads.is_empty())
}

/// The steady heads before the first stage.
pub fn at_the_start(domain: &ActiveDomain<'_>, locator: &FlowMesh) -> Result<Arc<HeadPath>, Message> {
    let (model, mesh, mut domain) = (domain.model, locator.mesh(), domain.clone());
    if !is_needed(model, domain.configuration, &domain.configuration.water) {
        return Ok(domain.heads);
    }
    // A permeability that comes from cv depends on the effective stress, and so on the heads themselves.
    let from_stress = domain.cells().any(|(_, material)| material.has_stress_history() && material.has_cv());
    for _ in 0..if from_stress { 3 } else { 1 } {
        let (on_mesh, overburden) = (domain.on(mesh), Overburden::new(&domain));
        let permeability = |cell: usize, material: usize| {
            LayerState::at_rest(model, &overburden, &model.materials[material], mesh.regions[cell], mesh.centre(cell))
                .permeability
        };
        let ground = PorousGround::new(locator, on_mesh, mesh.vertices.clone(), permeability);
        let heads = ground.heads_from(&domain.configuration.water)?;
        domain.heads = Arc::new(heads);
    }
    Ok(domain.heads)
}

impl<'a> PorousGround<'a> {
    /// `permeability` gives kx and ky of a material, at or near a cell.
    pub fn new(
        locator: &'a FlowMesh,
        domain: ActiveDomain<'a>,
        positions: Vec<Point>,
        permeability: impl Fn(usize, usize) -> Option<[f64; 2]>,
    ) -> Self {
        let (model, mesh) = (domain.model, domain.mesh);
        let in_cell = |cell: usize| {
            let (own, natural) = (domain.materials[cell]?, domain.configuration.materials[mesh.regions[cell]]);
            // Columns are drawn as walls, but seepage passes between them.
            let wall = model
                .columns
                .iter()
                .find(|columns| model.water.seepage && own != natural && columns.wall_holds(mesh.centre(cell)));
            let between =
                wall.and_then(|columns| Some(permeability(cell, natural)?[0] * (1.0 - columns.area_ratio()).max(0.0)));
            let [kx, ky] = permeability(cell, own).or(between.map(|_| [0.0; 2]))?;
            Some([kx.max(between.unwrap_or(0.0)), ky])
        };
        let permeabilities = (0..mesh.cells.len()).map(|cell| in_cell(cell).unwrap_or_default()).collect();
        Self { locator, domain, permeabilities, positions }
    }

    /// The steady heads in this soil, on the way from the conditions `before` to its own.
    pub fn heads_from(&self, before: &WaterConditions) -> Result<HeadPath, Message> {
        let (model, bounds, end) = (self.domain.model, self.domain.mesh.bounds, &self.domain.configuration.water);
        let gaps = before.lines().zip(end.lines()).map(|(a, b)| a.widest_gap(b, [bounds.min[0], bounds.max[0]]));
        let change = gaps.map(|[_, a, b]| (a - b).abs()).fold(0.0, f64::max);
        let steps = if model.water.seepage { (change / HEAD_STEP).ceil().min(MOST_STEPS) as u32 } else { 1 };
        let between: Option<Vec<_>> =
            (1..steps).map(|step| before.towards(end, f64::from(step) / f64::from(steps))).collect();
        let between = between.unwrap_or_default();
        let mut last = None;
        let conditions = [before].into_iter().filter(|before| *before != end).chain(&between).chain([end]);
        let fields = conditions.map(|conditions| self.field(conditions, &mut last)).collect::<Result<_, _>>()?;
        Ok(HeadPath { fields, still: false, floor: bounds.min[1] })
    }

    /// The heads under some `conditions`. The search starts from the `last` flow in this soil, and replaces it.
    fn field(&self, conditions: &WaterConditions, last: &mut Option<SteadyFlow>) -> Result<HeadField, Message> {
        let ActiveDomain { model, mesh, configuration, .. } = self.domain;
        let given = HeadField::given(model, mesh, configuration, conditions);
        if !is_needed(model, configuration, conditions) {
            return Ok(given);
        }
        let seepage = model.water.seepage;
        let soil = if seepage { self.seepage_network(&given, conditions) } else { self.drained_network(&given) };
        let guess = last.as_ref().filter(|_| seepage).map(|flow| &flow.heads[..]);
        let flow = last.insert(soil.network.solve(guess).ok_or(message!("seepage-not-converged"))?);
        // Soil that the flow does not reach keeps the head that the model gives.
        let unsolved =
            |cell: usize| mesh.corners(cell).map(|at| if seepage { given.head(mesh.regions[cell], at) } else { 0.0 });
        let corners = |cell: usize| {
            let [a, b, c] = soil.nodes[cell]?.map(|node| flow.heads[node]);
            Some([a?, b?, c?])
        };
        let fluxes = (0..mesh.cells.len())
            .filter(|_| seepage)
            .map(|cell| corners(cell).map_or([0.0; 2], |heads| self.flux(cell, heads)))
            .collect();
        let corners = (0..mesh.cells.len()).map(|cell| corners(cell).unwrap_or_else(|| unsolved(cell))).collect();
        let discharge = seepage.then_some([flow.inflow, flow.outflow]);
        let solved = Some(SolvedHeads { locator: Arc::clone(self.locator), corners, discharge, fluxes });
        Ok(given.with(solved))
    }

    /// The network of steady seepage through all porous soil.
    fn seepage_network(&self, given: &HeadField, conditions: &WaterConditions) -> SoilNetwork {
        let (domain, mesh) = (&self.domain, self.domain.mesh);
        let line = |cell: usize| given.line_of(mesh.regions[cell]);
        let mut soil = SoilNetwork::new(
            self,
            |cell| domain.is_porous(cell) || self.permeabilities[cell][0] > 0.0,
            |cell| line(cell).is_none(),
            true,
        );
        for (face, boundary) in domain.seepage_faces() {
            let outside = boundary.map(|index| &conditions.boundary_heads[&index]).or(conditions.level.as_ref());
            for (node, vertex) in soil.on(mesh, face) {
                let x = just_outside(mesh, face, mesh.vertices[vertex]);
                soil.open(node, outside.map(|line| line.at(x)));
            }
        }
        drains::add_conduits(self, &mut soil, given);
        for (cell, nodes) in soil.nodes.iter().enumerate() {
            if let (Some(nodes), Some(line)) = (nodes, line(cell)) {
                nodes
                    .iter()
                    .zip(mesh.corners(cell))
                    .for_each(|(&node, at)| soil.network.fixed[node] = Some(line.at(at[0])));
            }
        }
        soil
    }
}
