//! How drains and columns were converted into the section.

use serde::Serialize;
/// How one set of drains or columns was converted into the section.
#[derive(Clone, Debug, Serialize)]
pub struct Conversion {
    pub name: String,
    pub method: &'static str,
    pub influence_diameter: f64,
    pub n: f64,
    pub mu: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area_ratio: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wall_thickness: Option<f64>,
    pub layers: Vec<ConvertedLayer>,
}

/// The conversion in the middle of the treated part of one region.
#[derive(Clone, Debug, Serialize)]
pub struct ConvertedLayer {
    pub region: String,
    pub kx: f64,
    pub ky: f64,
    pub mu_well: f64,
    pub kx_equivalent: f64,
    pub ky_equivalent: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kx_smear: Option<f64>,
    /// The largest difference between the degree of consolidation and Hansbo's. It is negative if the section is
    /// slower.
    pub degree_deviation: f64,
    /// The time to 90 % consolidation, divided by Hansbo's.
    pub time_ratio: f64,
}
