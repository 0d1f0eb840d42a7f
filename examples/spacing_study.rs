//! Settlement against drain spacing: `cargo run --release --example spacing_study`.

use softground::{Error, Model, Status};

fn main() -> Result<(), Error> {
    let road = Model::load("examples/nguyen-trai.toml")?;
    for spacing in [1.8, 2.0, 2.2] {
        let results = road.with("drains.sand_drains.spacing", spacing)?.run()?;
        match results.at_time("plate.settlement", 120.0) {
            Some(settlement) if results.status() == Status::Completed => {
                println!("{spacing} m: {settlement:.3} m on day 120")
            }
            _ => println!("{spacing} m: {}", results.message().unwrap_or("day 120 was not reached")),
        }
    }
    Ok(())
}
