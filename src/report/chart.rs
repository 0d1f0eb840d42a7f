//! Line charts as SVG, drawn with the plotters crate.

use plotters::prelude::*;
use serde::Serialize;

use super::lettering::{shortened, width};
use super::polyline::simplified;
use crate::base::numbers::significant;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

/// The height of the legend's letters. It allows for fonts that are wider than Arial.
const LEGEND_SIZE: f64 = 14.0;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Line,
    Dashes,
    Dots,
}

#[derive(Serialize)]
pub struct Series {
    /// A series without a name is not in the legend.
    pub name: String,
    pub points: Vec<[f64; 2]>,
    pub mark: Mark,
    pub colour: usize,
}

#[derive(Default, Serialize)]
pub struct Chart {
    pub title: String,
    /// The labels of the x and y axes, with their units.
    pub labels: [String; 2],
    pub log_x: bool,
    /// Whether y grows downwards, as settlement does.
    pub downwards: bool,
    pub series: Vec<Series>,
}

impl Chart {
    pub fn new(title: &str, x: &str, y: &str) -> Self {
        Self { title: title.to_owned(), labels: [x.to_owned(), y.to_owned()], ..Self::default() }
    }

    pub fn add(&mut self, name: &str, mark: Mark, colour: usize, points: impl IntoIterator<Item = [f64; 2]>) {
        self.series.push(Series { name: name.to_owned(), points: points.into_iter().collect(), mark, colour });
    }

    /// Converts a point to the coordinates of the plot. It is `None` if they are not finite.
    fn drawn(&self, [x, y]: [f64; 2]) -> Option<(f64, f64)> {
        let at = (if self.log_x { x.log10() } else { x }, if self.downwards { -y } else { y });
        (at.0 + at.1).is_finite().then_some(at)
    }

    pub fn svg(&self) -> String {
        let mut text = String::new();
        self.draw(&mut text).expect("drawing into memory does not fail");
        text
    }

    fn draw(&self, text: &mut String) -> Result<(), Box<dyn std::error::Error>> {
        let points = || self.series.iter().flat_map(|series| &series.points).filter_map(|&at| self.drawn(at));
        let range = |values: &mut dyn Iterator<Item = f64>| {
            let [low, high] =
                values.map(|v| [v, v]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0.0, 1.0]);
            let margin = (0.03 * (high - low)).max(1e-4 * high.abs()).max(1e-9);
            low - margin..high + margin
        };
        let (xs, ys) = (range(&mut points().map(|at| at.0)), range(&mut points().map(|at| at.1)));
        let named: Vec<&Series> = self.series.iter().filter(|series| !series.name.is_empty()).take(24).collect();
        let names: Vec<String> = named.iter().map(|series| shortened(&series.name, LEGEND_SIZE, 580.0)).collect();
        let widest = names.iter().map(|name| width(name, LEGEND_SIZE)).fold(0.0, f64::max);
        let columns = (620 / (40 + widest as usize)).max(1);
        let height = 330 + 18 * named.len().div_ceil(columns) as u32;
        let canvas = SVGBackend::with_string(text, (680, height)).into_drawing_area();
        canvas.fill(&WHITE)?;
        let (plot, legend) = canvas.split_vertically(325);
        let mut builder = ChartBuilder::on(&plot);
        builder.margin(8).margin_right(24).x_label_area_size(42).y_label_area_size(88);
        if !self.title.is_empty() {
            builder.caption(&self.title, ("sans-serif", 18));
        }
        // About one label per decade gives round labels on a logarithmic axis.
        let decades = (xs.end - xs.start) as usize + 1;
        let mut chart = builder.build_cartesian_2d(xs.clone(), ys.clone())?;
        let tidy = |value: f64| significant((value * 1e12).round() / 1e12, 6);
        chart
            .configure_mesh()
            .x_labels(if self.log_x && decades > 2 { decades + 1 } else { 9 })
            .y_labels(8)
            .max_light_lines(0)
            .bold_line_style(RGBColor(225, 225, 225))
            .label_style(("sans-serif", 15))
            .x_desc(&self.labels[0])
            .y_desc(&self.labels[1])
            .x_label_formatter(&|&x| if self.log_x { significant(10f64.powf(x), 2) } else { tidy(x) })
            .y_label_formatter(&|&y| tidy(if self.downwards { -y } else { y }))
            .draw()?;
        if self.log_x && (3..10).contains(&decades) {
            let lines = (xs.start.floor() as i32..=xs.end as i32)
                .flat_map(|power| (2..10).map(move |digit| f64::from(power) + f64::from(digit).log10()));
            let line = |x| PathElement::new([(x, ys.start), (x, ys.end)], RGBColor(238, 238, 238));
            chart.draw_series(lines.filter(|x| xs.contains(x)).map(line))?;
        }
        // Points that move a line by less than a third of a pixel are left out.
        let pixels = [560.0 / (xs.end - xs.start), 270.0 / (ys.end - ys.start)];
        let thinned = |series: &Series| {
            let points = series.points.iter().filter_map(|&at| self.drawn(at));
            let points: Vec<[f64; 2]> = points.map(|(x, y)| [x * pixels[0], y * pixels[1]]).collect();
            simplified(&points, 0.3).into_iter().map(|[x, y]| (x / pixels[0], y / pixels[1])).collect::<Vec<_>>()
        };
        let colour = |series: &Series| COLOURS[series.colour % COLOURS.len()];
        for series in &self.series {
            let points = series.points.iter().filter_map(|&at| self.drawn(at));
            match series.mark {
                Mark::Line => chart.draw_series(LineSeries::new(thinned(series), colour(series).stroke_width(2)))?,
                Mark::Dashes => {
                    chart.draw_series(DashedLineSeries::new(thinned(series), 7, 5, colour(series).stroke_width(2)))?
                }
                Mark::Dots => chart.draw_series(points.map(|at| Circle::new(at, 3, colour(series).filled())))?,
            };
        }
        for (index, series) in named.iter().enumerate() {
            let (x, y) = (60 + (index % columns * 620 / columns) as i32, 8 + 18 * (index / columns) as i32);
            match series.mark {
                Mark::Line => legend.draw(&PathElement::new([(x, y), (x + 22, y)], colour(series).stroke_width(2)))?,
                Mark::Dashes => [0, 14].into_iter().try_for_each(|dx| {
                    legend.draw(&PathElement::new([(x + dx, y), (x + dx + 8, y)], colour(series).stroke_width(2)))
                })?,
                Mark::Dots => legend.draw(&Circle::new((x + 11, y), 3, colour(series).filled()))?,
            }
            legend.draw(&Text::new(names[index].as_str(), (x + 28, y - 5), ("sans-serif", 15)))?;
        }
        Ok(canvas.present()?)
    }
}
