//! Meshes the long thin parts of a section, such as a thin layer, lifts that taper to one toe, or the strips beside a
//! drain line.
//!
//! Well-shaped cells would have to be tiny all along such a part. If the vertices on its two sides face each other,
//! long cells have no large angle, and are just as accurate.

use crate::base::geometry::{self, Point};

/// Two widths of a gap, as fractions of the wanted cell size. Below the first, the gap is too thin for well-shaped
/// cells. Below the second, its vertices are lined up. The first pair is for nearly horizontal gaps, and the second for
/// nearly vertical ones.
const GAPS: [[f64; 2]; 2] = [[0.15, 0.5], [0.4, 1.0]];

/// Gives the wanted length of an edge at a point, or `None` outside the soil.
pub type Size<'a> = dyn Fn(Point) -> Option<f64> + 'a;

/// The vertices to put on both sides of the thin parts between `segments`. The list is empty if there would be only a
/// few thin cells.
pub fn facing_vertices(segments: &[[Point; 2]], marks: &[Point], tolerance: f64, size: &Size<'_>) -> Vec<Point> {
    let turn = |[x, y]: Point| [y, x];
    let mut vertices = along_flat_gaps(segments, marks, tolerance, size, GAPS[0]);
    let turned: Vec<[Point; 2]> = segments.iter().map(|ends| ends.map(turn)).collect();
    let levels: Vec<Point> = segments.iter().filter(|[a, b]| a[1] == b[1]).map(|ends| turn(ends[0])).collect();
    vertices.extend(along_flat_gaps(&turned, &levels, tolerance, &|at| size(turn(at)), GAPS[1]).into_iter().map(turn));
    vertices
}

fn along_flat_gaps(
    segments: &[[Point; 2]],
    marks: &[Point],
    tolerance: f64,
    size: &Size<'_>,
    [thin, narrow]: [f64; 2],
) -> Vec<Point> {
    let flat: Vec<[Point; 2]> =
        segments.iter().copied().filter(|[a, b]| (a[1] - b[1]).abs() < 0.4 * (a[0] - b[0]).abs()).collect();
    // The lower and the upper level of each narrow gap at some x, and the size wanted in it.
    let gaps = |x: f64| {
        let mut levels: Vec<f64> = flat.iter().filter_map(|&segment| geometry::height_at(segment, x)).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b <= 10.0 * tolerance);
        let gap = |pair: &[f64]| Some([pair[0], pair[1], size([x, 0.5 * (pair[0] + pair[1])])?]);
        levels.windows(2).filter_map(gap).filter(|[low, high, size]| high - low < narrow * size).collect::<Vec<_>>()
    };
    let mut corners: Vec<f64> = flat.as_flattened().iter().chain(marks).map(|at| at[0]).collect();
    corners.sort_by(f64::total_cmp);
    corners.dedup_by(|a, b| *a - *b <= 10.0 * tolerance);
    let (mut vertices, mut slivers) = (Vec::new(), 0);
    let mut waiting: Vec<[f64; 2]> = corners.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    while let Some([from, to]) = waiting.pop() {
        let within = [0.01, 0.5, 0.99].into_iter().flat_map(|fraction| gaps(geometry::mix(from, to, fraction)));
        let Some(wanted) = within.map(|[.., size]| size).reduce(f64::min) else { continue };
        if to - from > 1.2 * wanted && vertices.len() < super::MOST_CELLS {
            waiting.extend([[from, 0.5 * (from + to)], [0.5 * (from + to), to]]);
            continue;
        }
        slivers += usize::from(gaps(0.5 * (from + to)).iter().any(|[low, high, size]| high - low < thin * size));
        for x in [from, to] {
            vertices.extend(gaps(x).into_iter().flat_map(|[low, high, _]| [[x, low], [x, high]]));
        }
    }
    if slivers > 4 { vertices } else { Vec::new() }
}
