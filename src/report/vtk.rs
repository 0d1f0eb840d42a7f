//! Compressed VTK files, and the collection that gives them their times.

use std::fmt::Write;

use vtkio::model::{
    Attribute, Attributes, ByteOrder, CellType, Cells, DataSet, IOBuffer, UnstructuredGridPiece, Version,
    VertexNumbers, Vtk,
};
use vtkio::xml::Compressor;

use crate::base::geometry::Point;
use crate::results::{Fields, NodeValues};

/// Adds a third component, because ParaView needs three to warp a mesh by a vector.
fn spatial([x, y]: Point) -> [f64; 3] {
    [x, y, 0.0]
}

/// Lists a symmetric tensor in the order that ParaView expects.
fn symmetric([xx, yy, zz, xy]: [f64; 4]) -> [f64; 6] {
    [xx, yy, zz, xy, 0.0, 0.0]
}

fn at_nodes<const N: usize>(fields: &Fields, name: &str, value: impl Fn(&NodeValues) -> [f64; N]) -> Attribute {
    let data: Vec<f32> = fields.nodes.iter().flat_map(value).map(|value| value as f32).collect();
    let attribute = match N {
        1 => Attribute::scalars(name, 1),
        3 => Attribute::vectors(name),
        _ => Attribute::generic(name, N as u32),
    };
    attribute.with_data(data)
}

pub fn grid(fields: &Fields) -> std::io::Result<Vec<u8>> {
    let count = fields.materials.len();
    let cell_type = if fields.nodes_per_cell == 6 { CellType::QuadraticTriangle } else { CellType::LagrangeTriangle };
    let numbers = |name: &str, values: &[usize]| {
        Attribute::generic(name, 1).with_data(values.iter().map(|&n| n as i32).collect::<Vec<_>>())
    };
    let point = vec![
        at_nodes(fields, "displacement", |node| spatial(node.displacement)),
        at_nodes(fields, "settlement", |node| [-node.displacement[1]]),
        at_nodes(fields, "deformation", |node| spatial(node.deformation)),
        at_nodes(fields, "excess_pressure", |node| [node.excess_pressure]),
        at_nodes(fields, "pore_pressure", |node| [node.pore_pressure]),
        at_nodes(fields, "head", |node| [node.head]),
        at_nodes(fields, "darcy_flux", |node| spatial(node.darcy_flux)),
        at_nodes(fields, "effective_stress", |node| symmetric(node.stress)),
        at_nodes(fields, "strain", |node| symmetric(node.strain)),
        at_nodes(fields, "preconsolidation", |node| [node.preconsolidation]),
        at_nodes(fields, "geogrid_force", |node| [node.geogrid_force]),
        at_nodes(fields, "mechanism", |node| spatial(node.mechanism)),
    ];
    let mut cell = vec![
        numbers("material", &fields.materials),
        numbers("region", &fields.regions),
        Attribute::generic("mechanism_shear", 1)
            .with_data(fields.slips.iter().map(|&slip| slip as f32).collect::<Vec<_>>()),
        Attribute::generic("plastic_state", 1)
            .with_data(fields.plastic_states.iter().map(|&state| i32::from(state)).collect::<Vec<_>>()),
    ];
    for (name, values) in &fields.states {
        let tensors = (values.len() > count).then(|| values.as_chunks().0.iter().flat_map(|&tensor| symmetric(tensor)));
        let values: Vec<f64> = tensors.map_or_else(|| values.clone(), Iterator::collect);
        let data: Vec<f32> = values.iter().map(|&value| value as f32).collect();
        cell.push(Attribute::generic(*name, (values.len() / count.max(1)) as u32).with_data(data));
    }
    let piece = UnstructuredGridPiece {
        points: IOBuffer::F64(fields.nodes.iter().flat_map(|node| spatial(node.position)).collect()),
        cells: Cells {
            cell_verts: VertexNumbers::XML {
                connectivity: fields.connectivity.iter().map(|&node| node as u64).collect(),
                offsets: (1..=count).map(|cell| (cell * fields.nodes_per_cell) as u64).collect(),
            },
            types: vec![cell_type; count],
        },
        data: Attributes { point, cell },
    };
    let file = Vtk {
        version: Version::new_xml(1, 0),
        title: String::new(),
        byte_order: ByteOrder::LittleEndian,
        file_path: None,
        data: DataSet::inline(piece),
    };
    let mut bytes = Vec::new();
    file.try_into_xml_format(Compressor::ZLib, 1)
        .and_then(|xml| xml.write(&mut bytes))
        .map_err(|error| std::io::Error::other(error.to_string()))?;
    Ok(bytes)
}

/// The files of a run, with their times.
#[derive(Default)]
pub struct Collection(Vec<(f64, String)>);

impl Collection {
    pub const NAME: &str = "results.pvd";

    /// Adds a file for the fields at some `time`, and returns its name.
    pub fn add(&mut self, time: f64) -> String {
        let name = format!("results-{:04}.vtu", self.0.len());
        // ParaView shows one file for each time, so a stage without duration is placed a moment after the one before.
        let taken = self.0.last().map(|(last, _)| *last).filter(|&last| time <= last);
        self.0.push((taken.map_or(time, |last| last + 1e-6 * last.max(1.0)), name.clone()));
        name
    }

    /// The program chooses the names, so they need no escaping.
    pub fn bytes(&self) -> Vec<u8> {
        let mut text =
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n".to_owned();
        for (time, file) in &self.0 {
            let _ = writeln!(text, "    <DataSet timestep=\"{time}\" part=\"0\" file=\"{file}\"/>");
        }
        (text + "  </Collection>\n</VTKFile>\n").into_bytes()
    }
}
