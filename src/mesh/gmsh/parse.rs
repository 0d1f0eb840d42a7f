//! Parses the sections of MSH 2.2 and 4.1. A count may be damaged, so lists grow only as their items are read.

use std::collections::{BTreeMap, HashMap};

use super::cursor::Cursor;
use crate::base::message::Message;
use crate::mesh::MOST_CELLS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Point,
    Line,
    Triangle,
    Quadrilateral,
}

#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub tag: u64,
    pub kind: Kind,
    /// The index of the element's first node in `Content::connectivity`.
    pub first: usize,
    pub nodes: usize,
    /// The index of the element's physical tags in `Content::tag_sets`.
    pub groups: usize,
}

/// The raw content of a file, before it is checked.
#[derive(Default)]
pub struct Content {
    pub node_tags: Vec<u64>,
    pub points: Vec<[f64; 3]>,
    /// The lines and the cells. Point elements are left out.
    pub elements: Vec<Element>,
    pub connectivity: Vec<u64>,
    /// Sets of physical tags.
    pub tag_sets: Vec<Vec<u32>>,
    /// The names of the physical groups, by dimension and physical tag.
    pub names: BTreeMap<(i32, u32), Vec<u8>>,
    /// Whether a cell is listed once for each group that it is in, as in MSH 2.2.
    pub repeats_cells: bool,
    /// The set of physical tags of each entity, or in MSH 2.2 of each physical tag.
    entities: HashMap<(i32, i32), usize>,
}

/// The kind and the number of nodes of one of Gmsh's element types.
fn element_type(number: i32, cursor: &Cursor<'_>) -> Result<(Kind, usize), Message> {
    Ok(match number {
        15 => (Kind::Point, 1),
        1 => (Kind::Line, 2),
        8 => (Kind::Line, 3),
        26 => (Kind::Line, 4),
        27 => (Kind::Line, 5),
        2 => (Kind::Triangle, 3),
        9 => (Kind::Triangle, 6),
        21 => (Kind::Triangle, 10),
        23 => (Kind::Triangle, 15),
        3 => (Kind::Quadrilateral, 4),
        16 => (Kind::Quadrilateral, 8),
        10 => (Kind::Quadrilateral, 9),
        4..=7 | 11..=14 | 17..=19 | 29..=31 | 90..=93 => {
            return Err(cursor.unsupported(message!("msh-3d-elements")));
        }
        _ => {
            return Err(cursor.unsupported(message!("msh-element-type", number)));
        }
    })
}

pub fn parse(bytes: &[u8]) -> Result<Content, Message> {
    let mut cursor = Cursor::new(bytes);
    let (mut content, mut version) = (Content { tag_sets: vec![Vec::new()], ..Content::default() }, None);
    loop {
        let word = cursor.word();
        if word.is_empty() && version.is_some() {
            return Ok(content);
        }
        if version.is_none() && word != b"$MeshFormat" && word != b"$Comments" {
            return Err(message!("msh-without-header", section = "$MeshFormat"));
        }
        if !word.starts_with(b"$") || word.len() > 100 {
            return Err(cursor.damaged(message!("msh-text-after-section")));
        }
        cursor.section = String::from_utf8_lossy(word).into_owned();
        cursor.line();
        let mut skipped = false;
        match (word, version) {
            (b"$MeshFormat", None) => version = Some(format(&mut cursor)?),
            (b"$PhysicalNames", _) => content.read_names(&mut cursor)?,
            (b"$Entities", Some(4)) => content.read_entities(&mut cursor)?,
            (b"$Nodes", Some(4)) => content.read_node_blocks(&mut cursor)?,
            (b"$Nodes", _) => content.read_node_list(&mut cursor, false)?,
            (b"$ParametricNodes", _) => content.read_node_list(&mut cursor, true)?,
            (b"$Elements", Some(4)) => content.read_element_blocks(&mut cursor)?,
            (b"$Elements", _) => content.read_element_list(&mut cursor)?,
            (b"$PartitionedEntities", _) => {
                return Err(message!("msh-partitioned"));
            }
            (b"$MeshFormat", _) => return Err(cursor.damaged(message!("msh-second-mesh"))),
            _ => skipped = true,
        }
        cursor.close(skipped)?;
    }
}

/// Reads `$MeshFormat`, tells the cursor how numbers are stored, and returns the major version.
fn format(cursor: &mut Cursor<'_>) -> Result<u8, Message> {
    let (version, binary, width): (f64, u8, usize) = (cursor.written()?, cursor.written()?, cursor.written()?);
    if !(2.0..=2.2).contains(&version) && version != 4.1 {
        return Err(message!("msh-version", version));
    }
    cursor.line();
    (cursor.binary, cursor.width) = (binary == 1, if version < 3.0 { 4 } else { width });
    if cursor.binary {
        match cursor.integer()? {
            1 => {}
            0x0100_0000 => cursor.big_endian = true,
            _ => return Err(cursor.damaged(message!("msh-byte-order"))),
        }
    }
    Ok(version as u8)
}

impl Content {
    fn read_names(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Message> {
        for _ in 0..cursor.written::<u64>()? {
            let key = (cursor.written()?, cursor.written::<i32>()?.unsigned_abs());
            let line = cursor.line();
            let name = line.strip_prefix(b"\"").and_then(|name| name.strip_suffix(b"\"")).unwrap_or(line);
            self.names.insert(key, name.to_vec());
        }
        Ok(())
    }

    fn read_entities(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Message> {
        let counts = [cursor.size()?, cursor.size()?, cursor.size()?, cursor.size()?];
        for (dimension, count) in (0..).zip(counts) {
            for _ in 0..count {
                let tag = cursor.integer()?;
                (0..if dimension == 0 { 3 } else { 6 }).try_for_each(|_| cursor.real().map(drop))?;
                let mut groups = Vec::new();
                for _ in 0..cursor.size()? {
                    groups.push(cursor.integer()?.unsigned_abs());
                }
                if dimension > 0 {
                    (0..cursor.size()?).try_for_each(|_| cursor.integer().map(drop))?;
                }
                self.entities.insert((dimension, tag), self.tag_sets.len());
                self.tag_sets.push(groups);
            }
        }
        Ok(())
    }

    fn read_point(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Message> {
        let point = [cursor.real()?, cursor.real()?, cursor.real()?];
        if !point.iter().all(|coordinate| coordinate.abs() < 1e15) {
            return Err(cursor.damaged(message!("msh-coordinate-not-finite")));
        }
        self.points.push(point);
        Ok(())
    }

    fn read_node_list(&mut self, cursor: &mut Cursor<'_>, parametric: bool) -> Result<(), Message> {
        let count: u64 = cursor.written()?;
        cursor.line();
        for _ in 0..count {
            self.node_tags.push(cursor.size()?);
            self.read_point(cursor)?;
            if parametric {
                // A node on a curve has one parameter, and one on a surface two.
                let (dimension, _) = (cursor.integer()?, cursor.integer()?);
                (0..dimension % 3).try_for_each(|_| cursor.real().map(drop))?;
            }
        }
        Ok(())
    }

    fn read_node_blocks(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Message> {
        let [blocks, ..] = [cursor.size()?, cursor.size()?, cursor.size()?, cursor.size()?];
        for _ in 0..blocks {
            let (dimension, _, parametric, count) =
                (cursor.integer()?, cursor.integer()?, cursor.integer()?, cursor.size()?);
            for _ in 0..count {
                self.node_tags.push(cursor.size()?);
            }
            for _ in 0..count {
                self.read_point(cursor)?;
                (0..if parametric == 0 { 0 } else { dimension }).try_for_each(|_| cursor.real().map(drop))?;
            }
        }
        Ok(())
    }

    fn read_element(
        &mut self,
        cursor: &mut Cursor<'_>,
        tag: u64,
        (kind, nodes): (Kind, usize),
        groups: usize,
    ) -> Result<(), Message> {
        let first = self.connectivity.len();
        for _ in 0..nodes {
            self.connectivity.push(cursor.size()?);
        }
        if kind != Kind::Point {
            self.elements.push(Element { tag, kind, first, nodes, groups });
        }
        if self.elements.len() > 4 * MOST_CELLS {
            return Err(super::too_large());
        }
        Ok(())
    }

    fn read_element_list(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Message> {
        self.repeats_cells = true;
        let count: u64 = cursor.written()?;
        cursor.line();
        // A binary file heads each run of elements with their type, their count and how many tags each has.
        let (mut number, mut run, mut tags) = (0, 0, 0);
        for _ in 0..count {
            while cursor.binary && run == 0 {
                (number, run, tags) = (cursor.integer()?, cursor.size()?, cursor.size()?);
            }
            let tag = cursor.size()?;
            if cursor.binary {
                run -= 1;
            } else {
                (number, tags) = (cursor.integer()?, cursor.size()?);
            }
            let shape = element_type(number, cursor)?;
            let physical = if tags > 0 { cursor.integer()? } else { 0 };
            (1..tags).try_for_each(|_| cursor.integer().map(drop))?;
            let groups = *self.entities.entry((0, physical)).or_insert_with(|| {
                self.tag_sets.push(if physical == 0 { Vec::new() } else { vec![physical.unsigned_abs()] });
                self.tag_sets.len() - 1
            });
            self.read_element(cursor, tag, shape, groups)?;
        }
        Ok(())
    }

    fn read_element_blocks(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Message> {
        let [blocks, ..] = [cursor.size()?, cursor.size()?, cursor.size()?, cursor.size()?];
        for _ in 0..blocks {
            let (entity, number, count) = ((cursor.integer()?, cursor.integer()?), cursor.integer()?, cursor.size()?);
            let (shape, groups) = (element_type(number, cursor)?, self.entities.get(&entity).copied().unwrap_or(0));
            for _ in 0..count {
                let tag = cursor.size()?;
                self.read_element(cursor, tag, shape, groups)?;
            }
        }
        Ok(())
    }
}
