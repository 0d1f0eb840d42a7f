//! A cross-section drawn to scale, as SVG.
//!
//! Fields are sampled on a grid and drawn as runs of one colour, so a figure's size does not grow with the mesh.

use std::fmt::Write;

use super::page::escaped;
use crate::base::geometry::{self, Bounds, Point};
use crate::base::numbers::significant;

/// The largest size of the section, and the margins to its left and top, in the units of the drawing.
const LARGEST_SIZE: Point = [930.0, 520.0];
const MARGIN: Point = [70.0, 14.0];

/// The viridis colours from light to dark. They can be told apart in grey and by colour-blind readers.
pub const RAMP: [&str; 10] =
    ["#fdf6b5", "#d2e21b", "#8fd744", "#4ac16d", "#22a884", "#21918c", "#2c728e", "#3b528b", "#472d7b", "#440154"];

pub struct Canvas {
    window: Bounds,
    scale: f64,
    size: [usize; 2],
    body: String,
    legend: Vec<(String, String)>,
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.max(1e-12).log10().floor());
    [1.0, 2.0, 5.0, 10.0].into_iter().map(|digit| digit * power).find(|step| *step >= least).unwrap_or(least)
}

impl Canvas {
    pub fn new(window: Bounds) -> Self {
        let scale = (LARGEST_SIZE[0] / window.width()).min(LARGEST_SIZE[1] / window.height());
        let size = [window.width(), window.height()].map(|length| ((length * scale).round() as usize).max(1));
        Self { window, scale, size, body: String::new(), legend: Vec::new() }
    }

    fn place(&self, [x, y]: Point) -> Point {
        [(x - self.window.min[0]) * self.scale, (self.window.max[1] - y) * self.scale]
    }

    /// Fills triangles with colours. The values at the corners are interpolated, and their integer part is the index of
    /// the colour.
    pub fn fill(&mut self, triangles: impl Iterator<Item = ([Point; 3], [f64; 3])>, colours: &[&str]) {
        let [width, height] = self.size;
        let mut grid = vec![u8::MAX; width * height];
        for (corners, values) in triangles {
            let [a, b, c] = corners.map(|corner| self.place(corner));
            let (bounds, area) = (Bounds::of([a, b, c]), geometry::signed_area(&[a, b, c]));
            let within = |axis: usize| {
                (bounds.min[axis] - 0.5).ceil().max(0.0) as usize
                    ..((bounds.max[axis] + 0.5).floor() as usize).min(self.size[axis])
            };
            for (row, column) in within(1).flat_map(|row| within(0).map(move |column| (row, column))) {
                let at = [column as f64 + 0.5, row as f64 + 0.5];
                let weights = [[b, c], [c, a], [a, b]]
                    .map(|[p, q]| 0.5 * geometry::cross(geometry::sub(p, at), geometry::sub(q, at)) / area);
                if weights.iter().all(|&weight| weight > -1e-9) {
                    grid[row * width + column] =
                        ((0..3).map(|i| weights[i] * values[i]).sum::<f64>() as usize).min(colours.len() - 1) as u8;
                }
            }
        }
        let mut paths = vec![String::new(); colours.len()];
        for (row, cells) in grid.chunks_exact(width).enumerate() {
            cells.chunk_by(|a, b| a == b).fold(0, |column, run| {
                if let Some(path) = paths.get_mut(usize::from(run[0])) {
                    let _ = write!(path, "M{column} {row}.5h{}", run.len());
                }
                column + run.len()
            });
        }
        for (path, colour) in paths.iter().zip(colours).filter(|(path, _)| !path.is_empty()) {
            let _ = write!(self.body, "<path stroke=\"{colour}\" stroke-width=\"1.9\" d=\"{path}\"/>");
        }
    }

    /// Draws line segments. `style` holds SVG attributes.
    pub fn lines(&mut self, segments: impl IntoIterator<Item = [Point; 2]>, style: &str) {
        let path = segments.into_iter().map(|ends| ends.map(|end| self.place(end))).fold(
            String::new(),
            |mut path, [[x0, y0], [x1, y1]]| {
                let _ = write!(path, "M{x0:.1} {y0:.1}L{x1:.1} {y1:.1}");
                path
            },
        );
        let _ = write!(self.body, "<path {style} d=\"{path}\"/>");
    }

    pub fn point(&mut self, at: Point, name: &str) {
        let [x, y] = self.place(at);
        let (side, anchor) = if x > 0.8 * self.size[0] as f64 { (-8.0, "end") } else { (8.0, "start") };
        let _ = write!(
            self.body,
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"5\" fill=\"#000\"/><text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" fill=\"#000\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">{}</text>",
            x + side,
            y.max(20.0) - 6.0,
            escaped(name)
        );
    }

    pub fn key(&mut self, colour: &str, name: &str) {
        self.legend.push((colour.to_owned(), name.to_owned()));
    }

    pub fn svg(self) -> String {
        let ([width, height], mut marks) = (self.size.map(|length| length as f64), String::new());
        let step = round_step(60.0 / self.scale);
        for axis in 0..2 {
            for n in (self.window.min[axis] / step).ceil() as i64..=(self.window.max[axis] / step + 1e-9).floor() as i64
            {
                let (label, [x, y]) = (significant(n as f64 * step, 9), self.place([n as f64 * step; 2]));
                let _ = match axis {
                    0 => write!(
                        marks,
                        "<path stroke=\"#000\" d=\"M{x:.1} {height}v5\"/><text x=\"{x:.1}\" y=\"{}\" text-anchor=\"middle\">{label}</text>",
                        height + 21.0
                    ),
                    _ => write!(
                        marks,
                        "<path stroke=\"#000\" d=\"M0 {y:.1}h-5\"/><text x=\"-8\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>",
                        y + 5.0
                    ),
                };
            }
        }
        let _ = write!(
            marks,
            "<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">x (m)</text><text transform=\"translate(-52 {}) rotate(-90)\" text-anchor=\"middle\">y (m)</text>",
            0.5 * width,
            height + 40.0,
            0.5 * height
        );
        let (mut x, mut y) = (0.0, height + 52.0);
        for (colour, name) in &self.legend {
            let length = 38.0 + 8.2 * name.chars().count() as f64;
            (x, y) = if x > 0.0 && x + length > LARGEST_SIZE[0] { (0.0, y + 22.0) } else { (x, y) };
            let _ = write!(
                marks,
                "<rect x=\"{x:.0}\" y=\"{y}\" width=\"20\" height=\"15\" fill=\"{colour}\"/><text x=\"{:.0}\" y=\"{}\">{}</text>",
                x + 25.0,
                y + 13.0,
                escaped(name)
            );
            x += length;
        }
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 1020 {}\" font-family=\"sans-serif\" font-size=\"15\"><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\
             <g transform=\"translate({} {})\"><g fill=\"none\">{}</g>{marks}</g></svg>",
            y + 36.0,
            MARGIN[0],
            MARGIN[1],
            self.body
        )
    }
}
