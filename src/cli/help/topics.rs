//! What the help says of each command: its group, the shared options that apply, and examples.

use tdcsp::Task;

/// The long names of options that all commands share, separated by spaces.
type Names = &'static str;

const EVIDENCE: Names = "given likelihood colours";
const REPORT: Names = "json output";
const LIMITS: Names = "time memory";
const ORDERING: Names = "order threads seed";
const ALGORITHM: Names = "method width no-simplify no-tightening propagate pick values i-bound";
const EXTRACTION: Names = "complete labeling tree";
const STEPPING: Names = "task joint over project arcs step-into";
const APPEARANCE: Names = "ascii graphics theme config";

pub struct Topic {
    /// The words after the program's name.
    pub command: &'static str,
    pub options: &'static [Names],
    /// `--method` lists only the methods that can do this.
    pub task: Option<Task>,
    /// Options that mean something narrower here, each with its help.
    pub reworded: &'static [(&'static str, &'static str)],
    pub examples: &'static [&'static str],
}

impl Topic {
    pub fn option_names(&self) -> impl Iterator<Item = &str> {
        self.options.iter().flat_map(|names| names.split(' '))
    }
}

const BARE: Topic = Topic {
    command: "",
    options: &[],
    task: None,
    reworded: &[],
    examples: &[],
};

const ANSWERING: Topic = Topic {
    options: &[EVIDENCE, REPORT, LIMITS, ORDERING, ALGORITHM],
    ..BARE
};

/// The program without a command.
pub const EXPLORER: Topic = Topic {
    options: &["order method task", EVIDENCE, APPEARANCE],
    examples: &["tour", "zebra --order min-degree"],
    ..BARE
};

pub const GROUPS: &[(&str, &[Topic])] = &[
    ("Structure", STRUCTURE),
    ("Answers", ANSWERS),
    ("Teaching", TEACHING),
    ("Files", FILES),
    ("The program", PROGRAM),
];

const STRUCTURE: &[Topic] = &[
    Topic {
        command: "info",
        options: &["colours", REPORT, LIMITS],
        examples: &["info zebra"],
        ..BARE
    },
    Topic {
        command: "order",
        options: &["colours", REPORT, LIMITS, ORDERING],
        examples: &[
            "order zebra --order exact",
            "order five-variables --order E,D,C,A,B",
        ],
        ..BARE
    },
    Topic {
        command: "decompose",
        options: &["method colours", REPORT, LIMITS, ORDERING],
        reworded: &[(
            "method",
            "adaptive-consistency gives the bucket tree [default: the join tree]",
        )],
        examples: &[
            "decompose zebra --order best -o zebra.td",
            "decompose zebra --nice --json",
        ],
        ..BARE
    },
    Topic {
        command: "check",
        options: &[REPORT, LIMITS],
        examples: &["decompose zebra -o zebra.td", "check zebra zebra.td"],
        ..BARE
    },
    Topic {
        command: "cutset",
        options: &["width", REPORT, LIMITS, ORDERING],
        reworded: &[("width", "The induced width to leave [default: 1]")],
        examples: &["cutset zebra", "cutset zebra --width 2"],
        ..BARE
    },
    Topic {
        command: "relax",
        options: &["width", EVIDENCE, REPORT, LIMITS, ORDERING],
        reworded: &[
            ("width", "The induced width to leave [default: 1]"),
            (
                "output",
                "Write the constraints that are kept, as a network",
            ),
        ],
        examples: &["relax five-variables -o tree.toml"],
        ..BARE
    },
    Topic {
        command: "reduce",
        options: &["method given colours", REPORT, LIMITS, EXTRACTION],
        reworded: &[
            (
                "method",
                "tree-extraction, or for a few variables brute-force-extraction",
            ),
            ("output", "Write the reduced network"),
        ],
        examples: &["reduce five-variables --complete"],
        ..BARE
    },
];

const ANSWERS: &[Topic] = &[
    Topic {
        command: "solve",
        task: Some(Task::Solve),
        examples: &["solve zebra", "solve five-variables --all"],
        ..ANSWERING
    },
    Topic {
        command: "count",
        options: &["project", EVIDENCE, REPORT, LIMITS, ORDERING, ALGORITHM],
        task: Some(Task::Count),
        reworded: &[(
            "project",
            "Count the different assignments to these alone [default: the file's projection set]",
        )],
        examples: &[
            "count near-queens",
            "count five-variables --project A,B --json",
        ],
    },
    Topic {
        command: "query",
        options: &["joint", EVIDENCE, REPORT, LIMITS, ORDERING, ALGORITHM],
        task: Some(Task::Query),
        reworded: &[("joint", "Give the distribution of these variables together")],
        examples: &[
            "query sprinkler --given Rain=no",
            "query sprinkler --joint Rain,Sprinkler",
        ],
    },
    Topic {
        command: "optimize",
        options: &["over", EVIDENCE, REPORT, LIMITS, ORDERING, ALGORITHM],
        task: Some(Task::Optimize),
        reworded: &[(
            "over",
            "Find the likeliest values of these, the others summed out (marginal MAP)",
        )],
        examples: &[
            "optimize frequencies --time 10",
            "optimize sprinkler --over Rain",
        ],
    },
    Topic {
        command: "compare",
        options: &["task width", EVIDENCE, REPORT, LIMITS, ORDERING],
        reworded: &[("task", "solve or count [default: solve]")],
        examples: &["compare zebra --task count"],
        ..BARE
    },
];

const TEACHING: &[Topic] = &[
    Topic {
        command: "trace",
        options: &[
            "skip-idle",
            EVIDENCE,
            REPORT,
            LIMITS,
            ORDERING,
            ALGORITHM,
            EXTRACTION,
            STEPPING,
        ],
        examples: &[
            "trace five-variables",
            "trace timetable --method arc-consistency --skip-idle",
        ],
        ..BARE
    },
    Topic {
        command: "export",
        options: &[
            "output skip-idle",
            EVIDENCE,
            LIMITS,
            ORDERING,
            ALGORITHM,
            EXTRACTION,
            STEPPING,
        ],
        examples: &[
            "export five-variables --view induced -o graph.svg",
            "export tour -o tour.html",
        ],
        ..BARE
    },
    Topic {
        command: "homework",
        options: &[REPORT],
        reworded: &[(
            "output",
            "The folder that `new` fills, or the file for the marks",
        )],
        examples: &[
            "homework new sample-sheet --students roster.csv -o papers",
            "homework mark sample-sheet papers -o marks.csv",
        ],
        ..BARE
    },
    #[cfg(feature = "classroom")]
    Topic {
        command: "serve",
        options: &["order method task json", EVIDENCE, APPEARANCE],
        reworded: &[("json", "With --headless, print how to join as JSON")],
        examples: &["serve tour --listen 0.0.0.0:2222"],
        ..BARE
    },
];

const FILES: &[Topic] = &[
    Topic {
        command: "convert",
        options: &["output", EVIDENCE, LIMITS],
        examples: &["convert zebra -o zebra.xml", "convert zebra --to gr"],
        ..BARE
    },
    Topic {
        command: "generate",
        options: &["output seed", LIMITS],
        examples: &[
            "generate grid 8 -o grid.toml",
            "generate k-tree 50 3 --keep 0.8 --seed 7",
        ],
        ..BARE
    },
    Topic {
        command: "examples",
        options: &[REPORT],
        examples: &["examples", "examples zebra -o zebra.toml"],
        ..BARE
    },
];

const PROGRAM: &[Topic] = &[
    Topic {
        command: "completions",
        options: &["output"],
        examples: &["completions bash -o tdcsp-tui.bash"],
        ..BARE
    },
    Topic {
        command: "man",
        options: &["output"],
        examples: &["man -o tdcsp-tui.1"],
        ..BARE
    },
];

pub fn named(command: &str) -> Option<&'static Topic> {
    let mut all = GROUPS.iter().flat_map(|(_, topics)| *topics);
    all.find(|topic| topic.command == command)
}
