//! Reads Gmsh's MSH files, 2.2 and 4.1, in text or binary.

mod cells;
mod cursor;
mod parse;
mod validity;

use std::collections::{BTreeMap, HashMap};

use super::{MOST_CELLS, Mesh};
use crate::base::geometry::{Bounds, Point};
use crate::base::message::Message;
use cells::Cell;
use parse::{Content, Element, Kind};

/// The most physical groups of one dimension, and the most ways in which surfaces may overlap.
const MOST_GROUPS: usize = 5000;

fn too_large() -> Message {
    message!("msh-too-large", cells = MOST_CELLS, groups = MOST_GROUPS)
}

/// A mesh with its physical groups.
#[derive(Debug)]
pub struct Drawing {
    /// The regions of the mesh are indices into `overlays`.
    pub mesh: Mesh,
    pub surfaces: Vec<String>,
    /// Each set of physical surfaces that some cell is in.
    pub overlays: Vec<Vec<usize>>,
    /// The names of the mesh's curves.
    pub curves: Vec<String>,
    /// The highest order of a cell.
    pub order: usize,
}

/// The physical groups of one dimension. Tags that share a name are one group.
struct Groups {
    names: Vec<String>,
    by_tag: HashMap<u32, usize>,
}

impl Groups {
    fn new(content: &Content, dimension: i32, decode: fn(&[u8]) -> String) -> Result<Self, Message> {
        let mut used = vec![false; content.tag_sets.len()];
        content
            .elements
            .iter()
            .filter(|e| (e.kind == Kind::Line) == (dimension == 1))
            .for_each(|e| used[e.groups] = true);
        let mut named: BTreeMap<String, Vec<u32>> = BTreeMap::new();
        for &tag in content.tag_sets.iter().zip(used).filter(|(_, used)| *used).flat_map(|(tags, _)| tags) {
            let name = content.names.get(&(dimension, tag)).map(|name| decode(name)).filter(|name| !name.is_empty());
            let unnamed = || format!("{}{tag}", if dimension == 1 { "curve" } else { "surface" });
            named.entry(name.unwrap_or_else(unnamed)).or_default().push(tag);
        }
        let by_tag: HashMap<u32, usize> =
            named.values().enumerate().flat_map(|(index, tags)| tags.iter().map(move |&tag| (tag, index))).collect();
        if by_tag.len() > MOST_GROUPS {
            Err(too_large())
        } else {
            Ok(Self { names: named.into_keys().collect(), by_tag })
        }
    }

    fn of(&self, tags: &[u32]) -> Vec<usize> {
        let mut groups: Vec<usize> = tags.iter().filter_map(|tag| self.by_tag.get(tag).copied()).collect();
        groups.sort_unstable();
        groups.dedup();
        groups
    }
}

/// The connectivity with indices of points in place of the nodes' tags.
fn node_indices(content: &Content) -> Result<Vec<usize>, Message> {
    let mut sorted: Vec<(u64, usize)> = content.node_tags.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(message!("msh-node-twice", node = pair[0].0));
    }
    let first = sorted.first().map_or(0, |node| node.0);
    let index = |&tag: &u64| match sorted.get(tag.wrapping_sub(first) as usize) {
        Some(&(found, index)) if found == tag => Ok(index),
        _ => sorted
            .binary_search_by_key(&tag, |node| node.0)
            .map(|at| sorted[at].1)
            .map_err(|_| message!("msh-node-missing", node = tag, section = "$Nodes")),
    };
    content.connectivity.iter().map(index).collect()
}

/// Lists each cell once, with all its physical tags. MSH 2.2 repeats a cell for each group that it is in.
fn distinct_cells(content: &mut Content) -> Vec<Element> {
    let listed = content.elements.iter().filter(|element| element.kind != Kind::Line);
    let mut cells: Vec<Element> = Vec::new();
    let (mut seen, mut unions) = (HashMap::new(), HashMap::new());
    for element in listed {
        if content.repeats_cells {
            let mut key = [0; 4];
            let corners = if element.kind == Kind::Triangle { 3 } else { 4 };
            key[..corners].copy_from_slice(&content.connectivity[element.first..][..corners]);
            key.sort_unstable();
            let index = *seen.entry(key).or_insert(cells.len());
            if let Some(cell) = cells.get_mut(index) {
                cell.groups = *unions.entry((cell.groups, element.groups)).or_insert_with(|| {
                    let mut union = [&content.tag_sets[cell.groups][..], &content.tag_sets[element.groups]].concat();
                    union.sort_unstable();
                    union.dedup();
                    union.truncate(100);
                    content.tag_sets.push(union);
                    content.tag_sets.len() - 1
                });
                continue;
            }
        }
        cells.push(*element);
    }
    cells
}

/// Reads and checks a mesh file. `decode` turns the bytes of a name into text.
pub fn read(bytes: &[u8], decode: fn(&[u8]) -> String) -> Result<Drawing, Message> {
    let mut content = parse::parse(bytes)?;
    let (surfaces, curves) = (Groups::new(&content, 2, decode)?, Groups::new(&content, 1, decode)?);
    let (indices, mut listed) = (node_indices(&content)?, distinct_cells(&mut content));
    if listed.is_empty() {
        return Err(message!("msh-without-cells", help = message!("msh-add-surface")));
    }
    if surfaces.names.is_empty() && content.repeats_cells && content.names.keys().any(|&(dimension, _)| dimension == 2)
    {
        return Err(message!("msh-saved-all"));
    }
    let nodes_of = |element: &Element| &indices[element.first..][..element.nodes];
    let used = || listed.iter().flat_map(nodes_of).map(|&node| content.points[node]);
    let (bounds, level) = (Bounds::of(used().map(|[x, y, _]| [x, y])), content.points[nodes_of(&listed[0])[0]][2]);
    if let Some([x, y, z]) = used().find(|at| (at[2] - level).abs() > bounds.tolerance()) {
        return Err(message!("msh-not-flat", x = format!("{x:.3}"), y = format!("{y:.3}"), z = format!("{z:.3}")));
    }

    let points: Vec<Point> = content.points.iter().map(|&[x, y, _]| [x, y]).collect();
    listed.sort_by_cached_key(|element| bounds.z_order(points[nodes_of(element)[0]]));
    let (mut overlays, mut region_of): (Vec<Vec<usize>>, _) = (Vec::new(), vec![None; content.tag_sets.len()]);
    let (mut cells, mut regions, mut tags, mut bent) = (Vec::new(), Vec::new(), Vec::new(), BTreeMap::new());
    let (mut positions, mut order) = (Vec::new(), 1);
    for element in &listed {
        positions.clear();
        positions.extend(nodes_of(element).iter().map(|&node| points[node]));
        let (cell, [x, y]) = (Cell { kind: element.kind, nodes: &positions }, positions[0]);
        let named = || message!("msh-element", tag = element.tag, x = format!("{x:.3}"), y = format!("{y:.3}"));
        let region = *region_of[element.groups].get_or_insert_with(|| {
            let overlay = surfaces.of(&content.tag_sets[element.groups]);
            overlays.iter().position(|known| *known == overlay).unwrap_or_else(|| {
                overlays.push(overlay);
                overlays.len() - 1
            })
        });
        if overlays[region].is_empty() {
            return Err(message!("msh-element-without-surface", element = named(), help = message!("msh-add-surface")));
        }
        let parts = cell.parts().ok_or_else(|| message!("msh-element-tangled", element = named()))?;
        for (corners, shape) in parts.into_iter().flatten() {
            bent.extend(shape.map(|shape| (cells.len(), shape)));
            cells.push(corners.map(|corner| nodes_of(element)[corner]));
            regions.push(region);
            tags.push(element.tag);
        }
        order = order.max(cell.order());
        if cells.len() > MOST_CELLS || overlays.len() > MOST_GROUPS {
            return Err(too_large());
        }
    }
    let mut lines = vec![Vec::new(); curves.names.len()];
    for line in content.elements.iter().filter(|element| element.kind == Kind::Line) {
        let ends = [nodes_of(line)[0], nodes_of(line)[1]];
        curves.of(&content.tag_sets[line.groups]).into_iter().for_each(|curve| lines[curve].push(ends));
    }
    let mesh = Mesh { bent, ..Mesh::with_curves(&points, cells, regions, &lines) };
    validity::check(&mesh, &tags)?;
    Ok(Drawing { mesh, surfaces: surfaces.names, overlays, curves: curves.names, order })
}
