//! Generated dykes, and roads over pumped aquifers. Each is judged by its mirror image at a tenth of the tolerance, by
//! the methods of slices, and by its balance of water.

use std::fmt::Write;

use crate::generated::Dice;
use crate::site_survey::{compare, survey};

/// The soils, in a model whose drained soils have a permeability only if it has `seepage`.
fn soils(dice: &mut Dice, seepage: bool) -> String {
    let (creeps, mut text) = (dice.chance(0.15), format!("format = 1\nlarge_strain = {}\n", dice.chance(0.3)));
    for name in ["upper", "lower"] {
        let _ = writeln!(text, "materials.{name} = {{ {} }}", dice.soft_soil(creeps, 0.0).0);
    }
    for (name, c, powers) in [("sand", 1.0, [0.0, 1.5]), ("fill", dice.between(4.0, 12.0), [-3.0, 0.5])] {
        let (k, phi) = (10f64.powf(dice.between(powers[0], powers[1])), dice.between(28.0, 35.0));
        let flow = if seepage { format!(", kx = {k}, ky = {}", k / dice.between(1.0, 5.0)) } else { String::new() };
        let _ = writeln!(
            text,
            "materials.{name} = {{ model = 'mohr-coulomb', drainage = 'drained', gamma = 18, gamma_sat = 20, E = 2e4, nu = 0.3, c = {c}, phi = {phi}{flow} }}"
        );
    }
    let [upper, lower] = [dice.between(1.5, 4.0), dice.between(2.5, 6.0)];
    let _ = writeln!(
        text,
        "ground.layers = [{{ material = 'upper', thickness = {upper} }}, {{ material = 'lower', thickness = {lower} }}, {{ material = 'sand', thickness = 4 }}]"
    );
    if dice.chance(0.4) {
        let (spacing, depth) = (dice.between(1.2, 2.5), dice.between(0.5, 1.15) * (upper + lower));
        let capacity = if dice.chance(0.6) { "0.2" } else { "inf" };
        let _ = writeln!(
            text,
            "drains.pvd = {{ pattern = 'square', spacing = {spacing}, diameter = 0.052, depth = {depth}, discharge_capacity = {capacity} }}"
        );
    }
    text
}

/// A dyke that is built in two lifts, holds a flood, and has the river fall again.
fn dyke(dice: &mut Dice, side: f64) -> String {
    let seepage = dice.chance(0.7);
    let mut text = soils(dice, seepage);
    let (height, crest, slope, polder) =
        (dice.between(1.5, 2.8), dice.between(3.0, 8.0), dice.between(2.0, 3.5), -dice.between(0.0, 0.6));
    let flood = dice.between(0.4, 0.7) * height;
    let line = |river: f64| {
        let mut points = [[-0.5 * crest * side, river], [(0.5 * crest + slope * height) * side, polder]];
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        format!("{points:.3?}")
    };
    let _ = writeln!(text, "ground.x = [-40, 40]\nwater.level = {polder}\nmonitors.plate.at = [{side}, 0]");
    let _ = writeln!(
        text,
        "embankment = {{ material = 'fill', crest_width = {crest}, slope = {slope}, lifts = [{}, {}] }}",
        0.6 * height,
        0.4 * height
    );
    text += if seepage {
        "water.method = 'seepage'\nboundaries = { left.flow = 'open', right.flow = 'open' }\n"
    } else {
        "water.heads = { upper = 'interpolate', lower = 'interpolate' }\n"
    };
    for lift in ["lift1", "lift2"] {
        let _ = writeln!(
            text,
            "[[stages]]\nactivate = ['{lift}']\nduration = 60\n[[stages]]\nduration = {}",
            dice.0.u32(100..2000)
        );
    }
    for (river, head) in [(flood, 0.5 * flood), (polder, polder)] {
        let heads = if seepage { String::new() } else { format!("heads.sand = {head}") };
        let days = [0, 2, 30][dice.0.usize(..3)];
        let _ = writeln!(text, "[[stages]]\nwater_level = {}\n{heads}\nduration = {days}\nsafety = true", line(river));
        let _ = writeln!(text, "[[stages]]\nduration = {}", dice.0.u32(5..60));
    }
    text
}

/// Half of a road, whose aquifer is pumped once the road is built.
fn pumped_road(dice: &mut Dice, side: f64) -> String {
    let seepage = dice.chance(0.4);
    let mut text = soils(dice, seepage);
    let (level, head, edge) =
        (-dice.between(0.0, 1.2), dice.between(-2.0, 0.3), if side > 0.0 { "right" } else { "left" });
    let _ =
        writeln!(text, "ground.x = [{}, {}]\nmonitors.plate.at = [0, 0]", 40.0 * side.min(0.0), 40.0 * side.max(0.0));
    let _ = writeln!(
        text,
        "embankment = {{ material = 'fill', crest_width = {}, slope = 2, lifts = [{}] }}",
        dice.between(8.0, 20.0),
        dice.between(1.0, 2.0)
    );
    let _ = if seepage {
        writeln!(
            text,
            "water = {{ method = 'seepage', level = 0 }}\nboundaries.{edge}.flow = 'closed'\nboundaries.base.head = {head}"
        )
    } else {
        writeln!(
            text,
            "water = {{ level = {level}, heads = {{ sand = {head}, upper = 'interpolate', lower = 'interpolate' }} }}"
        )
    };
    let _ =
        writeln!(text, "[[stages]]\nactivate = ['lift1']\nduration = 90\nsafety = true\n[[stages]]\nduration = 300");
    let (name, days) = (if seepage { "base" } else { "sand" }, [0, 30, 3000][dice.0.usize(..3)]);
    let _ = writeln!(text, "[[stages]]\nheads.{name} = {}\nduration = {days}", head - dice.between(1.0, 10.0));
    text + "[[stages]]\nduration = 2000\nsafety = true\n"
}

/// A model, in which every x is multiplied by `side`, which is 1 or −1.
fn job(seed: usize, side: f64) -> String {
    let mut dice = Dice::new(2000 + seed);
    if seed.is_multiple_of(2) { dyke(&mut dice, side) } else { pumped_road(&mut dice, side) }
}

#[test]
fn a_generated_road_over_a_pumped_aquifer_agrees_with_its_mirror_image() {
    assert_eq!(compare(job, 1).2, Vec::<String>::new());
}

#[test]
#[ignore = "takes twenty minutes"]
fn thirty_generated_jobs_in_flowing_water() {
    survey("water", job);
}
