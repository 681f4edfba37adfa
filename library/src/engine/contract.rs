//! What a method gives the engine, and what the engine gives a method.
//!
//! A [`Method`] is a row of facts and functions. Its `run` function calls the algorithms, which
//! report steps to a [`Run`]. Each step says, through four traits, what it changes, how it is put
//! into words, what it lights up, and what a student can be asked about it. Nothing has a default,
//! so a part that is left out does not compile.
//!
//! These types refer to one another, so they are declared together. Their functions are in the
//! files that are named after them.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use super::facts::{Advice, Nodes, OrderingUse, Reasoning, Task};
use super::instance::Instance;
use super::options::Options;
use super::plan::Plan;
use super::update::Update;
use crate::base::{Budget, ClusterId, Limits, Stop, ValueId, VarId};
use crate::formats::OrderChoice;
use crate::inference::{Count, Finding, Known, Marginals, Merit, Scaled, Snapshot};
use crate::view::{Highlight, Pane, Presentation, Question, Scene, SceneEditor, Subject};

pub struct Method {
    /// As in files and on the command line. No two methods share one.
    pub name: &'static str,
    /// As in prose.
    pub title: &'static str,
    pub summary: &'static str,
    /// The heading that it is listed under.
    pub family: &'static str,
    /// The first is the one that shows the method best. Empty if it has a purpose of its own.
    pub tasks: &'static [Task],
    pub ordering: OrderingUse,
    pub nodes: Nodes,
    pub reasoning: Reasoning,
    /// Its tables and messages are those of the tree on show, so a query can take updates.
    pub works_on_its_tree: bool,
    /// It reads the setup's `width`.
    pub takes_width: bool,
    pub advice: Advice,
    /// The phases that `run` begins, in order. A run may end early.
    pub phases: fn(&Instance, &Setup) -> Vec<Phase>,
    /// The ordering that `run` will follow, with its widths. This must be quick.
    pub outline: fn(&Instance, &Setup, &Budget) -> Result<Plan, Stop>,
    /// Adds to the outline all else that the panes preview, such as the tree.
    pub complete: fn(Plan, &Instance, &Setup, &Budget) -> Result<Plan, Stop>,
    /// The pipeline. The explorer and the command line both call this.
    pub run: fn(&mut Run) -> Result<Answer, Halt>,
    pub present: Present,
    pub controls: Controls,
}

/// Changes how the panes present the scene.
pub type Present = for<'a> fn(RunState<'a>, &mut Presentation<'a>);

/// A stretch of a run. Families share phases, and two with one name count as the same.
pub type Phase = &'static PhaseInfo;

pub struct PhaseInfo {
    /// As in lessons and traces.
    pub name: &'static str,
    pub title: &'static str,
    pub short_title: &'static str,
    /// What the phase sets out to do.
    pub introduction: fn(Narrator) -> String,
    /// The first line is the loop, or the heading.
    pub pseudocode: fn(&Setup) -> &'static [&'static str],
    /// The two panes that matter, the one that matters most first.
    pub panes: [Pane; 2],
    pub present: Present,
    /// Clears away what earlier phases left and this one does not want.
    pub begin: fn(&mut SceneEditor, &Plan),
}

/// Everything that decides a run, apart from the network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    pub method: &'static Method,
    /// Ignored by a method that has a purpose of its own.
    pub task: Task,
    pub order: OrderChoice,
    /// The induced width to aim for, if the user gave one.
    pub width: Option<usize>,
    /// The families' own options.
    pub options: Options,
    /// Choices that the user has taken from the algorithms. They name variables, so an edit of the
    /// network clears them.
    pub by_hand: Options,
    pub updates: Vec<Update>,
}

pub type Post<'a> = &'a (dyn Fn(Finding) + Sync);

/// A run in progress: what to work on, and where to report.
pub struct Run<'a> {
    pub instance: &'a Instance,
    pub setup: &'a Setup,
    pub budget: &'a Budget,
    /// `None` if nobody watches. No step is built then.
    pub(super) listener: Option<&'a mut dyn FnMut(Step)>,
    /// Is told what is proved on the way, in case the answer never comes.
    pub post: Post<'a>,
    /// Present in a live query. Asking for the next may block until the user makes one.
    pub(super) updates: Option<&'a mut dyn Iterator<Item = Update>>,
    /// To be announced with the next phase.
    pub(super) new_stage: Option<Arc<Stage>>,
    /// The stage that this run began as, if it is watched and was handed over to.
    pub(super) stage: Option<Arc<Stage>>,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// With a stage if another method takes over here.
    Begin(Phase, Option<Arc<Stage>>),
    Family(Arc<dyn FamilyStep>),
    Done(Arc<Result<Answer, Failure>>),
}

/// The part of a run that one method has handed over to another. It starts from an empty scene.
#[derive(Debug)]
pub struct Stage {
    /// The network that it works on, if that is not the user's but one derived from it.
    pub derived: Option<Arc<Instance>>,
    pub setup: Setup,
    pub plan: Arc<Plan>,
    /// Those of both methods.
    pub phases: Vec<Phase>,
}

/// The steps of one family, usually an enum over those that its algorithms report.
pub trait FamilyStep: Apply + Explain + Illustrate + Predict + Any + Debug + Send + Sync {}

impl<S: Apply + Explain + Illustrate + Predict + Any + Debug + Send + Sync> FamilyStep for S {}

/// What a step does to the scene.
pub trait Apply {
    /// The editor logs each change, which is all that undoing needs.
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan);

    fn kind(&self) -> StepKind;

    /// Roughly the heap memory that remembering the step keeps alive. The budget accounts for
    /// large tables.
    fn heap_bytes(&self) -> usize;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Ordinary,
    /// A revision or a test that found nothing, and so may be skipped.
    Idle,
    /// It says what a phase has achieved.
    Summary,
    /// It makes the setup's update of this index.
    Update(usize),
}

/// A step in words.
pub trait Explain {
    /// With the real names and values, and the reason.
    fn sentence(&self, narrator: Narrator) -> String;

    /// The line of the phase's pseudocode that it carries out, from 0.
    fn pseudocode_line(&self, phase: Phase) -> Option<usize>;

    /// What a handout prints under the sentence.
    fn listing<'a>(&'a self, plan: &'a Plan) -> Option<Listing<'a>>;
}

pub enum Listing<'a> {
    Table(&'a [VarId], &'a Snapshot),
    /// A cluster's product, and then the message that is made of it.
    Elimination([(&'a [VarId], &'a Snapshot); 2]),
    /// Each variable's parents in the induced graph.
    Parents,
}

/// What a step is about.
pub trait Illustrate {
    fn highlight(&self, highlighter: &mut Highlighter);

    /// The variable or the edge by which a lesson finds the step, even under another ordering.
    fn topic(&self, plan: &Plan) -> Option<Subject>;

    /// Whether this is the step to show someone who asks why `subject` is as it is.
    fn accounts_for(&self, subject: Subject, plan: &Plan) -> bool;
}

pub trait Predict {
    /// What a student could work out about the step from the screen just `before` it.
    fn question(&self, before: RunState) -> Option<Question>;
}

#[derive(Clone, Debug)]
pub enum Answer {
    /// A value for each variable, or `None` if it is proved that there is no solution.
    Solution(Option<Vec<ValueId>>),
    Count(Count),
    /// The count, unless it was not wanted, and the solutions' total weight.
    Weighed(Option<Count>, Scaled),
    Optimum(Vec<ValueId>, Merit),
    Marginals(Arc<Marginals>),
    Conclusion(Arc<dyn Conclusion>),
}

/// An ending that is peculiar to one family.
pub trait Conclusion: Any + Debug + Send + Sync {
    fn sentence(&self, narrator: Narrator) -> String;
    fn highlight(&self, highlighter: &mut Highlighter);
    fn apply(&self, scene: &mut SceneEditor);
    fn tone(&self) -> Tone;
}

/// What kind of news an ending is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Positive,
    /// The answer is no, or none.
    Negative,
    /// The method set out to give bounds, and has.
    Partial,
    /// The method ran to its end without settling the question.
    Impasse,
    Failure,
}

/// Why a run has no answer.
#[derive(Clone, Debug)]
pub enum Failure {
    Limit {
        stop: Stop,
        limits: Limits,
        method: &'static Method,
        /// The cluster that was being worked on, with its variables.
        cluster: Option<(ClusterId, Vec<VarId>)>,
    },
    /// The file gave only a graph or a hypergraph.
    NoValues {
        /// The run has built its tree, which is all that can be done with such a file.
        has_tree: bool,
    },
    /// The method does not apply to this network.
    Unsuitable {
        message: String,
        culprit: Option<Subject>,
    },
    /// The method applies, but refuses a network of this size.
    TooLarge(String),
    /// One of the limits above, and what had been proved by then.
    Unfinished(Box<Failure>, Arc<Known>),
}

/// The error of a pipeline. It lets `?` pass on a bare stop, which becomes a failure at the end.
pub enum Halt {
    Stopped(Stop),
    Failed(Failure),
}

/// One place in one run: all that a screen is drawn from.
#[derive(Clone, Copy)]
pub struct RunState<'a> {
    pub instance: &'a Instance,
    /// The setup, plan and phases are those of the stage, if another method has taken over.
    pub setup: &'a Setup,
    pub plan: &'a Arc<Plan>,
    pub phases: &'a [Phase],
    pub scene: &'a Scene,
    pub step: &'a Step,
    pub phase: Phase,
    pub number: usize,
    /// The number of the last step, once it is known.
    pub last: Option<usize>,
}

/// Puts variables, constraints and clusters into words.
#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub instance: &'a Instance,
    pub setup: &'a Setup,
    pub plan: &'a Plan,
    /// The most items that a list spells out.
    pub limit: usize,
}

/// Builds the highlight of a step or a selection.
pub struct Highlighter<'a> {
    pub state: RunState<'a>,
    pub highlight: Highlight,
}

/// What the keys do whose meaning depends on the method. An error tells the user why a key does
/// not apply.
#[derive(Clone, Copy)]
pub struct Controls {
    /// What can be chosen by hand just now.
    pub by_hand: fn(RunState) -> Result<&'static Menu, &'static str>,
    /// The method's own options.
    pub options: Result<&'static Menu, &'static str>,
    pub next_width: fn(Switch) -> Result<Setup, &'static str>,
    /// Turns on or off the work that settles an open verdict, and says which it did.
    pub settle: fn(Switch) -> Result<(Setup, &'static str), &'static str>,
}

/// What a key that changes the setup has to go by.
#[derive(Clone, Copy)]
pub struct Switch<'a> {
    pub instance: &'a Instance,
    pub setup: &'a Setup,
    /// `None` while it is being made.
    pub plan: Option<&'a Plan>,
    /// The least induced width found for the whole network.
    pub best_width: Option<usize>,
}

/// A list to choose from by hand.
pub struct Menu {
    pub title: &'static str,
    pub advice: &'static str,
    /// The setup is the newest, which the state may not have caught up with.
    pub items: fn(RunState, &Setup) -> Vec<MenuItem>,
    /// Reads a choice that is typed in full.
    pub parse: Option<ParseChoice>,
    /// The choice concerns the next step, which is then taken.
    pub takes_step: bool,
}

type ParseChoice = fn(&str, &Instance, &Setup) -> Result<Setup, String>;

pub struct MenuItem {
    pub label: String,
    pub detail: String,
    pub is_chosen: bool,
    pub setup: Setup,
}
