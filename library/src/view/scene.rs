//! What a run has established so far: tables, messages, values, and marks on the graph.
//!
//! A step alters the scene only by swapping values into it, and what it swaps out is logged.
//! Swapping those back restores the scene exactly, so no step needs code of its own to be undone.

use std::any::{Any, TypeId};
use std::collections::VecDeque;
use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::search_node::SearchNode;
use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};
use crate::decomposition::dual;
use crate::graph::spanning::Grown;
use crate::inference::Snapshot;
use crate::inference::consistency::arc::Queue;
use crate::inference::consistency::{Check, Complete, Narrowing};
use crate::network::ValueSet;

/// How much of the structure the run has built. The rest of it is shown as a preview.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reached {
    /// Variables that have their place in the ordering.
    pub ordered: usize,
    /// Variables, from the last, whose clique has been looked at.
    pub examined: usize,
    /// Clusters, from the root, that are joined to their parent.
    pub linked: usize,
    /// Constraints, from the first, that are in their cluster.
    pub placed: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VertexMark {
    /// Waiting for its turn.
    Queued,
    /// Taken out of the graph.
    Removed,
    /// Out of the graph because it will be given a value.
    Conditioned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeMark {
    Redundant,
    /// The tree does not imply it.
    Failed,
    Kept,
    /// Its constraints were given up.
    Dropped,
    /// No constraint makes it any more, so it is not drawn.
    Gone,
}

/// Relations on pairs that stand in for the network's own. `None` if they are too large to show.
#[derive(Clone, Debug)]
pub struct Projections(pub Option<Arc<Complete>>);

/// Declares each field of the scene together with the `Change` that sets it.
macro_rules! scene {
    (
        values { $($(#[$value_doc:meta])* $value:ident: $value_type:ty => $set:ident,)* }
        maps { $($(#[$map_doc:meta])* $map:ident[$key:ty]: $item:ty => $put:ident,)* }
    ) => {
        #[derive(Clone, Debug, Default)]
        pub struct Scene {
            $($(#[$value_doc])* pub $value: $value_type,)*
            $($(#[$map_doc])* pub $map: FxHashMap<$key, $item>,)*
        }

        /// A new value for a field, or for one entry of a map; `None` removes the entry.
        #[derive(Debug)]
        pub enum Change {
            Whole(Box<Scene>),
            $($set($value_type),)*
            $($put($key, Option<$item>),)*
        }

        impl Scene {
            /// Makes the change, and returns the one that undoes it.
            pub fn swap(&mut self, change: Change) -> Change {
                use std::mem::replace;
                match change {
                    Change::Whole(scene) => Change::Whole(Box::new(replace(self, *scene))),
                    $(Change::$set(value) => Change::$set(replace(&mut self.$value, value)),)*
                    $(Change::$put(key, item) => Change::$put(key, match item {
                        Some(item) => self.$map.insert(key, item),
                        None => self.$map.remove(&key),
                    }),)*
                }
            }
        }
    };
}

scene! {
    values {
        reached: Reached => Reached,
        /// Arcs that wait to be revised.
        queue: Option<Arc<Queue>> => Queue,
        projections: Option<Projections> => Projections,
/// The number of nodes in `search_path`.
search_depth: usize => SearchDepth,
    }
    maps {
        /// Edges that the run has added or constrained, each with the variable that caused it.
        fill[Edge]: VarId => Fill,
        /// Parents that replace those of the induced graph.
        parents[VarId]: Arc<[VarId]> => Parents,
        vertices[VarId]: VertexMark => Vertex,
        edges[Edge]: EdgeMark => Edge,
        weights[Edge]: f64 => Weight,
        /// A spanning tree, by the variable that each edge brought in.
        spanning_tree[VarId]: Grown => SpanningTree,
        /// Arcs of the dual graph: true if in a spanning tree, false if removed.
        arcs[dual::Arc]: bool => Arc,
        tables[ClusterId]: Snapshot => Table,
        /// Messages towards the root, by sender.
        messages[ClusterId]: Snapshot => Message,
        /// Messages towards the leaves, by receiver.
        replies[ClusterId]: Snapshot => Reply,
        values[VarId]: ValueId => Value,
        /// Arcs that have been revised, and not put back in the queue since.
        consistent[Check]: () => Consistent,
        /// Those that have lost values.
        domains[VarId]: Arc<ValueSet> => Domain,
        /// Those that have lost pairs, each with the variable of its rows.
        relations[Edge]: (VarId, Arc<Narrowing>) => Relation,
        /// The way from a search tree's root to its newest node, each with its finished children.
search_path[usize]: Arc<SearchNode> => SearchPath,
/// For the parts that start at each variable, how many were cached and how many recalled.
cache_use[VarId]: (u64, u64) => CacheUse,
/// For each bucket that has been processed, the variables that each of its messages is on.
mini_buckets[VarId]: Arc<[Vec<VarId>]> => MiniBuckets,
/// What only one family understands, by its type. See [`Scene::state`].
        states[TypeId]: Arc<dyn Any + Send + Sync> => State,
    }
}

impl Scene {
    /// With the whole tree built on so many variables, and no value looked at.
    pub fn of_structure(count: usize) -> Self {
        let reached = Reached {
            ordered: count,
            examined: count,
            linked: count + 1,
            placed: 0,
        };
        Self {
            reached,
            ..Self::default()
        }
    }

    /// A family's own state, if it has set one of this type.
    pub fn state<T: Any>(&self) -> Option<&T> {
        self.states.get(&TypeId::of::<T>())?.downcast_ref()
    }

    pub fn is_placed(&self, constraint: ConstraintId) -> bool {
        constraint.index() < self.reached.placed
    }

    pub fn is_alive(&self, var: VarId, value: ValueId) -> bool {
        self.domains
            .get(&var)
            .is_none_or(|domain| domain.contains(value.index()))
    }

    pub fn has_mark(&self, var: VarId, mark: VertexMark) -> bool {
        self.vertices.get(&var) == Some(&mark)
    }

    /// The variables with this mark, in no order.
    pub fn marked(&self, mark: VertexMark) -> impl Iterator<Item = VarId> {
        self.vertices
            .iter()
            .filter(move |entry| *entry.1 == mark)
            .map(|(&var, _)| var)
    }

    pub fn is_in_spanning_tree(&self, edge: Edge) -> bool {
        let joins = |end| {
            self.spanning_tree
                .get(end)
                .is_some_and(|link| link.edge() == edge)
        };
        edge.ends().iter().any(joins)
    }

    /// Whether `parents` joins the two.
    pub fn is_parent_edge(&self, a: VarId, b: VarId) -> bool {
        let has_parent = |child, parent| {
            self.parents
                .get(&child)
                .is_some_and(|parents| parents.contains(&parent))
        };
        has_parent(a, b) || has_parent(b, a)
    }
}

/// A scene that logs how to undo each change.
pub struct SceneEditor<'a> {
    scene: &'a mut Scene,
    undo_log: &'a mut VecDeque<Change>,
    /// The number of the step that is being applied.
    pub step: usize,
}

impl<'a> SceneEditor<'a> {
    pub fn new(scene: &'a mut Scene, undo_log: &'a mut VecDeque<Change>, step: usize) -> Self {
        Self {
            scene,
            undo_log,
            step,
        }
    }

    pub fn change(&mut self, change: Change) {
        self.undo_log.push_back(self.scene.swap(change));
    }

    pub fn set_state<T: Any + Send + Sync>(&mut self, state: T) {
        self.change(Change::State(TypeId::of::<T>(), Some(Arc::new(state))));
    }

    pub fn reach(&mut self, advance: impl FnOnce(&mut Reached)) {
        let mut reached = self.reached;
        advance(&mut reached);
        self.change(Change::Reached(reached));
    }

    /// For a method that builds its tree on `count` variables in one go.
    pub fn reach_whole_tree(&mut self, count: usize) {
        self.change(Change::Reached(Reached {
            examined: count,
            linked: count + 1,
            placed: usize::MAX,
            ..self.reached
        }));
    }

    pub fn mark(&mut self, var: VarId, mark: VertexMark) {
        self.change(Change::Vertex(var, Some(mark)));
    }

    /// Empties one of the maps, as in `scene.clear(|scene| &scene.arcs, Change::Arc)`.
    pub fn clear<K: Copy, V>(
        &mut self,
        map: fn(&Scene) -> &FxHashMap<K, V>,
        change: fn(K, Option<V>) -> Change,
    ) {
        let keys: Vec<K> = map(self.scene).keys().copied().collect();
        for key in keys {
            self.change(change(key, None));
        }
    }
}

impl Deref for SceneEditor<'_> {
    type Target = Scene;

    fn deref(&self) -> &Scene {
        self.scene
    }
}
