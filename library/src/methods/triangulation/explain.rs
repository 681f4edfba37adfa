use super::state::TriangulationStep;
use crate::base::text::counted;
use crate::base::{Edge, VarId};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::graph::FillStep;

impl Explain for TriangulationStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match *self {
            Self::Fill(FillStep::NoneNeeded(var)) => none_needed(var, narrator),
            Self::Fill(FillStep::Added { child, edge }) => added(child, edge, narrator),
            Self::Triangulated => triangulated(narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Fill(FillStep::NoneNeeded(_)) => Some(1),
            Self::Fill(FillStep::Added { .. }) => Some(2),
            Self::Triangulated => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        match self {
            Self::Fill(_) => None,
            Self::Triangulated => Some(Listing::Parents),
        }
    }
}

fn none_needed(var: VarId, narrator: Narrator) -> String {
    let name = narrator.name(var);
    match narrator.plan.parents(var) {
        [] => format!("{name} has no parents, so there is nothing to connect."),
        [parent] => format!(
            "{name} has one parent, {}, so there is nothing to connect.",
            narrator.name(*parent)
        ),
        parents => format!(
            "The parents of {name} ({}) are already adjacent: no fill edge is needed.",
            narrator.sequence(parents)
        ),
    }
}

fn added(child: VarId, edge: Edge, narrator: Narrator) -> String {
    let (name, ends) = (narrator.name(child), narrator.names(&edge.ends()));
    let reason = match narrator.plan.parents(child) {
        [_, _] => format!("{name} has two parents, {ends}, and they are not adjacent"),
        parents => format!(
            "Of the {} parents of {name} ({}), {ends} are not adjacent",
            parents.len(),
            narrator.sequence(parents)
        ),
    };
    format!("{reason}: add the fill edge {}.", narrator.edge(edge))
}

fn triangulated(narrator: Narrator) -> String {
    let profile = &narrator.plan.profile;
    let result = match profile.fill {
        0 => "The graph was already chordal, and this ordering needs no fill".into(),
        fill => format!("With {} the graph is chordal", counted(fill, "fill edge")),
    };
    let mut text = format!(
        "{result}. The induced width is {}: the most parents that any variable now has.",
        profile.induced_width
    );
    if narrator.instance.has_values() {
        text += &format!(
            " No table can have more tuples than {}.",
            profile.largest_table
        );
    }
    text
}
