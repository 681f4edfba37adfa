//! Builds a ring of 100 regions, and counts its three-colourings without listing them.

use tdcsp::{Error, NetworkBuilder, Options};

const REGIONS: usize = 100;

fn main() -> Result<(), Error> {
    let mut builder = NetworkBuilder::default();
    for region in 0..REGIONS {
        builder.variable(&format!("R{region}"), ["red", "green", "blue"])?;
    }
    for region in 0..REGIONS {
        builder.expression(&format!("R{region} != R{}", (region + 1) % REGIONS))?;
    }
    let (network, options) = (builder.build(), Options::default());

    let tree = network.decompose(&options)?;
    println!("{} clusters, of width {}", tree.clusters.len(), tree.width);
    println!("{} colourings", network.count(&options)?);
    if let Some(solution) = network.solve(&options)? {
        solution
            .iter()
            .take(3)
            .for_each(|(region, colour)| println!("{region} = {colour}"));
    }
    Ok(())
}
