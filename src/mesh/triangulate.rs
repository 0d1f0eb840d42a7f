//! Makes graded Delaunay meshes of a section, with the spade library.

use spade::{AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation};

use super::arrangement::arrange;
use super::frame::Frame;
use super::slivers::{Size, facing_vertices};
use super::{MOST_CELLS, Mesh};
use crate::base::geometry::{self, Bounds, Point};

type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The smallest angle aimed for, in degrees. Sharper corners of the section itself stay as they are.
const LEAST_ANGLE: f64 = 22.0;

/// The mesh would have more than [`MOST_CELLS`] cells.
#[derive(Debug)]
pub struct TooFine;

fn point(at: Point2<f64>) -> Point {
    [at.x, at.y]
}

/// spade refuses numbers that are nearly, but not quite, zero.
fn vertex(at: Point) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(at[0], at[1]))
}

/// Makes a mesh that follows `segments` and has vertices at `marks`, with no edge longer than `longest`. `soil` gives
/// the region at a point and the edge length wanted there, or `None` outside the section.
pub fn triangulate(
    segments: &[[Point; 2]],
    marks: &[Point],
    longest: f64,
    soil: &dyn Fn(Point) -> Option<(usize, f64)>,
) -> Result<Mesh, TooFine> {
    let frame = Frame::new(&[segments.as_flattened(), marks].concat());
    let in_order = |a: &Point, b: &Point| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]));
    let mut segments: Vec<[Point; 2]> = segments.iter().map(|ends| ends.map(|at| frame.local(at))).collect();
    let mut marks: Vec<Point> = marks.iter().map(|&at| frame.local(at)).collect();
    segments.iter_mut().for_each(|ends| ends.sort_by(in_order));
    segments.sort_by(|a, b| in_order(&a[0], &b[0]).then(in_order(&a[1], &b[1])));
    marks.sort_by(in_order);
    // Sizes are cut to ten significant bits, so that round-off cannot change them.
    let truncated = |size: f64| f64::from_bits(((size * (1.0 + 1e-6)).to_bits() >> 42) << 42);
    let (bounds, longest) = (Bounds::of(segments.as_flattened().iter().copied()), truncated(longest));
    let soil = |at: Point| soil(frame.global(at));
    let size = |at: Point| soil(at).map(|(_, size)| truncated(size).min(longest / 1.25));
    let facing = facing_vertices(&segments, &marks, bounds.tolerance(), &size);
    let improve = |cdt: &mut Cdt| improve(cdt, !facing.is_empty());
    marks.extend(&facing);
    let (mut points, pieces) = divide(&segments, &marks, bounds.tolerance(), &size)?;
    // A large box round the section keeps its sloping edges off the convex hull, where round-off would make slivers.
    let margin = bounds.extent();
    points.extend(Bounds { min: bounds.min.map(|v| v - margin), max: bounds.max.map(|v| v + margin) }.corners());
    let mut cdt = load(&points, pieces);

    improve(&mut cdt)?;
    while fill(&mut cdt, &size)? {}
    let kept = points.len();
    for _ in 0..3 {
        cdt = smooth(&cdt, kept, &size);
    }
    improve(&mut cdt)?;
    while shorten(&mut cdt, longest, &size) {
        improve(&mut cdt)?;
    }

    let inside = cdt.inner_faces().filter_map(|face| {
        let (region, _) = soil(geometry::centroid(face.positions().map(point)))?;
        Some((face.vertices().map(|corner| corner.fix().index()), region))
    });
    let (mut inside, points): (Vec<_>, Vec<_>) =
        (inside.collect(), cdt.vertices().map(|v| point(v.position())).collect());
    inside.sort_by_cached_key(|(corners, _)| bounds.z_order(points[corners[0]]));
    let (cells, regions) = inside
        .into_iter()
        .map(|([a, b, c], region)| (if frame.sense > 0.0 { [a, b, c] } else { [a, c, b] }, region))
        .unzip();
    Ok(Mesh::new(&points.into_iter().map(|at| frame.restored(at)).collect::<Vec<_>>(), cells, regions))
}

/// Makes a symmetric mesh, as [`triangulate`] does, of a section that is symmetric about x = 0. Returns `None` for any
/// other section.
pub fn triangulate_symmetric(
    segments: &[[Point; 2]],
    marks: &[Point],
    longest: f64,
    soil: &dyn Fn(Point) -> Option<(usize, f64)>,
) -> Option<Result<Mesh, TooFine>> {
    let bounds = Bounds::of(segments.as_flattened().iter().copied());
    let (mirror, tolerance) = (|[x, y]: Point| [0.0 - x, y], bounds.tolerance());
    let facing = |a: Point, b: Point| geometry::distance(mirror(a), b) <= 0.01 * tolerance;
    let has_image = |&[a, b]: &[Point; 2]| {
        segments.iter().any(|&[c, d]| (facing(a, c) && facing(b, d)) || (facing(a, d) && facing(b, c)))
    };
    if !segments.iter().all(has_image) || !marks.iter().all(|&a| marks.iter().any(|&b| facing(a, b))) {
        return None;
    }
    let right = segments.iter().filter(|[a, b]| a[0].max(b[0]) > tolerance).map(|&ends| {
        ends.map(|at| if at[0] > tolerance { at } else { [0.0, geometry::height_at(ends, 0.0).unwrap_or(at[1])] })
    });
    let segments: Vec<_> = right.chain([[[0.0, bounds.min[1]], [0.0, bounds.max[1]]]]).collect();
    let marks: Vec<Point> = marks.iter().copied().filter(|at| at[0] >= 0.0).collect();
    let both = |at: Point| {
        let (region, size) = soil(at).filter(|_| at[0] >= 0.0)?;
        Some((region, soil(mirror(at)).map_or(size, |other| other.1.min(size))))
    };
    Some(triangulate(&segments, &marks, longest, &both).map(|half| {
        let image =
            |vertex: usize| vertex + if half.vertices[vertex][0] > 0.1 * tolerance { half.vertices.len() } else { 0 };
        let points: Vec<Point> =
            half.vertices.iter().copied().chain(half.vertices.iter().copied().map(mirror)).collect();
        let cells = half.cells.iter().copied().chain(half.cells.iter().map(|&[a, b, c]| [a, c, b].map(image)));
        let left =
            (0..half.cells.len()).map(|cell| soil(mirror(half.centre(cell))).map_or(half.regions[cell], |at| at.0));
        Mesh::new(&points, cells.collect(), half.regions.iter().copied().chain(left).collect())
    }))
}

fn load(points: &[Point], pieces: Vec<[usize; 2]>) -> Cdt {
    // Pieces can only conflict within the tolerance of a crossing, where leaving one out changes nothing.
    Cdt::try_bulk_load_cdt(points.iter().copied().map(vertex).collect(), pieces, |_| {})
        .expect("coordinates are finite")
}

/// Divides the segments into pieces of the wanted lengths. Pieces outside the soil are dropped.
fn divide(
    segments: &[[Point; 2]],
    marks: &[Point],
    tolerance: f64,
    size: &Size<'_>,
) -> Result<(Vec<Point>, Vec<[usize; 2]>), TooFine> {
    let whole = arrange(segments, marks, tolerance);
    let (mut points, mut pieces) = (whole.points, Vec::new());
    for [from, to] in whole.pieces {
        let (a, b) = (points[from], points[to]);
        let length = geometry::distance(a, b);
        let aside = [(a[1] - b[1]) / length * tolerance, (b[0] - a[0]) / length * tolerance];
        let wanted = |fraction: f64| {
            // The size is not sampled at the very end, which may be on the boundary of the soil.
            let at = geometry::between(a, b, fraction.clamp(1e-4, 1.0 - 1e-4));
            [-1.0, 1.0]
                .into_iter()
                .filter_map(|side| size([at[0] + side * aside[0], at[1] + side * aside[1]]))
                .reduce(f64::min)
        };
        let Some(middle) = wanted(0.5) else { continue };
        // These fractions of the length are an eighth of the wanted size apart.
        let mut eighths = vec![0.0];
        while let Some(&fraction) = eighths.last().filter(|&&fraction| fraction < 1.0) {
            eighths.push(fraction + wanted(fraction).unwrap_or(middle) / (8.0 * length));
            if eighths.len() + 8 * points.len() > 4 * MOST_CELLS {
                return Err(TooFine);
            }
        }
        let last = eighths.len() - 1;
        let total = last as f64 - (eighths[last] - 1.0) / (eighths[last] - eighths[last - 1]);
        let count = (total / 8.0 - 0.2).ceil().max(1.0) as usize;
        let mut previous = from;
        for i in 1..count {
            let passed = total * i as f64 / count as f64;
            let fraction = geometry::mix(eighths[passed as usize], eighths[passed as usize + 1], passed.fract());
            points.push(geometry::between(a, b, fraction));
            pieces.push([previous, points.len() - 1]);
            previous = points.len() - 1;
        }
        pieces.push([previous, to]);
    }
    Ok((points, pieces))
}

/// Removes triangles with small angles. With `slivers`, a triangle stays if it could only be removed by dividing a
/// segment.
fn improve(cdt: &mut Cdt, slivers: bool) -> Result<(), TooFine> {
    let spare_vertices = (MOST_CELLS / 2).checked_sub(cdt.num_vertices()).ok_or(TooFine)?;
    let parameters = RefinementParameters::new().with_angle_limit(AngleLimit::from_deg(LEAST_ANGLE));
    let parameters = if slivers { parameters.keep_constraint_edges() } else { parameters };
    if cdt.refine(parameters.with_max_additional_vertices(spare_vertices)).refinement_complete {
        Ok(())
    } else {
        Err(TooFine)
    }
}

/// Puts a vertex at the circumcentre of each oversized triangle, the worst first. Returns false if no vertex was added.
fn fill(cdt: &mut Cdt, size: &Size<'_>) -> Result<bool, TooFine> {
    let mut oversized: Vec<_> = cdt
        .inner_faces()
        .filter_map(|face| {
            let (centre, radius_squared) = face.circumcircle();
            let corners = face.positions().map(point);
            let wanted = size(geometry::centroid(corners))?;
            let excess = radius_squared.sqrt() / wanted.max(size(point(centre))?);
            // The flat triangle in a sharp corner has a large circumcircle, but a vertex at its centre would not
            // improve it.
            let long = geometry::sides(&corners).any(|[a, b]| geometry::distance(a, b) > 1.2 * wanted);
            (excess > 0.75 && long).then(|| (excess, face.fix(), face.vertices().map(|corner| corner.fix()), centre))
        })
        .collect();
    oversized.sort_by(|a, b| b.0.total_cmp(&a.0));
    let before = cdt.num_vertices();
    for (_, face, corners, centre) in oversized {
        let intact = cdt.face(face).vertices().map(|corner| corner.fix()) == corners;
        if intact && !cdt.intersects_constraint(cdt.face(face).center(), centre) {
            cdt.insert_with_hint(vertex(point(centre)), corners[0]).expect("coordinates are finite");
        }
    }
    if cdt.num_vertices() > MOST_CELLS / 2 { Err(TooFine) } else { Ok(cdt.num_vertices() > before) }
}

/// Laplacian smoothing: moves each free vertex in the soil to the mean of its neighbours, unless that would invert or
/// flatten a triangle.
fn smooth(cdt: &Cdt, kept: usize, size: &Size<'_>) -> Cdt {
    let mut points: Vec<Point> = cdt.vertices().map(|v| point(v.position())).collect();
    for v in cdt.vertices().skip(kept) {
        let index = v.fix().index();
        if v.out_edges().any(|edge| edge.is_constraint_edge()) || size(points[index]).is_none() {
            continue;
        }
        let ring: Vec<Point> = v.out_edges().map(|edge| points[edge.to().fix().index()]).collect();
        let middle = [0, 1].map(|axis| ring.iter().map(|at| at[axis]).sum::<f64>() / ring.len() as f64);
        let least = 0.2 * geometry::signed_area(&ring) / ring.len() as f64;
        if geometry::sides(&ring).all(|[a, b]| geometry::signed_area(&[middle, a, b]) > least) {
            points[index] = middle;
        }
    }
    let pieces = cdt.undirected_edges().filter(|edge| edge.is_constraint_edge());
    load(&points, pieces.map(|edge| edge.vertices().map(|end| end.fix().index())).collect())
}

/// Halves the free edges in the soil that are too long. Returns false if there was none.
fn shorten(cdt: &mut Cdt, longest: f64, size: &Size<'_>) -> bool {
    let long = cdt.undirected_edges().filter(|edge| !edge.is_constraint_edge() && edge.length_2() > longest * longest);
    let long: Vec<_> = long.map(|edge| edge.vertices().map(|end| end.fix())).collect();
    let before = cdt.num_vertices();
    for [from, to] in long {
        let middle = geometry::between(point(cdt.vertex(from).position()), point(cdt.vertex(to).position()), 0.5);
        if cdt.get_edge_from_neighbors(from, to).is_some() && size(middle).is_some() {
            cdt.insert_with_hint(vertex(middle), from).expect("coordinates are finite");
        }
    }
    cdt.num_vertices() > before
}
