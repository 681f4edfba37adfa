//! Random networks for exercises, and what several kinds need to know of them.

use std::sync::Arc;

use itertools::Itertools;

use super::dice::Dice;
use crate::base::{Budget, Edge, Silent, VarId};
use crate::engine::Instance;
use crate::formats::{self, Effort, OrderChoice, Read};
use crate::graph::{InducedGraph, Ordering, Profile, pairs};

/// Each variable is one letter, so that `ABC` can be a cluster.
pub const NAMES: [char; 10] = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J'];

/// For `expect`: why no algorithm meets a limit here.
pub const SMALL: &str = "an exercise is small, and has no time limit";

const MOST_VALUES: usize = 4;

pub struct Recipe {
    pub variables: usize,
    pub edges: usize,
    pub values: usize,
    /// Each edge gets one of these, in which `X` and `Y` stand for its two variables.
    pub relations: &'static [&'static str],
    pub has_ordering: bool,
}

impl Recipe {
    /// For an exercise in which only the graph matters.
    pub fn graph(variables: usize) -> Self {
        Self {
            variables,
            edges: variables * 3 / 2 + 1,
            values: 3,
            relations: &["X != Y"],
            has_ordering: false,
        }
    }

    /// The text of a connected network.
    pub fn draw(&self, dice: &mut Dice) -> String {
        let names = &NAMES[..self.variables];
        let arrivals = dice.shuffled(names.to_vec());
        let tree = (1..names.len())
            .map(|place| (arrivals[place], arrivals[dice.below(place)]))
            .collect_vec();
        let edges = tree
            .into_iter()
            .chain(dice.shuffled(pairs(names).collect()));
        let edges = edges
            .map(|(a, b)| (a.min(b), a.max(b)))
            .unique()
            .take(self.edges)
            .sorted();

        let mut text = String::new();
        if self.has_ordering {
            text += &format!(
                "ordering = \"{}\"\n",
                dice.shuffled(names.to_vec()).iter().join(", ")
            );
        }
        text += "constraints = [\n";
        for row in &edges.chunks(6) {
            let constraint = |(a, b): (char, char)| {
                let relation = self.relations[dice.below(self.relations.len())];
                format!(
                    "\"{}\",",
                    relation
                        .replace('X', &a.to_string())
                        .replace('Y', &b.to_string())
                )
            };
            text += &format!("  {}\n", row.map(constraint).join(" "));
        }
        let domains = names
            .iter()
            .map(|name| format!("{name} = \"1..{}\"\n", self.values));
        text + "]\n[variables]\n" + &domains.collect::<String>()
    }
}

/// An exercise's network from its text. One that no recipe could have made may be refused.
pub fn read(text: &str) -> Read<Instance> {
    let document = formats::read_toml(text, &[])?;
    let network = &document.network;
    let is_usual = |var: VarId| {
        network.name(var) == letter(var).to_string()
            && (1..=MOST_VALUES).contains(&network.domain(var).len())
    };
    if !(2..=NAMES.len()).contains(&network.variable_count())
        || !network.vars().all(is_usual)
        || network.scopes().any(|scope| scope.len() != 2)
        || network.scoring().is_some()
    {
        return Err(formats::Diagnostic::new("it is not one that was set"));
    }

    let mut instance = Instance::new(formats::Document {
        name: "homework".into(),
        ..document
    });
    instance.search.threads = 1;
    Ok(instance)
}

fn ordering_by(choice: &OrderChoice, instance: &Instance) -> Arc<Ordering> {
    instance
        .ordering(choice, &Budget::default(), &mut Silent)
        .expect(SMALL)
}

/// The one that the exercise gives.
pub fn given_ordering(instance: &Instance) -> Arc<Ordering> {
    ordering_by(
        instance
            .document
            .ordering
            .as_ref()
            .unwrap_or(&OrderChoice::File),
        instance,
    )
}

pub fn narrowest_ordering(instance: &Instance) -> Arc<Ordering> {
    ordering_by(&OrderChoice::Searched(Effort::Exact), instance)
}

pub fn induced_width(instance: &Instance, ordering: &Ordering) -> usize {
    Profile::of_widths(&instance.graph, ordering).induced_width
}

pub fn treewidth(instance: &Instance) -> usize {
    induced_width(instance, &narrowest_ordering(instance))
}

pub fn induced_graph(instance: &Instance, ordering: &Ordering) -> InducedGraph {
    let profile = Profile::of_widths(&instance.graph, ordering);
    InducedGraph::new(
        &instance.graph,
        ordering,
        &profile,
        &Budget::default(),
        &mut Silent,
    )
    .expect(SMALL)
}

pub fn letter(var: VarId) -> char {
    NAMES[var.index()]
}

/// `A, B, C`.
pub fn sequence(vars: &[VarId]) -> String {
    vars.iter().copied().map(letter).join(", ")
}

/// `A-B, C-D`.
pub fn edge_list(edges: impl IntoIterator<Item = Edge>) -> String {
    let spell = |edge: Edge| edge.ends().map(letter).iter().join("-");
    edges.into_iter().map(spell).join(", ")
}

/// `Each variable takes 1..3, and A<B, B!=C.` Without spaces, no line ends inside a constraint.
pub fn spelt_out(instance: &Instance) -> String {
    let network = instance.network();
    let constraints = network
        .constraints()
        .iter()
        .map(|constraint| constraint.label(network).replace(' ', ""));
    format!(
        "Each variable takes 1..{}, and {}.",
        instance.domain_sizes[0],
        constraints.format(", ")
    )
}
