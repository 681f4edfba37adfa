//! A lower bound from a minor that is too wide and yet small enough to solve exactly, after
//! Tamaki's contraction-recursive algorithm (IPEC 2023).
//!
//! To show that the treewidth is above k, contract edges until the minor plainly has an ordering of
//! width k. Then undo them one by one, and mend the ordering each time. Where it cannot be mended,
//! that edge was *vital*: keep it, and go down another way. Now and then the minor at hand is given
//! to the exact solver.
//!
//! All of that only steers. A bound is claimed when the exact solver has run to its end on a minor,
//! and at no other time.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::bags::Bags;
use super::blocks;
use super::minor_stack::MinorStack;
use super::objective::Objective;
use super::regions::{self, Attempt, Reach};
use crate::base::{Budget, Edge, Silent, Stop, VarId};
use crate::graph::{Graph, Groups, Heuristic, LowerBound, Minor, Ordering, Profile, Reason};

/// The most vertices to start from.
pub const MOST_VERTICES: usize = 512;

/// The work for mending an ordering. Each vital edge found in that minor adds as much again.
const MENDING_WORK: u64 = 4_000_000;

/// Mending also gets one part in so many of all the work so far, so that it fails ever less.
const MENDING_PARTS: u64 = 100;

/// The work before the exact solver is first tried.
const FIRST_EXACT_WORK: u64 = 20_000_000;

/// What the search has come to.
pub enum Verdict {
    Wider(LowerBound),
    /// An ordering of the whole graph that has the width in question.
    Reached(Ordering),
    /// The contractions that it started from have lost too much.
    BadStart,
}

pub struct Contraction {
    /// For each vertex that the stack started with, those of the graph that it stands for.
    start: Groups,
    is_whole: bool,
    /// For the vertices that the stack started with.
    objective: Objective,
    minor: MinorStack,
    /// The width in question.
    pub width: usize,
    /// Each with the depth of the minor in which it was found. It is vital below that too.
    vital: Vec<(usize, Edge)>,
    /// On the way up, an ordering of the minor that has that width.
    narrow: Option<Vec<VarId>>,
    work: u64,
    /// The exact solver's turn comes when `work` reaches this.
    exact_due: u64,
}

/// What one look at a minor has shown.
enum Finding {
    Narrow(Ordering),
    Wide,
    Nothing,
}

impl Contraction {
    /// A graph of over `size` vertices is first contracted to that, greedily and for good.
    pub fn new(
        graph: &Graph,
        objective: &Objective,
        width: usize,
        size: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut greedy = Minor::new(graph, |_| rng.u32(..));
        budget.spend(20 * graph.edge_count())?;
        while greedy.len() > size {
            greedy.contract(budget)?;
        }
        let start = greedy.groups();
        Ok(Self {
            objective: objective.of_minor(&start),
            start,
            is_whole: greedy.len() == graph.len(),
            minor: MinorStack::new(&greedy.graph()),
            width,
            vital: Vec::new(),
            narrow: None,
            work: 0,
            exact_due: FIRST_EXACT_WORK,
        })
    }

    /// Goes one level down or up.
    pub fn step(&mut self, rng: &mut Rng, budget: &Budget) -> Result<Option<Verdict>, Stop> {
        let before = budget.progress().work;
        budget.spend(self.minor.work_of_a_pass())?;
        let finding = match self.narrow.take() {
            Some(vars) => match self.minor.undo() {
                Some(edge) => self.mend(vars, edge, rng, budget)?,
                None if self.is_whole => return Ok(Some(Verdict::Reached(Ordering::new(vars)))),
                None => return Ok(Some(Verdict::BadStart)),
            },
            None => self.descend(rng, budget)?,
        };
        self.work += budget.progress().work - before;
        match finding {
            Finding::Narrow(ordering) => self.narrow = Some(self.minor.named(&ordering)),
            Finding::Wide => {
                return Ok(Some(Verdict::Wider(LowerBound {
                    width: self.width + 1,
                    reason: Reason::Exhausted(self.minor.groups().through(&self.start)),
                })));
            }
            Finding::Nothing => {}
        }
        Ok(None)
    }

    /// Contracts one more edge, unless it is time for the exact solver.
    fn descend(&mut self, rng: &mut Rng, budget: &Budget) -> Result<Finding, Stop> {
        let vital: FxHashSet<Edge> = self
            .vital
            .iter()
            .map(|&(_, edge)| self.minor.image(edge))
            .collect();
        let edge = self.minor.safest_edge(|edge| !vital.contains(&edge), rng);
        let Some(edge) = edge.filter(|_| self.work < self.exact_due) else {
            return self.solve(budget);
        };
        self.minor.contract(edge);
        // Min-fill seldom succeeds on a larger minor, and a few levels too many cost little.
        if self.minor.len() <= 5 * self.width + 4 && self.minor.len().is_multiple_of(4) {
            let graph = self.minor.graph();
            let ordering = Heuristic::MinFill.order(&graph, budget, &mut Silent)?;
            if self.is_narrow(&graph, &ordering, budget)? {
                return Ok(Finding::Narrow(ordering));
            }
        }
        Ok(Finding::Nothing)
    }

    /// The exact solver gets about half of all the work, in ever longer turns.
    fn solve(&mut self, budget: &Budget) -> Result<Finding, Stop> {
        let (graph, before) = (self.minor.graph(), budget.progress().work);
        let outcome = budget.attempt(self.work.max(FIRST_EXACT_WORK) / 2, |budget| {
            blocks::narrow_ordering(&graph, &self.minor_objective(), self.width, budget)
        })?;
        self.exact_due = self.work + 2 * (budget.progress().work - before);
        Ok(match outcome {
            Some(Some(ordering)) => Finding::Narrow(ordering),
            Some(None) => Finding::Wide,
            None => Finding::Nothing,
        })
    }

    /// `vars` was narrow until the contraction of `edge` was undone.
    fn mend(
        &mut self,
        mut vars: Vec<VarId>,
        edge: Edge,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Finding, Stop> {
        let depth = self.minor.depth();
        self.vital.retain(|&(found_at, _)| found_at <= depth);
        let ([host, guest], graph) = (edge.ends(), self.minor.graph());
        let place = vars.iter().position(|&var| var == host).unwrap_or(0);
        vars.insert(place, guest);
        let guest_first = self.minor.numbered(&vars);
        vars.swap(place, place + 1);
        let orderings = [guest_first, self.minor.numbered(&vars)];
        for ordering in &orderings {
            if self.is_narrow(&graph, ordering, budget)? {
                return Ok(Finding::Narrow(ordering.clone()));
            }
        }
        let failures = self
            .vital
            .iter()
            .filter(|&&(found_at, _)| found_at == depth)
            .count();
        let work = MENDING_WORK * (failures as u64 + 1) + self.work / MENDING_PARTS;
        let finding = budget.attempt(work, |budget| {
            let objective = self.minor_objective();
            narrow_by_regions(
                Bags::new(&graph, &objective, &orderings[0], budget)?,
                self.width,
                rng,
                budget,
            )
        })?;
        if finding.is_none() {
            self.vital.push((depth, edge));
        }
        Ok(finding.unwrap_or(Finding::Nothing))
    }

    fn minor_objective(&self) -> Objective {
        self.objective.of_minor(&self.minor.groups())
    }

    fn is_narrow(&self, graph: &Graph, ordering: &Ordering, budget: &Budget) -> Result<bool, Stop> {
        let width = match self.objective {
            Objective::Width => Profile::of_widths(graph, ordering).induced_width,
            _ => Bags::new(graph, &self.minor_objective(), ordering, budget)?.width(),
        };
        Ok(width <= self.width)
    }
}

fn narrow_by_regions(
    mut bags: Bags,
    width: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Finding, Stop> {
    bags.tidy(bags.ids().collect(), budget)?;
    while bags.width() > width {
        match regions::narrow(&mut bags, Reach::WholeGraph, rng, budget)? {
            Attempt::Narrowed => {}
            Attempt::Optimal(_) => return Ok(Finding::Wide),
            Attempt::TooLarge => return Ok(Finding::Nothing),
        }
    }
    Ok(Finding::Narrow(bags.ordering()))
}
