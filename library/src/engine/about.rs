//! All that is known about a variable, edge, cluster or constraint, for someone who asks why.

use itertools::Itertools;

use super::contract::{Narrator, RunState};
use super::facts::Nodes;
use super::plan::Structure;
use crate::base::text::{capitalised, counted};
use crate::base::{ClusterId, ConstraintId, Edge, VarId};
use crate::decomposition::{NodeKind, SizeBound};
use crate::view::{Scene, Subject};

impl RunState<'_> {
    /// A few short paragraphs.
    pub fn about(&self, subject: Subject) -> Vec<String> {
        let narrator = self.narrator().brief(40);
        match subject {
            Subject::Var(var) => about_var(var, self.scene, narrator),
            Subject::Edge(edge) => vec![about_edge(edge, *self, narrator)],
            Subject::Node(_) => Vec::new(),
            Subject::Constraint(id) => about_constraint(id, narrator),
            Subject::Cluster(id) => about_cluster(id, self.scene, narrator),
            Subject::Separator(id) => about_separator(id, narrator),
            Subject::Value(..) | Subject::Pair(..) => vec![match self.was_removed(subject) {
                Some(true) => "This was removed, because it can be part of no solution.".into(),
                Some(false) => "This is still allowed.".into(),
                None => "The network's own constraints forbid this.".into(),
            }],
        }
    }
}

fn about_var(var: VarId, scene: &Scene, narrator: Narrator) -> Vec<String> {
    let Narrator {
        instance,
        setup,
        plan,
        ..
    } = narrator;
    let domain = instance.network().domain(var);
    let mut lines = vec![format!(
        "{} takes {domain}. Its neighbours: {}.",
        narrator.name(var),
        narrator.names(instance.graph.neighbours(var))
    )];
    if setup.method.has_tree()
        && let Some(Structure { induced, tree, .. }) = &plan.structure
    {
        lines.push(format!(
            "It is at place {} of {}. Its parents in the induced graph: {}.",
            plan.ordering.position(var) + 1,
            plan.ordering.len(),
            narrator.names(induced.parents(var))
        ));
        let holders = tree
            .clusters()
            .iter()
            .filter(|cluster| cluster.vars().contains(&var));
        lines.push(format!(
            "It is in {} of the tree, connected, with {} at the top.",
            counted(holders.count(), "node"),
            narrator.cluster(tree.home(var))
        ));
    }
    if let Some(&value) = scene.values.get(&var) {
        lines.push(format!(
            "It has been given the value {}.",
            domain.value(value)
        ));
    }
    lines
}

fn about_edge(edge: Edge, state: RunState, narrator: Narrator) -> String {
    let RunState {
        instance,
        setup,
        plan,
        scene,
        ..
    } = state;
    let (label, ends) = (narrator.edge(edge), narrator.names(&edge.ends()));
    let constraints = instance.constraints_on(edge).collect_vec();
    if !constraints.is_empty() {
        return format!(
            "{label} is an edge of the network, because {ends} share {}.",
            narrator.constraints(&constraints)
        );
    }
    if !setup.method.has_tree() {
        return match scene.fill.get(&edge) {
            Some(&via) => format!(
                "{ends} share no constraint in the input. Their relation was derived, last \
                 through {}.",
                narrator.name(via)
            ),
            None => format!("{ends} share no constraint in the input."),
        };
    }
    let [a, b] = edge.ends();
    match plan
        .structure
        .as_ref()
        .and_then(|structure| structure.induced.cause(edge, &plan.ordering))
    {
        Some(child) => {
            let child = narrator.name(child);
            let tense = if scene.fill.contains_key(&edge) {
                "is"
            } else {
                "will be"
            };
            format!(
                "{label} {tense} a fill edge. {ends} share no constraint, but both are parents of \
                 {child}, so eliminating {child} ties them together."
            )
        }
        None if scene.is_parent_edge(a, b) => {
            let reason = state.presentation().network.added_edge_reason;
            format!("{ends} share no constraint. {label} was added {reason}.")
        }
        None => format!("{ends} share no constraint, and this ordering adds no edge between them."),
    }
}

fn about_constraint(id: ConstraintId, narrator: Narrator) -> Vec<String> {
    let (plan, constraint) = (narrator.plan, &narrator.network().constraints()[id]);
    let mut lines = vec![
        constraint.definition(narrator.network()),
        format!("Its variables: {}.", narrator.names(constraint.scope())),
    ];
    if let Some(left_out) = &plan.left_out
        && plan.is_left_out(id)
    {
        lines.push(left_out.explanation.into());
    } else if let Some(tree) = plan.tree()
        && narrator.setup.method.has_tree()
    {
        let holder = tree.holder(constraint.scope());
        lines.push(format!(
            "It belongs to {}.",
            narrator.cluster_with_vars(holder, tree)
        ));
    }
    lines
}

fn about_cluster(id: ClusterId, scene: &Scene, narrator: Narrator) -> Vec<String> {
    let Some(Structure {
        tree,
        placed,
        covers,
        ..
    }) = &narrator.plan.structure
    else {
        return Vec::new();
    };
    let Some(cluster) = tree.clusters().get(id.index()) else {
        return Vec::new();
    };
    let origin = match cluster.vars().last() {
        _ if narrator.setup.method.nodes == Nodes::Nice => match tree.kind(id) {
            NodeKind::Leaf => "a leaf".into(),
            NodeKind::Introduce(var) => format!("its child with {} introduced", narrator.name(var)),
            NodeKind::Forget(var) => format!("its child with {} forgotten", narrator.name(var)),
            NodeKind::Join => "the join of two children with the same variables".into(),
        },
        Some(&last) if narrator.plan.parents(last).len() + 1 < cluster.vars().len() => {
            "several clusters merged into one".into()
        }
        Some(&last) => format!("{} with its parents", narrator.name(last)),
        None => "empty".into(),
    };
    let mut lines = vec![format!(
        "{} is {origin}.",
        capitalised(narrator.cluster_with_vars(id, tree))
    )];
    lines.push(match cluster.parent {
        Some(parent) => format!(
            "Its parent is {}, and their separator is {{{}}}.",
            narrator.cluster(parent),
            narrator.sequence(cluster.separator())
        ),
        None => "It is the root.".into(),
    });
    lines.push(format!(
        "Constraints that belong to it: {}.",
        narrator.constraints(&placed[id])
    ));
    if let Some(covers) = covers {
        lines.push(format!(
            "Scopes that cover it: {}.",
            narrator.constraints(&covers.of_cluster[id])
        ));
    }
    let most = narrator.network().combinations(cluster.vars());
    lines.push(match scene.tables.get(&id) {
        Some(table) => format!(
            "Its table has {}, of {most} possible.",
            counted(table.len, "tuple")
        ),
        None => format!("The tuples of its variables number {most}."),
    });
    let SizeBound { tuples, tables } = narrator.instance.size_bound(cluster.vars());
    if !tables.is_empty() {
        lines.push(format!(
            "At most {tuples} of them can agree with the rows of {}.",
            narrator.constraints(&tables)
        ));
    }
    lines
}

fn about_separator(id: ClusterId, narrator: Narrator) -> Vec<String> {
    let Some(cluster) = narrator
        .plan
        .tree()
        .and_then(|tree| tree.clusters().get(id.index()))
    else {
        return Vec::new();
    };
    vec![
        format!(
            "{} and {} share {{{}}}.",
            capitalised(narrator.cluster(id)),
            narrator.cluster(cluster.parent.unwrap_or_default()),
            narrator.sequence(cluster.separator())
        ),
        format!(
            "Every path from a variable on one side of the tree to one on the other goes through \
             these. So all that the two sides need to tell each other fits in a table on them, \
             whose tuples number at most {}.",
            narrator.network().combinations(cluster.separator())
        ),
    ]
}
