//! Taylor–Hood triangles on a mesh: their nodes, their unknowns and their geometry.
//!
//! The vector of all unknowns has ux and uy of every node in turn, and then the excess pressure of every
//! pressure node. Within a cell they run: all ux, all uy, all p.

use std::f64::consts::TAU;

use super::quadrature::{self, REFERENCE_CORNERS};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::lagrange::{Shape, node_count, node_position, side_nodes, sub_triangles};
use crate::mesh::{Face, Mesh};

/// The fields of unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Displacement,
    Pressure,
}

impl Field {
    /// All the fields, in the order of the vector of unknowns. The LU needs the pressures to come last.
    pub const ALL: [Self; 2] = [Self::Displacement, Self::Pressure];

    /// The number of unknowns at each node.
    pub fn components(self) -> usize {
        match self {
            Self::Displacement => 2,
            Self::Pressure => 1,
        }
    }
}

/// The nodes of continuous Lagrange triangles of one order.
#[derive(Clone)]
pub struct Nodes {
    pub order: usize,
    pub per_cell: usize,
    ids: Vec<usize>,
    /// The vertex, edge or cell on which each node lies. Vertices are numbered first, then edges, then cells.
    pub entity: Vec<usize>,
}

impl Nodes {
    fn new(mesh: &Mesh, order: usize) -> Self {
        let (per_cell, per_edge) = (node_count(order), order - 1);
        let inside = per_cell - 3 * order;
        let (vertices, edges) = (mesh.vertices.len(), mesh.edges.len());
        let mut ids = Vec::with_capacity(per_cell * mesh.cells.len());
        for (cell, corners) in mesh.cells.iter().enumerate() {
            ids.extend(corners);
            for (side, &edge) in mesh.cell_edges[cell].iter().enumerate() {
                let forwards = mesh.edges[edge].ends[0] == corners[side];
                ids.extend(
                    (0..per_edge).map(|i| vertices + edge * per_edge + if forwards { i } else { per_edge - 1 - i }),
                );
            }
            ids.extend((0..inside).map(|i| vertices + edges * per_edge + cell * inside + i));
        }
        let repeated =
            |first: usize, count: usize, times| (first..first + count).flat_map(move |e| std::iter::repeat_n(e, times));
        let entity = (0..vertices).chain(repeated(vertices, edges, per_edge)).chain(repeated(
            vertices + edges,
            mesh.cells.len(),
            inside,
        ));
        Self { order, per_cell, ids, entity: entity.collect() }
    }

    pub fn count(&self) -> usize {
        self.entity.len()
    }

    pub fn of(&self, cell: usize) -> &[usize] {
        &self.ids[cell * self.per_cell..][..self.per_cell]
    }

    pub fn on(&self, face: Face) -> impl Iterator<Item = usize> + '_ {
        side_nodes(self.order, face.side).map(move |node| self.of(face.cell)[node])
    }
}

/// A point in the reference triangle, with its quadrature weight and the shape functions there.
#[derive(Clone, Copy, Debug)]
pub struct QuadraturePoint {
    pub at: Point,
    pub weight: f64,
    pub u: Shape,
    pub p: Shape,
}

/// One of the small triangles between the nodes of a cell.
#[derive(Clone)]
pub struct SubTriangle {
    /// The numbers of its corners among the nodes of the cell, and their reference coordinates.
    pub nodes: [usize; 3],
    pub corners: [Point; 3],
    pub gauss_points: Vec<QuadraturePoint>,
}

/// The map from the reference triangle to a cell, at one point.
pub struct Mapping {
    pub at: Point,
    /// `jacobian[k]` is the derivative of the position along reference axis k.
    pub jacobian: [Point; 2],
    pub determinant: f64,
}

impl Mapping {
    /// `position` gives the coordinates of the cell's nodes. They are taken relative to the first node, so that large
    /// survey coordinates lose no digits.
    #[inline(always)]
    pub fn new(shape: &Shape, nodes: usize, position: impl Fn(usize) -> Point) -> Self {
        let origin = position(0);
        let (mut at, mut jacobian) = (origin, [[0.0; 2]; 2]);
        for node in 1..nodes {
            let offset = geometry::sub(position(node), origin);
            for axis in 0..2 {
                at[axis] += shape.value[node] * offset[axis];
                jacobian[0][axis] += shape.slope[0][node] * offset[axis];
                jacobian[1][axis] += shape.slope[1][node] * offset[axis];
            }
        }
        Self { at, jacobian, determinant: geometry::cross(jacobian[0], jacobian[1]) }
    }

    /// The derivatives with respect to x and to y of the first N shape functions.
    #[inline(always)]
    pub fn gradients<const N: usize>(&self, shape: &Shape) -> [[f64; N]; 2] {
        let [[x_xi, y_xi], [x_eta, y_eta]] = self.jacobian;
        let (scale, [d_xi, d_eta]) = (1.0 / self.determinant, &shape.slope);
        [
            std::array::from_fn(|i| (y_eta * d_xi[i] - y_xi * d_eta[i]) * scale),
            std::array::from_fn(|i| (x_xi * d_eta[i] - x_eta * d_xi[i]) * scale),
        ]
    }
}

#[derive(Clone)]
pub struct Space {
    pub mesh: Mesh,
    pub axisymmetric: bool,
    pub u: Nodes,
    pub p: Nodes,
    /// The coordinates of the displacement nodes.
    pub positions: Vec<Point>,
    /// The stress points of a cell.
    pub gauss_points: Vec<QuadraturePoint>,
    pub sub_triangles: Vec<SubTriangle>,
}

impl Space {
    /// `order` is that of the displacements: 2 or 4.
    pub fn new(mesh: Mesh, order: usize, axisymmetric: bool) -> Self {
        let (u, p) = (Nodes::new(&mesh, order), Nodes::new(&mesh, order - 1));
        let mut positions = vec![[0.0; 2]; u.count()];
        for cell in 0..mesh.cells.len() {
            for (local, &node) in u.of(cell).iter().enumerate() {
                positions[node] = geometry::in_triangle(mesh.corners(cell), node_position(order, local));
            }
        }
        let quartic =
            |local: usize| (0..node_count(4)).find(|&node| node_position(4, node) == node_position(order, local));
        for (&cell, bent) in &mesh.bent {
            u.of(cell)
                .iter()
                .enumerate()
                .for_each(|(local, &node)| positions[node] = bent[quartic(local).unwrap_or(0)]);
        }
        positions[..mesh.vertices.len()].copy_from_slice(&mesh.vertices);
        let mut space =
            Self { mesh, axisymmetric, u, p, positions, gauss_points: Vec::new(), sub_triangles: Vec::new() };
        space.gauss_points =
            quadrature::triangle(order).into_iter().map(|(at, weight)| space.gauss_point(at, weight)).collect();
        let sub_triangle = |nodes: [usize; 3]| {
            let corners = nodes.map(|local| node_position(order, local));
            SubTriangle { nodes, corners, gauss_points: space.gauss_points_on(&corners) }
        };
        space.sub_triangles = sub_triangles(order).map(sub_triangle).collect();
        space
    }

    pub fn gauss_point(&self, at: Point, weight: f64) -> QuadraturePoint {
        QuadraturePoint { at, weight, u: Shape::at(self.u.order, at), p: Shape::at(self.p.order, at) }
    }

    pub fn cell_count(&self) -> usize {
        self.mesh.cells.len()
    }

    pub fn nodes(&self, field: Field) -> &Nodes {
        match field {
            Field::Displacement => &self.u,
            Field::Pressure => &self.p,
        }
    }

    /// The part of the vector of unknowns that belongs to a field.
    #[inline]
    pub fn range(&self, field: Field) -> std::ops::Range<usize> {
        let length = |field: Field| field.components() * self.nodes(field).count();
        let start = Field::ALL[..field as usize].iter().copied().map(length).sum();
        start..start + length(field)
    }

    /// The place in the vector of unknowns of one component of a field at a node.
    #[inline]
    pub fn dof(&self, field: Field, node: usize, component: usize) -> usize {
        self.range(field).start + field.components() * node + component
    }

    /// Where the pressures start in the vector of unknowns.
    #[inline]
    pub fn first_pressure(&self) -> usize {
        self.range(Field::Pressure).start
    }

    pub fn dof_count(&self) -> usize {
        self.range(Field::Pressure).end
    }

    pub fn dofs_per_cell(&self) -> usize {
        2 * self.u.per_cell + self.p.per_cell
    }

    pub fn dofs(&self, cell: usize) -> impl Iterator<Item = usize> + '_ {
        let along =
            move |axis: usize| self.u.of(cell).iter().map(move |&node| self.dof(Field::Displacement, node, axis));
        along(0).chain(along(1)).chain(self.p.of(cell).iter().map(|&node| self.dof(Field::Pressure, node, 0)))
    }

    /// The numbers of a cell's stress points.
    pub fn points(&self, cell: usize) -> std::ops::Range<usize> {
        cell * self.gauss_points.len()..(cell + 1) * self.gauss_points.len()
    }

    /// The position of a node, with the displacements `moved` added if they are given.
    #[inline(always)]
    pub fn position(&self, node: usize, moved: Option<&[f64]>) -> Point {
        let at = self.positions[node];
        moved.map_or(at, |x| [at[0] + x[2 * node], at[1] + x[2 * node + 1]])
    }

    pub fn map(&self, cell: usize, shape: &Shape) -> Mapping {
        self.moved_map(cell, shape, None)
    }

    pub fn moved_map(&self, cell: usize, shape: &Shape, moved: Option<&[f64]>) -> Mapping {
        let nodes = self.u.of(cell);
        Mapping::new(shape, nodes.len(), |local| self.position(nodes[local], moved))
    }

    /// This space with its nodes moved by some displacements.
    pub fn displaced(&self, x: &[f64]) -> Self {
        let mut space =
            Self { positions: (0..self.u.count()).map(|node| self.position(node, Some(x))).collect(), ..self.clone() };
        space.mesh.vertices.copy_from_slice(&space.positions[..self.mesh.vertices.len()]);
        space
    }

    /// The out-of-plane width at a point: one metre in plane strain, or the circumference in axisymmetry.
    #[inline(always)]
    pub fn breadth(&self, at: Point) -> f64 {
        if self.axisymmetric { TAU * at[0] } else { 1.0 }
    }

    /// The position of a quadrature point in a cell, and the volume that it represents.
    pub fn place(&self, cell: usize, gauss_point: &QuadraturePoint) -> (Point, f64) {
        let map = self.map(cell, &gauss_point.u);
        (map.at, gauss_point.weight * map.determinant * self.breadth(map.at))
    }

    /// Interpolates a field from the pressure nodes to a quadrature point.
    pub fn pressure_at(&self, cell: usize, gauss_point: &QuadraturePoint, pressures: &[f64]) -> f64 {
        self.p.of(cell).iter().zip(gauss_point.p.value).map(|(&node, shape)| shape * pressures[node]).sum()
    }

    pub fn area(&self) -> f64 {
        let cell_area =
            |cell| self.gauss_points.iter().map(|s| s.weight * self.map(cell, &s.u).determinant).sum::<f64>();
        (0..self.cell_count()).map(cell_area).sum()
    }

    /// The quadrature points for the part of a triangle that lies inside the rectangle `window`.
    pub fn gauss_points_within(&self, corners: [Point; 3], window: Bounds) -> std::borrow::Cow<'_, [QuadraturePoint]> {
        let (bounds, margin) = (Bounds::of(corners), 0.01 * self.mesh.bounds.tolerance());
        if window.holds(bounds.min, margin) && window.holds(bounds.max, margin) {
            return self.gauss_points.as_slice().into();
        }
        if (0..2)
            .any(|axis| bounds.min[axis] >= window.max[axis] - margin || bounds.max[axis] <= window.min[axis] + margin)
        {
            return Vec::new().into();
        }
        let mut polygon = REFERENCE_CORNERS.to_vec();
        for axis in 0..2 {
            let (low, high) =
                (window.min[axis].max(bounds.min[axis] - 1.0), window.max[axis].min(bounds.max[axis] + 1.0));
            polygon = geometry::clip(&polygon, |at| geometry::in_triangle(corners, at)[axis] - low);
            polygon = geometry::clip(&polygon, |at| high - geometry::in_triangle(corners, at)[axis]);
        }
        self.gauss_points_on(&polygon).into()
    }

    /// The quadrature points for a convex part of the reference triangle.
    pub fn gauss_points_on(&self, polygon: &[Point]) -> Vec<QuadraturePoint> {
        let rule: Vec<_> = self.gauss_points.iter().map(|gauss_point| (gauss_point.at, gauss_point.weight)).collect();
        quadrature::part(&rule, polygon).into_iter().map(|(at, weight)| self.gauss_point(at, weight)).collect()
    }

    /// Finds every cell that contains a point, with the point's reference coordinates in that cell.
    pub fn locate(&self, at: Point) -> Vec<(usize, Point)> {
        let tolerance = self.mesh.bounds.tolerance();
        let in_cell = |cell: usize| {
            let bounds = Bounds::of(self.u.of(cell).iter().map(|&node| self.positions[node]));
            if !bounds.holds(at, tolerance + 0.2 * bounds.extent()) {
                return None;
            }
            let mut local = [1.0 / 3.0; 2];
            for _ in 0..8 {
                let map = self.map(cell, &Shape::at(self.u.order, local));
                let miss = geometry::sub(at, map.at);
                local[0] += geometry::cross(miss, map.jacobian[1]) / map.determinant;
                local[1] += geometry::cross(map.jacobian[0], miss) / map.determinant;
            }
            let local = local.map(|coordinate| coordinate.max(0.0));
            let local = local.map(|coordinate| coordinate / (local[0] + local[1]).max(1.0));
            let found = self.map(cell, &Shape::at(self.u.order, local)).at;
            (geometry::distance(found, at) <= 10.0 * tolerance).then_some((cell, local))
        };
        (0..self.cell_count()).filter_map(in_cell).collect()
    }

    /// The weights that extrapolate values from a cell's stress points to the point `at`. Three points are interpolated
    /// linearly. Twelve points are fitted by a least-squares quadratic, because a cubic oscillates at the corners.
    pub fn recovery(&self, at: Point) -> Vec<f64> {
        use faer::linalg::solvers::Solve;
        let degree = self.u.order / 2;
        let terms = node_count(degree);
        let basis = faer::Mat::from_fn(self.gauss_points.len(), terms, |i, j| {
            Shape::at(degree, self.gauss_points[i].at).value[j]
        });
        let weighted =
            faer::Mat::from_fn(self.gauss_points.len(), terms, |i, j| basis[(i, j)] * self.gauss_points[i].weight);
        let wanted = faer::Col::from_fn(terms, |j| Shape::at(degree, at).value[j]);
        let coefficients = (basis.transpose() * &weighted).partial_piv_lu().solve(&wanted);
        (&weighted * coefficients).iter().copied().collect()
    }
}
