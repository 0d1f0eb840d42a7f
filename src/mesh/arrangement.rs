//! Cuts a set of segments into pieces that meet only at their ends, which is what the triangulator needs.

use std::collections::BTreeSet;

use crate::base::geometry::{self, Point};

pub struct Arrangement {
    pub points: Vec<Point>,
    pub pieces: Vec<[usize; 2]>,
}

/// Points closer than `tolerance` are merged, and keep the coordinates of the one that is given first.
pub fn arrange(segments: &[[Point; 2]], marks: &[Point], tolerance: f64) -> Arrangement {
    let mut points: Vec<Point> = Vec::new();
    let mut number = |at: Point| {
        points.iter().position(|&known| geometry::distance(known, at) <= tolerance).unwrap_or_else(|| {
            points.push(at);
            points.len() - 1
        })
    };
    let ends: Vec<[usize; 2]> = segments.iter().map(|segment| segment.map(&mut number)).collect();
    for &mark in marks {
        number(mark);
    }
    for (i, &first) in segments.iter().enumerate() {
        for &second in &segments[..i] {
            let touches =
                |a: [Point; 2], b: [Point; 2]| a.iter().any(|&end| geometry::distance_to_segment(end, b) <= tolerance);
            if let Some(at) =
                geometry::crossing(first, second).filter(|_| !touches(first, second) && !touches(second, first))
            {
                number(at);
            }
        }
    }
    let mut pieces = BTreeSet::new();
    for [from, to] in ends.into_iter().filter(|ends| ends[0] != ends[1]) {
        let segment = [points[from], points[to]];
        let on_it = |&i: &usize| geometry::distance_to_segment(points[i], segment) <= tolerance;
        let mut stops: Vec<(f64, usize)> =
            (0..points.len()).filter(on_it).map(|i| (geometry::nearest_share(points[i], segment), i)).collect();
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        pieces.extend(stops.windows(2).map(|pair| [pair[0].1.min(pair[1].1), pair[0].1.max(pair[1].1)]));
    }
    Arrangement { points, pieces: pieces.into_iter().collect() }
}
