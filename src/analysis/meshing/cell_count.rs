//! A low estimate of the number of cells in a mesh, so that a mesh that is far too fine is refused before it is built.

use crate::base::geometry::{self, Bounds, Point};

/// Gives the target edge length at a point, or `None` outside the soil.
type Size<'a> = dyn Fn(Point) -> Option<f64> + 'a;

/// A box or a piece of a line is no longer divided once its length is at most this many edges.
const EDGES: f64 = 12.0;

/// Whether a mesh within some `bounds` that follows some `lines` would have more cells than a `limit`.
pub fn exceeds(limit: usize, bounds: Bounds, lines: &[[Point; 2]], size: &Size<'_>) -> bool {
    let limit = limit as f64;
    by_area(limit, bounds, size) > limit || by_lines(limit, lines, size) > limit
}

/// Divides the area by that of an equilateral triangle of the target size. It stops counting at the `limit`.
fn by_area(limit: f64, whole: Bounds, size: &Size<'_>) -> f64 {
    let (mut boxes, mut count) = (vec![whole], 0.0);
    while let Some(part) = boxes.pop().filter(|_| count <= limit) {
        let wanted = size(geometry::between(part.min, part.max, 0.5));
        if part.extent() > wanted.map_or(f64::INFINITY, |size| EDGES * size).min(whole.extent() / 32.0) {
            let (axis, mut halves) = (usize::from(part.height() > part.width()), [part; 2]);
            halves[0].max[axis] = 0.5 * (part.min[axis] + part.max[axis]);
            halves[1].min[axis] = halves[0].max[axis];
            boxes.extend(halves);
        } else {
            count += wanted.map_or(0.0, |size| part.width() * part.height() / (0.433 * size * size));
        }
    }
    count
}

/// Counts two cells for each edge on a line, one on either side. Lines that lie close together, such as drain lines,
/// make more cells than the area suggests. The outlines of two regions may coincide and be counted twice, but that is
/// rare.
fn by_lines(limit: f64, lines: &[[Point; 2]], size: &Size<'_>) -> f64 {
    let (mut pieces, mut count) = (lines.to_vec(), 0.0);
    while let Some([a, b]) = pieces.pop().filter(|_| count <= limit) {
        let middle = geometry::between(a, b, 0.5);
        match size(middle).map(|size| geometry::distance(a, b) / size) {
            Some(edges) if edges > EDGES => pieces.extend([[a, middle], [middle, b]]),
            edges => count += edges.map_or(0.0, |edges| 2.0 * edges.max(1.0)),
        }
    }
    count
}
