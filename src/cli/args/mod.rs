//! The arguments. The doc comments here are the help text.

pub mod generate;
pub mod homework;
mod search;
#[cfg(feature = "classroom")]
pub mod serve;
mod values;

pub use values::{Input, Values};

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, Parser, Subcommand};
use tdcsp::{Format, Labeling, Method, Options, Task};

use self::values::{one_of, part, seconds, size, target};
use crate::base::Limits;
use crate::teaching::FigureView;
use crate::tui::{Graphics, Palette};

/// `None` is `auto`. It has a name so that clap does not take it for an option without a value.
type GraphicsChoice = Option<Graphics>;

/// Explore the structure of a constraint network, or solve it. With no command, it opens the
/// full-screen explorer on FILE, or a gallery of lessons and examples.
#[derive(Parser)]
#[command(
    name = "tdcsp-tui",
    bin_name = "tdcsp-tui",
    version,
    override_usage = "tdcsp-tui [OPTIONS] [FILE] [TD]\n       tdcsp-tui <COMMAND> [OPTIONS] <FILE>",
    after_help = "Exit status: 0 answered (\"no solution\" is an answer), 1 an invalid \
                  decomposition, 2 bad usage or input, 3 a time, memory or size limit."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// A network or lesson file, the name of a built-in one, or - for standard input
    pub file: Option<PathBuf>,
    /// A tree decomposition of FILE, in PACE's format, to open with it
    pub td: Option<PathBuf>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Describe a network's size and structure
    Info(Input),
    /// Order the variables, and give the widths
    Order(Input),
    /// Build a join tree
    Decompose {
        #[command(flatten)]
        input: Input,
        /// Write it in one of PACE's formats: htd has covers that meet the special condition, and
        /// ghtd the generalised ones [default: that of the output file]
        #[arg(long, value_parser = one_of(Format::DECOMPOSITIONS, Format::name))]
        to: Option<Format>,
        /// Make it nice: of leaf, introduce, forget and join nodes
        #[arg(long)]
        nice: bool,
    },
    /// Check a tree or hypertree decomposition in PACE's format
    Check {
        #[command(flatten)]
        input: Input,
        /// The .td, .htd or .ghtd file
        td: PathBuf,
    },
    /// Write a network in another format
    Convert {
        #[command(flatten)]
        input: Input,
        /// The format [default: that of the output file]
        #[arg(long, value_parser = target())]
        to: Option<Format>,
    },
    /// Write a network of a seeded family
    Generate(generate::Arguments),
    /// Find a solution, or prove that there is none
    Solve {
        #[command(flatten)]
        input: Input,
        /// Stream every solution, one a line
        #[arg(long)]
        all: bool,
    },
    /// Count the solutions exactly
    Count {
        #[command(flatten)]
        input: Input,
        /// Count only the Kth of N shares, from 1/N to N/N; the shares add up to the whole
        #[arg(long, value_name = "K/N", value_parser = part)]
        part: Option<(u64, u64)>,
    },
    /// Give each value's number of solutions, or its probability
    Query(Input),
    /// Find a solution of least cost, or of greatest weight
    #[command(alias = "optimise")]
    Optimize {
        #[command(flatten)]
        input: Input,
        /// Search only the Kth of N shares, from 1/N to N/N; the best of the shares is the optimum
        #[arg(long, value_name = "K/N", value_parser = part)]
        part: Option<(u64, u64)>,
    },
    /// Find variables whose removal leaves a given induced width
    Cutset(Input),
    /// Drop a few constraints to reach a given induced width
    Relax(Input),
    /// Measure the methods side by side
    Compare(Input),
    /// Find the tree hidden in a binary network or a CSV table
    Reduce(Input),
    /// Print the explorer's steps as text
    Trace(Input),
    /// Write a figure, a worked solution, or slides
    Export {
        #[command(flatten)]
        input: Input,
        /// The format [default: that of the output file]
        #[arg(long, value_parser = ["dot", "svg", "tikz", "markdown", "html"])]
        to: Option<String>,
        /// What the figure shows [default: network]
        #[arg(long, value_parser = one_of(&FigureView::ALL, FigureView::name))]
        view: Option<FigureView>,
    },
    /// Set each student their own exercises, and mark them
    #[command(subcommand)]
    Homework(homework::Command),
    /// Teach a class that joins with ssh
    #[cfg(feature = "classroom")]
    Serve(serve::Arguments),
    /// List the built-in examples and lessons, or print one
    Examples {
        /// The example whose file to print
        name: Option<String>,
    },
    /// Print the completions for a shell
    Completions {
        /// The shell that is to read them
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

// The options that all commands share. Those of the library are made from them.
#[derive(Args)]
pub struct Flags {
    /// file, max-cardinality, min-width, min-degree, min-fill, best, exact, hypertree, a .td or
    /// .htd file, or a list such as E,D,C,A,B, written first to last: the last variable is
    /// eliminated first [default: the file's ordering, else min-fill]
    #[arg(long, global = true, value_name = "ORDERING")]
    pub order: Option<String>,
    /// The algorithm
    #[arg(long, global = true, value_parser = one_of(Method::ALL, Method::name))]
    pub method: Option<Method>,
    /// What the explorer, a trace or a comparison sets out to do
    #[arg(long, global = true, value_parser = one_of(Task::ALL, Task::name))]
    pub task: Option<Task>,
    /// Fix a value, as in A=2, or forbid one, as in A!=2; may be repeated
    #[arg(long, global = true, value_name = "VAR=VALUE")]
    pub given: Vec<String>,
    /// Soft evidence: a weight for each value, as in A=0.8,0.2; may be repeated
    #[arg(long, global = true, value_name = "VAR=WEIGHTS")]
    pub likelihood: Vec<String>,
    /// Make a graph into the problem of colouring it with K colours
    #[arg(long, global = true, value_name = "K", alias = "colors")]
    pub colours: Option<u32>,
    /// The induced width that a cutset or a relaxation should leave [default: 1], or the k of a
    /// k-tree
    #[arg(long, global = true, value_name = "W")]
    pub width: Option<u32>,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the result to a file
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// With query: the distribution of these variables together
    #[arg(long, global = true, value_name = "A,B", conflicts_with_all = ["over", "project"])]
    pub joint: Option<String>,
    /// With optimize: the likeliest values of these, the others summed out (marginal MAP)
    #[arg(long, global = true, value_name = "A,B", conflicts_with = "project")]
    pub over: Option<String>,
    /// With count: the different assignments to these alone [default: the file's projection set]
    #[arg(long, global = true, value_name = "A,B", num_args = 0..=1, default_missing_value = "")]
    pub project: Option<String>,
    /// Solve the network as given, with no simplifying first
    #[arg(long, global = true)]
    pub no_simplify: bool,
    /// Have each bucket go by what it holds alone, as a textbook does
    #[arg(long, global = true)]
    pub no_tightening: bool,
    /// The seed for random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,

    /// Give up after this long
    #[arg(long, global = true, help_heading = "Limits")]
    #[arg(value_name = "SECONDS", value_parser = seconds)]
    pub time: Option<Duration>,
    /// The most memory for tables, such as 500M or 8G [default: 2G]
    #[arg(long, global = true, help_heading = "Limits")]
    #[arg(value_name = "SIZE", value_parser = size)]
    pub memory: Option<u64>,
    /// The most threads to work with [default: one for each core]
    #[arg(long, global = true, help_heading = "Limits")]
    #[arg(value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    #[command(flatten)]
    pub search: search::SearchFlags,

    /// Settle whether an exact tree exists, through the minimal network if need be
    #[arg(long, global = true, help_heading = "Tree extraction")]
    pub complete: bool,
    /// How to weigh the edges of a CSV table [default: triangle, unless it has very many values]
    #[arg(long, global = true, help_heading = "Tree extraction")]
    #[arg(value_parser = one_of(Labeling::ALL, Labeling::name))]
    pub labeling: Option<Labeling>,
    /// Edges that the extracted tree must have, such as A-B,A-C
    #[arg(long, global = true, help_heading = "Tree extraction")]
    #[arg(value_name = "EDGES")]
    pub tree: Option<String>,

    /// Show each pruning of a search, and each message under a cutset's assignment
    #[arg(long, global = true, help_heading = "Steps")]
    pub step_into: bool,
    /// The first arcs that arc consistency revises, in this order, such as A-B,B-A
    #[arg(long, global = true, help_heading = "Steps", value_name = "ARCS")]
    pub arcs: Option<String>,
    /// Leave out of a trace the revisions that change nothing
    #[arg(long, global = true, help_heading = "Steps")]
    pub skip_idle: bool,

    /// Draw the explorer with ASCII characters only
    #[arg(long, global = true, help_heading = "Appearance")]
    pub ascii: bool,
    /// How fine the explorer's lines are [default: the settings', else auto]
    #[arg(long, global = true, help_heading = "Appearance")]
    #[arg(value_parser = one_of(&Graphics::CHOICES, Graphics::name))]
    pub graphics: Option<GraphicsChoice>,
    /// The explorer's colours [default: the settings', else auto]
    #[arg(long, global = true, help_heading = "Appearance")]
    #[arg(value_parser = one_of(&Palette::ALL, Palette::name))]
    pub theme: Option<Palette>,
    /// A file of settings [default: tdcsp-tui/config.toml in your configuration folder]
    #[arg(long, global = true, help_heading = "Appearance", value_name = "FILE")]
    pub config: Option<PathBuf>,
}

/// What the options add to a file's network.
pub struct Additions {
    pub colours: Option<u32>,
    pub given: Vec<String>,
    pub likelihoods: Vec<String>,
}

impl Command {
    /// Whether it answers a task by a method that can be chosen.
    pub fn solves(&self) -> bool {
        matches!(
            self,
            Self::Solve { .. } | Self::Count { .. } | Self::Query(_) | Self::Optimize { .. }
        )
    }
    /// Whether it steps through whichever method is asked for, so that any option may apply.
    pub fn runs_any_method(&self) -> bool {
        #[cfg(feature = "classroom")]
        if matches!(self, Self::Serve(_)) {
            return true;
        }
        matches!(self, Self::Trace(_) | Self::Export { .. })
    }
}

impl Flags {
    /// The option that asks about some of the variables, its list, and the task that it goes with.
    pub fn focus(&self) -> Option<(&'static str, &str, Task)> {
        let all = [
            ("--joint", &self.joint, Task::Query),
            ("--over", &self.over, Task::Optimize),
            ("--project", &self.project, Task::Count),
        ];
        all.into_iter()
            .find_map(|(option, list, task)| Some((option, list.as_deref()?, task)))
    }

    /// Those that name variables are left for when the network is known. The time runs from now.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.method = self.method;
        options.task = self.task;
        options.time = self.time;
        options.started = Some(Instant::now());
        options.memory = self.limits().memory;
        options.threads = self.threads.and_then(|most| NonZeroUsize::new(most.into()));
        options.seed = self.seed;
        options.width = self.width.map(|width| width as usize);
        options.simplify = !self.no_simplify;
        options.tightening = !self.no_tightening;
        options.step_into = self.step_into;
        options.complete = self.complete;
        options.labeling = self.labeling;
        self.search.apply_to(&mut options);
        options
    }

    pub fn additions(&self) -> Additions {
        Additions {
            colours: self.colours,
            given: self.given.clone(),
            likelihoods: self.likelihood.clone(),
        }
    }

    pub fn limits(&self) -> Limits {
        Limits {
            memory: self.memory.unwrap_or(Limits::default().memory),
            time: self.time,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_times() {
        assert_eq!(
            ["100", "2k", "1.5 MB", "1GiB"].map(size),
            [Ok(100), Ok(2048), Ok(3 << 19), Ok(1 << 30)]
        );
        assert!(["", "G", "-1", "1X"].iter().all(|text| size(text).is_err()));
        assert_eq!(seconds("0.5s"), Ok(Duration::from_millis(500)));
        assert!(
            ["-1", "nan", "1e99", "soon"]
                .iter()
                .all(|text| seconds(text).is_err())
        );
    }
}
