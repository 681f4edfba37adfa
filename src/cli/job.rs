//! A network opened for a subcommand, and the flags as the library's options. This is where the
//! command line's ways of writing orderings, values, lists and edges are read.

use std::path::Path;
use std::sync::Arc;

use tdcsp::{ErrorKind, Network, Options, Task};

use super::args::{Additions, Flags};
use super::error::Error;
use super::{deadline, destination, output, progress, usage_hints};
use crate::base::VarId;
use crate::base::text::printable;
use crate::bridge::{self, Work};
use crate::formats::{self, Diagnostic, Document, Given, InputError, td};

pub struct Job<'a> {
    pub network: Network,
    pub options: Options,
    pub flags: &'a Flags,
}

impl<'a> Job<'a> {
    pub fn open(file: &Path, flags: &'a Flags) -> Result<Self, Error> {
        Self::open_with(file, None, flags)
    }

    /// A decomposition, if one is given, sets the ordering. Given alone, it brings the network
    /// beside it.
    pub fn open_with(
        file: &Path,
        decomposition: Option<&Path>,
        flags: &'a Flags,
    ) -> Result<Self, Error> {
        let beside = td::has_its_extension(file)
            .then(|| td::network_beside(file))
            .flatten();
        let (file, decomposition) = match &beside {
            Some(network) => (network.as_path(), Some(file)),
            None => (file, decomposition.or(decomposition_as_order(flags))),
        };

        let mut options = flags.options();
        progress::attach(&mut options);
        let network = deadline::within(&options, "reading", || {
            let mut network = read(file, &flags.additions(), options.memory)
                .map_err(|error| usage_hints::in_unread(file).unwrap_or(error))?;
            if let Some(path) = decomposition {
                follow(path, &mut network)?;
            }
            bridge::prepare(&network);
            Ok::<_, Error>(network)
        })?;

        let evidence = bridge::document(&network).evidence_file.as_deref();
        let inputs = [Some(file), decomposition, evidence];
        destination::spare(inputs.into_iter().flatten(), flags.output.as_deref())?;
        network
            .notices()
            .iter()
            .for_each(|notice| output::note(notice));
        name_variables(&mut options, flags, &network)?;
        Ok(Self {
            network,
            options,
            flags,
        })
    }

    /// For the explorer and its figures, which show more of a run than the library tells.
    pub fn work(&self) -> Result<Work, Error> {
        Ok(Work::for_stepping(&self.network, &self.options)?)
    }
}

/// A file's network, with the options that change it.
fn read(file: &Path, additions: &Additions, memory: u64) -> Result<Network, Error> {
    let mut network = Network::open_within(file, memory)?;
    if let Some(colours) = additions.colours {
        network.colour(colours).map_err(|error| {
            let fault = Diagnostic::new(error.to_string());
            let is_limit = error.kind() == ErrorKind::Limit;
            InputError::plain(
                "--colours",
                if is_limit { fault.too_large() } else { fault },
            )
        })?;
    }
    for text in &additions.given {
        give(text, &mut network)
            .map_err(|error| Error::usage(format!("--given {text}: {error}")))?;
    }
    for text in &additions.likelihoods {
        weigh(text, &mut network)
            .map_err(|error| Error::usage(format!("--likelihood {text}: {error}")))?;
    }
    Ok(network)
}

/// The same, for an explorer whose file has changed.
pub fn reread(file: &Path, additions: &Additions, memory: u64) -> Result<Document, Error> {
    let document = Arc::clone(bridge::document(&read(file, additions, memory)?));
    Ok(Arc::unwrap_or_clone(document))
}

fn give(text: &str, network: &mut Network) -> Result<(), Box<dyn std::error::Error>> {
    let inner = &bridge::document(network).network;
    let Given {
        var,
        value,
        is_equal,
    } = Given::parse(text, inner)?;
    let (name, value) = (inner.name(var).to_string(), inner.value(var, value));
    match is_equal {
        true => network.fix(&name, value)?,
        false => network.forbid(&name, value)?,
    };
    Ok(())
}

fn weigh(text: &str, network: &mut Network) -> Result<(), Box<dyn std::error::Error>> {
    let inner = &bridge::document(network).network;
    let (var, weights) = formats::parse_likelihood(text, inner)?;
    let name = inner.name(var).to_string();
    network.weigh(&name, &weights)?;
    Ok(())
}

/// The decomposition that `--order` names, if it names one.
fn decomposition_as_order(flags: &Flags) -> Option<&Path> {
    flags
        .order
        .as_deref()
        .map(Path::new)
        .filter(|path| td::has_its_extension(path))
}

fn follow(path: &Path, network: &mut Network) -> Result<(), Error> {
    match network.follow(path) {
        Err(reason) if reason.kind() == ErrorKind::Invalid => Err(Error::usage(format!(
            "{} is no decomposition of this network: {reason}",
            printable(&path.to_string_lossy())
        ))),
        outcome => Ok(outcome.map(drop)?),
    }
}

/// Sets the options whose text can only be read once the variables are known.
fn name_variables(options: &mut Options, flags: &Flags, network: &Network) -> Result<(), Error> {
    let inner = &bridge::document(network).network;
    let name = |var: VarId| inner.name(var).to_string();
    let refuse = |flag: &'static str| move |error| Error::usage(format!("{flag}: {error}"));
    let pairs = |flag, text: &Option<String>| {
        let pairs = formats::parse_arcs(text.as_deref().unwrap_or_default(), inner)
            .map_err(refuse(flag))?;
        Ok::<_, Error>(pairs.into_iter().map(|ends| ends.map(name)).collect())
    };

    if let Some(text) = &flags.order
        && decomposition_as_order(flags).is_none()
    {
        options.order = Some(bridge::parse_order(text, network).map_err(refuse("--order"))?);
    }
    options.tree = pairs("--tree", &flags.tree)?;
    options.arcs = pairs("--arcs", &flags.arcs)?;

    let Some((flag, list, task)) = flags.focus() else {
        return Ok(());
    };
    if options
        .task
        .replace(task)
        .is_some_and(|asked| asked != task)
    {
        return Err(Error::usage(format!(
            "{flag} goes with the task {}",
            task.name()
        )));
    }
    options.focus = if list.is_empty() && task == Task::Count {
        network
            .projection()
            .into_iter()
            .flatten()
            .map(String::from)
            .collect()
    } else {
        let vars = formats::parse_variables(list, inner).map_err(refuse(flag))?;
        vars.into_iter().map(name).collect()
    };
    if options.focus.is_empty() {
        return Err(Error::usage(
            "the file has no projection set; list the variables, as in --project A,B",
        ));
    }
    Ok(())
}
