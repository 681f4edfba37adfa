use tdcsp::Format;

use super::args::generate::{Arguments, Kind};
use super::args::{Flags, Values};
use super::deadline;
use super::{Error, convert};
use crate::bridge;
use crate::formats::generate::{Family, Recipe};
use crate::formats::{Document, InputError};

pub fn run(
    Arguments {
        family,
        values,
        tightness,
        to,
    }: Arguments,
    flags: &Flags,
) -> Result<(), Error> {
    let (name, family) = match family {
        Kind::Grid { rows, columns } => (
            "grid",
            Family::Grid {
                rows,
                columns: columns.unwrap_or(rows),
            },
        ),
        Kind::Tree { size } => (
            "tree",
            Family::KTree {
                size,
                k: 1,
                keep: 1.0,
            },
        ),
        Kind::KTree { size, k, keep } => ("k-tree", Family::KTree { size, k, keep }),
        Kind::Queens { size, reach } => (
            "queens",
            Family::Queens {
                size,
                reach: reach.unwrap_or(size),
            },
        ),
        Kind::Random { size, density } => ("random", Family::Random { size, density }),
        Kind::HiddenTree { size, density } => ("hidden-tree", Family::HiddenTree { size, density }),
    };
    let tightness = tightness.or(matches!(family, Family::Random { .. }).then_some(0.3));
    let Values::Count(values) = values else {
        return Err(Error::usage(
            "--values: generate takes the number of values in each domain",
        ));
    };
    let recipe = Recipe {
        family,
        values,
        tightness,
        seed: flags.seed,
    };
    let options = flags.options();
    let network = deadline::within(&options, "making the network", || recipe.make())
        .map_err(|fault| InputError::plain(name, fault))?;
    let network = bridge::network(Document {
        name: name.into(),
        places: family.places(),
        ..network.into()
    });
    convert::run(&network, to, Some(Format::Toml), &options, flags)
}
