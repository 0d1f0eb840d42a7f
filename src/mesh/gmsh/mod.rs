//! Reads Gmsh's MSH files, 2.2 and 4.1, in text or binary.

mod cells;
mod cursor;
mod parse;
mod soundness;

use std::collections::{BTreeMap, HashMap};

use super::{MOST_CELLS, Mesh};
use crate::base::geometry::{Bounds, Point};
use cells::Cell;
use parse::{Content, Element, Kind};

/// The most physical groups of one dimension, and the most ways in which surfaces may overlap.
const MOST_GROUPS: usize = 5000;

/// What is wrong with a file, and the mend.
#[derive(Debug)]
pub struct Fault {
    pub message: String,
    pub help: String,
}

impl Fault {
    fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }
}

fn too_large() -> Fault {
    let message = format!("the mesh has more than {MOST_CELLS} triangles, or more than {MOST_GROUPS} physical groups");
    Fault::new(message, "mesh it more coarsely, or with fewer groups")
}

/// A mesh with its physical groups.
#[derive(Debug)]
pub struct Drawing {
    /// Its regions are the items of `overlays`.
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
    fn new(content: &Content, dimension: i32, decode: fn(&[u8]) -> String) -> Result<Self, Fault> {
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
fn node_indices(content: &Content) -> Result<Vec<usize>, Fault> {
    let mut sorted: Vec<(u64, usize)> = content.node_tags.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Fault::new(format!("node {} is listed twice", pair[0].0), "mesh it again in Gmsh"));
    }
    let first = sorted.first().map_or(0, |node| node.0);
    let index = |&tag: &u64| match sorted.get(tag.wrapping_sub(first) as usize) {
        Some(&(found, index)) if found == tag => Ok(index),
        _ => sorted.binary_search_by_key(&tag, |node| node.0).map(|at| sorted[at].1).map_err(|_| {
            Fault::new(format!("an element uses node {tag}, which is not in $Nodes"), "mesh it again in Gmsh")
        }),
    };
    content.connectivity.iter().map(index).collect()
}

/// Each cell once, with its set of physical tags.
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

/// `decode` turns the bytes of a name into text.
pub fn read(bytes: &[u8], decode: fn(&[u8]) -> String) -> Result<Drawing, Fault> {
    let mut content = parse::parse(bytes)?;
    let (surfaces, curves) = (Groups::new(&content, 2, decode)?, Groups::new(&content, 1, decode)?);
    let add_surface =
        "in the .geo, put each soil in a group, as in Physical Surface(\"clay\") = {1}; and mesh it with gmsh -2";
    let (indices, mut listed) = (node_indices(&content)?, distinct_cells(&mut content));
    if listed.is_empty() {
        let message = "the mesh has no triangles or quadrilaterals; Gmsh saves only what is in a physical group";
        return Err(Fault::new(message, add_surface));
    }
    if surfaces.names.is_empty() && content.repeats_cells && content.names.keys().any(|&(dimension, _)| dimension == 2)
    {
        let message = "the mesh names its Physical Surfaces, but no element is in one, as happens in MSH 2.2 with Mesh.SaveAll = 1";
        return Err(Fault::new(message, "set Mesh.SaveAll = 0 and leave out -save_all, or save it with -format msh41"));
    }
    let nodes_of = |element: &Element| &indices[element.first..][..element.nodes];
    let used = || listed.iter().flat_map(nodes_of).map(|&node| content.points[node]);
    let (bounds, level) = (Bounds::of(used().map(|[x, y, _]| [x, y])), content.points[nodes_of(&listed[0])[0]][2]);
    if let Some([x, y, z]) = used().find(|at| (at[2] - level).abs() > bounds.tolerance()) {
        let message = format!("the mesh is not flat in the x-y plane: it has a node at ({x:.3}, {y:.3}, {z:.3})");
        return Err(Fault::new(message, "draw the cross-section at z = 0, with y pointing up"));
    }

    let points: Vec<Point> = content.points.iter().map(|&[x, y, _]| [x, y]).collect();
    listed.sort_by_cached_key(|element| bounds.z_order(points[nodes_of(element)[0]]));
    let (mut overlays, mut region_of): (Vec<Vec<usize>>, _) = (Vec::new(), vec![None; content.tag_sets.len()]);
    let (mut cells, mut regions, mut tags, mut bent) = (Vec::new(), Vec::new(), Vec::new(), BTreeMap::new());
    let (mut places, mut order) = (Vec::new(), 1);
    for element in &listed {
        places.clear();
        places.extend(nodes_of(element).iter().map(|&node| points[node]));
        let (cell, [x, y]) = (Cell { kind: element.kind, nodes: &places }, places[0]);
        let named = || format!("element {} near ({x:.3}, {y:.3})", element.tag);
        let region = *region_of[element.groups].get_or_insert_with(|| {
            let overlay = surfaces.of(&content.tag_sets[element.groups]);
            overlays.iter().position(|known| *known == overlay).unwrap_or_else(|| {
                overlays.push(overlay);
                overlays.len() - 1
            })
        });
        if overlays[region].is_empty() {
            return Err(Fault::new(
                format!("{} is in no Physical Surface, so it has no material", named()),
                add_surface,
            ));
        }
        let help = "mesh it again, more finely there; with curved edges, set Mesh.HighOrderOptimize = 2";
        let parts = cell.parts().ok_or_else(|| Fault::new(format!("{} is tangled or has no area", named()), help))?;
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
    soundness::check(&mesh, &tags)?;
    Ok(Drawing { mesh, surfaces: surfaces.names, overlays, curves: curves.names, order })
}
