//! The faces through which water enters and leaves the soil.

use std::collections::BTreeMap;

use super::ActiveDomain;
use crate::mesh::Face;
use crate::model::{Drainage, Side};

impl ActiveDomain<'_> {
    /// The faces of undrained soil through which water leaves: open boundaries, and those against drained soil.
    pub fn open_faces(&self) -> impl Iterator<Item = Face> + '_ {
        let drains = |cell: usize| self.material(cell).is_some_and(|material| material.drainage == Drainage::Drained);
        let against =
            self.mesh.faces().filter(move |(_, beyond)| beyond.is_some_and(drains)).map(|(face, _)| (face, true));
        let defaults = self.outline.iter().map(|&(face, side)| (face, side == Side::Top)).chain(against);
        let mut open: BTreeMap<Face, bool> = defaults.filter(|(face, _)| self.is_undrained(face.cell)).collect();
        open.extend(
            self.flow_boundaries()
                .into_iter()
                .map(|(face, index)| (face, self.model.boundaries[index].open == Some(true))),
        );
        open.into_iter().filter(|(face, open)| *open && self.is_undrained(face.cell)).map(|(face, _)| face)
    }

    /// The faces that `[boundaries]` opens or closes, each with the index of its boundary.
    pub fn flow_boundaries(&self) -> BTreeMap<Face, usize> {
        let is_fill =
            |cell: usize| self.is_placed(cell) || self.model.section.regions[self.mesh.regions[cell]].fill.is_some();
        let mut faces = BTreeMap::new();
        for (index, boundary) in
            self.model.boundaries.iter().enumerate().filter(|(_, boundary)| boundary.open.is_some())
        {
            faces.extend(self.faces_of(boundary.target).into_iter().map(|face| (face, index)));
            if boundary.under_fill {
                let covered = self.mesh.faces().filter(|&(face, beyond)| {
                    self.has(face.cell) && !is_fill(face.cell) && beyond.is_some_and(is_fill)
                });
                faces.extend(covered.map(|(face, _)| (face, index)));
            }
        }
        faces
    }

    /// The faces of porous soil that are open to seepage, each with the index of its boundary if that has a head.
    pub fn seepage_faces(&self) -> BTreeMap<Face, Option<usize>> {
        let mut faces: BTreeMap<_, _> = self.top_faces().map(|face| (face, None)).collect();
        for (face, index) in self.flow_boundaries() {
            let own = Some(index).filter(|index| self.configuration.water.boundary_heads.contains_key(index));
            if self.model.boundaries[index].open == Some(true) {
                faces.insert(face, own)
            } else {
                faces.remove(&face)
            };
        }
        faces.retain(|face, _| self.is_porous(face.cell));
        faces
    }

    /// The faces of undrained soil on drain lines, each with its set of drains.
    pub fn line_faces(&self) -> Vec<(Face, usize)> {
        let (mut found, tolerance) = (Vec::new(), 2.0 * self.mesh.bounds.tolerance());
        for (index, drains) in
            self.model.drains.iter().enumerate().filter(|(i, d)| self.configuration.drains[*i] && d.method.has_lines())
        {
            let on_line = |face: &Face| {
                let [a, b] = self.mesh.face_ends(*face);
                let zone = drains.grid.zone_at(a[0]);
                let vertical = (a[0] - b[0]).abs() <= tolerance && zone.holds(a, tolerance) && zone.holds(b, tolerance);
                vertical && drains.grid.off_row(a[0]) <= tolerance
            };
            let faces = self.mesh.faces().map(|(face, _)| face).filter(|face| self.is_undrained(face.cell));
            found.extend(faces.filter(on_line).map(|face| (face, index)));
        }
        found
    }
}
