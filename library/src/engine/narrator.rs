//! The phrases that every family's sentences are made of.

use itertools::Itertools;

use super::contract::{Narrator, Setup};
use super::facts::{Nodes, Task};
use super::instance::Instance;
use super::plan::Plan;
use crate::base::text::{counted, grouped, listed, scientific, shortened};
use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};
use crate::decomposition::Tree;
use crate::inference::consistency::{Against, Check};
use crate::inference::{Count, Merit};
use crate::network::{Network, Scoring, Sense};
use crate::search::{Cause, Decision, Test};
use crate::view::Subject;

impl<'a> Narrator<'a> {
    pub fn new(instance: &'a Instance, setup: &'a Setup, plan: &'a Plan) -> Self {
        Self {
            instance,
            setup,
            plan,
            limit: 12,
        }
    }

    /// Cuts lists at `limit` items, even if that makes them longer than before.
    pub fn brief(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Cuts lists at `limit` items, unless they are cut shorter already.
    pub fn at_most(self, limit: usize) -> Self {
        self.brief(self.limit.min(limit))
    }

    pub fn network(&self) -> &'a Network {
        self.instance.network()
    }

    pub fn name(&self, var: VarId) -> &'a str {
        self.network().name(var)
    }

    /// `A, B and C`.
    pub fn names(&self, vars: &[VarId]) -> String {
        listed(vars.iter().map(|&var| self.name(var)), self.limit)
    }

    /// `A, B, C`.
    pub fn sequence(&self, vars: &[VarId]) -> String {
        sequence(self.network(), vars, self.limit)
    }

    /// `A–B`.
    pub fn edge(&self, edge: Edge) -> String {
        edge.ends().map(|end| self.name(end)).join("–")
    }

    pub fn edges(&self, edges: &[Edge]) -> String {
        listed(edges.iter().map(|&edge| self.edge(edge)), self.limit)
    }

    /// `A–B–C`.
    pub fn path(&self, path: &[VarId]) -> String {
        let names = path.iter().map(|&var| self.name(var)).collect_vec();
        let kept = self.limit.max(3) - 1;
        if names.len() <= kept + 1 {
            names.join("–")
        } else {
            format!("{}–…–{}", names[..kept].join("–"), names[names.len() - 1])
        }
    }

    /// `5 variables · 7 edges`.
    pub fn graph_size(&self) -> String {
        let graph = &self.instance.graph;
        format!(
            "{} · {}",
            counted(graph.len(), "variable"),
            counted(graph.edge_count(), "edge")
        )
    }

    /// `A = 1`, `A ≠ 1`, or `A ≤ 3`. Where the domain is in no order of size, `A up to red`.
    pub fn decision(&self, Decision { var, test }: Decision) -> String {
        let is_ascending = self.network().domain(var).is_ascending();
        let (sign, value) = match test {
            Test::Is(value) => ("=", value),
            Test::IsNot(value) => ("≠", value),
            Test::UpTo(value) => (if is_ascending { "≤" } else { "up to" }, value),
            Test::Above(value) => (if is_ascending { ">" } else { "after" }, value),
        };
        format!(
            "{} {sign} {}",
            self.name(var),
            self.network().value(var, value)
        )
    }

    /// What removed values, or found a dead end.
    pub fn cause(&self, cause: Cause) -> String {
        match cause {
            Cause::Decision => "its domain".into(),
            Cause::Constraint(id) | Cause::Pair(id, _) => self.constraint(id),
            Cause::Learned(_) => "a learned nogood".into(),
            Cause::Costs => "the bound".into(),
        }
    }

    /// Whether the file maximises an objective, of which the costs are the negated parts.
    pub fn negates_costs(&self) -> bool {
        self.network().objective == Some(Sense::Maximize)
    }

    /// What is optimised.
    pub fn merit_word(&self) -> &'static str {
        if self.network().objective.is_some() {
            "objective"
        } else {
            self.weight_word()
        }
    }

    /// A cost or a weight, or the value of the file's objective.
    pub fn merit(&self, merit: Merit) -> String {
        merit_text(self.network(), merit)
    }

    /// `cost is at least 3`.
    pub fn no_better_than(&self, bound: Merit) -> String {
        let side = if matches!(bound, Merit::Weight(_)) || self.negates_costs() {
            "most"
        } else {
            "least"
        };
        format!(
            "{} is at {side} {}",
            self.merit_word(),
            self.merit(bound.generous())
        )
    }

    /// `1, 2 and 3`: some of one variable's values.
    pub fn values(&self, var: VarId, values: &[ValueId]) -> String {
        let value = |&value: &ValueId| self.network().value(var, value);
        listed(values.iter().map(value), self.limit)
    }

    /// `A = 1 and B = 2`.
    pub fn assignment(&self, vars: &[VarId], values: &[ValueId]) -> String {
        let equation =
            |(&var, &value)| format!("{} = {}", self.name(var), self.network().value(var, value));
        listed(vars.iter().zip(values).map(equation), self.limit)
    }

    /// `(1, 2)`, or one value alone.
    pub fn tuple(&self, vars: &[VarId], values: &[ValueId]) -> String {
        let value = |(&var, &value)| self.network().value(var, value);
        let text = vars.iter().zip(values).map(value).join(", ");
        if vars.len() == 1 {
            text
        } else {
            format!("({text})")
        }
    }

    pub fn constraint(&self, id: ConstraintId) -> String {
        let constraint = &self.network().constraints()[id];
        let label = shortened(&constraint.label(self.network()), 12 + 6 * self.limit);
        if constraint.name.is_some() {
            format!("\"{label}\"")
        } else {
            label
        }
    }

    pub fn constraints(&self, ids: &[ConstraintId]) -> String {
        listed(ids.iter().map(|&id| self.constraint(id)), self.limit.min(4))
    }

    /// `R(A,B)`: all that is known of the pair.
    pub fn relation(&self, a: VarId, b: VarId) -> String {
        format!("R({},{})", self.name(a), self.name(b))
    }

    /// `A→B`: the values of A need support in B. For a constraint that is on no pair,
    /// `A against A < 3`.
    pub fn arc(&self, Check { var, against }: Check) -> String {
        match against {
            Against::Var(other) => format!("{}→{}", self.name(var), self.name(other)),
            Against::Constraint(id) => {
                format!(
                    "{} against {}",
                    self.name(var),
                    self.brief(2).constraint(id)
                )
            }
        }
    }

    /// `cluster 2`, or `bucket A`.
    pub fn cluster(&self, id: ClusterId) -> String {
        let cluster = self
            .plan
            .tree()
            .and_then(|tree| tree.clusters().get(id.index()));
        match cluster.and_then(|cluster| cluster.own().first()) {
            Some(&var) if self.setup.method.uses_buckets() => format!("bucket {}", self.name(var)),
            _ if self.setup.method.nodes == Nodes::Nice => format!("node {}", id.0 + 1),
            _ => format!("cluster {}", id.0 + 1),
        }
    }

    /// `cluster 2 {C, D, A}`.
    pub fn cluster_with_vars(&self, id: ClusterId, tree: &Tree) -> String {
        format!(
            "{} {{{}}}",
            self.cluster(id),
            self.sequence(tree[id].vars())
        )
    }

    /// `R(C,D)`: the constraint that a bucket records, or the message that a cluster sends.
    pub fn message(&self, from: ClusterId, tree: &Tree) -> String {
        let letter = match self.weight_word() {
            _ if self.setup.task == Task::Solve => "R",
            "count" => "N",
            "cost" => "h",
            _ => "W",
        };
        let scope = self.at_most(6).sequence(tree[from].separator());
        format!("{letter}({})", scope.replace(", ", ","))
    }

    /// What the number beside a message's tuple is.
    pub fn weight_word(&self) -> &'static str {
        match (self.setup.task, self.network().scoring()) {
            (_, Some(Scoring::Weights)) => "weight",
            (Task::Optimize, _) => "cost",
            _ => "count",
        }
    }

    /// What comes of combining the tables in a bucket.
    pub fn product_word(&self) -> &'static str {
        match self.weight_word() {
            _ if self.setup.task == Task::Solve => "join",
            "cost" => "sum",
            _ => "product",
        }
    }

    /// `6 of the 9 tuples`.
    pub fn share(&self, len: usize, vars: &[VarId]) -> String {
        let noun = if vars.len() == 1 { "value" } else { "tuple" };
        let all = self.network().combinations(vars);
        match len as u64 {
            0 => format!("no {noun}"),
            1 if all.saturated() == 1 => format!("the one {noun}"),
            len if len == all.saturated() => format!("all {all} {noun}s"),
            len => format!("{} of the {all} {noun}s", grouped(len)),
        }
    }

    /// `exactly 18 things`, or a rounded figure when the digits would not fit a sentence.
    pub fn quantity(&self, digits: &str, noun: &str) -> String {
        if digits.len() <= 24.max(self.limit * 4) {
            format!("exactly {}", counted(digits, noun))
        } else {
            format!(
                "about {} {noun}s, a number of {} digits",
                scientific(digits),
                grouped(digits.len())
            )
        }
    }

    /// `exactly 18 solutions`.
    pub fn solutions(&self, count: &Count) -> String {
        self.quantity(&count.to_string(), "solution")
    }

    pub fn subject(&self, subject: Subject) -> String {
        match subject {
            Subject::Var(var) => self.name(var).to_string(),
            Subject::Node(step) => format!("the node of step {step}"),
            Subject::Edge(edge) => self.edge(edge),
            Subject::Cluster(id) => self.cluster(id),
            Subject::Separator(id) => format!("the separator of {}", self.cluster(id)),
            Subject::Constraint(id) => self.constraint(id),
            Subject::Value(var, value) => self.assignment(&[var], &[value]),
            Subject::Pair(edge, values) => self.assignment(&edge.ends(), &values),
        }
    }
}

pub(super) fn sequence(network: &Network, vars: &[VarId], limit: usize) -> String {
    let names = vars.iter().take(limit).map(|&var| network.name(var));
    names.chain((vars.len() > limit).then_some("…")).join(", ")
}

pub(super) fn merit_text(network: &Network, merit: Merit) -> String {
    match merit {
        Merit::Cost(cost) => network
            .objective_at(cost)
            .unwrap_or(network.cost(cost))
            .to_string(),
        Merit::Weight(weight) => weight.to_string(),
    }
}

/// A whole number in full, and any other to two places.
pub fn edge_weight(weight: f64) -> String {
    if weight.fract() == 0.0 {
        weight.to_string()
    } else {
        format!("{weight:.2}")
    }
}
