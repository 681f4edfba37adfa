use tdcsp::{Format, Network, Options};

use super::args::Flags;
use super::{Error, output};

/// The format is the one asked for, or else the one that the output file's name implies.
pub fn run(
    network: &Network,
    asked: Option<Format>,
    default: Option<Format>,
    options: &Options,
    flags: &Flags,
) -> Result<(), Error> {
    let path = flags.output.as_deref();
    match asked
        .or(output::format_of(path, Format::NETWORKS))
        .or(default)
    {
        Some(format) => output::write_network(path, network, format, options),
        None => Err(Error::usage(
            "say which format, with --to toml, xcsp3, wcsp, uai or gr",
        )),
    }
}
