use super::state::TreeStep;
use crate::decomposition::{CliqueStep, Link, Placed};
use crate::engine::{Highlighter, Illustrate, Plan, Structure};
use crate::view::Subject;

impl Illustrate for TreeStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        let Some(Structure {
            induced,
            tree,
            placed,
            ..
        }) = &highlighter.state.plan.structure
        else {
            return highlighter.overview();
        };
        match *self {
            Self::Clique(CliqueStep::Maximal(var) | CliqueStep::Contained(var)) => {
                highlighter.var(var);
                highlighter.clique(&[induced.parents(var), &[var]].concat());
                highlighter.highlight.cluster = Some(tree.home(var));
            }
            Self::Linked(Link(child)) => {
                highlighter.cluster(child);
                highlighter.highlight.edges.clear();
                highlighter.clique(tree[child].separator());
                highlighter.highlight.link = Some(child);
            }
            Self::Joined | Self::MadeNice => highlighter.overview(),
            Self::Placed(Placed {
                constraint,
                cluster,
            }) => {
                highlighter.constraint(constraint);
                highlighter.topic(format!(
                    "in {}",
                    highlighter.state.narrator().cluster(cluster)
                ));
                let earlier = placed[cluster].partition_point(|&id| id < constraint);
                highlighter.constraint_cards(&placed[cluster][..earlier]);
            }
        }
    }

    fn topic(&self, plan: &Plan) -> Option<Subject> {
        match *self {
            Self::Clique(CliqueStep::Maximal(var) | CliqueStep::Contained(var)) => {
                Some(Subject::Var(var))
            }
            Self::Linked(Link(cluster)) | Self::Placed(Placed { cluster, .. }) => {
                plan.cluster_topic(cluster)
            }
            Self::Joined | Self::MadeNice => None,
        }
    }

    fn accounts_for(&self, subject: Subject, plan: &Plan) -> bool {
        match *self {
            Self::Clique(CliqueStep::Maximal(var)) => plan
                .tree()
                .is_some_and(|tree| subject == Subject::Cluster(tree.home(var))),
            Self::Placed(placed) => subject == Subject::Constraint(placed.constraint),
            Self::Clique(CliqueStep::Contained(_))
            | Self::Linked(_)
            | Self::Joined
            | Self::MadeNice => false,
        }
    }
}
