//! Typed indices. Each indexes slices and vectors directly.

use std::ops::{Index, IndexMut};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            pub fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids, in order.
            pub fn all(
                count: usize,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count).map(Self::new)
            }
        }

        id!(@index $name, [T]);
        id!(@index $name, Vec<T>);
    };
    (@index $name:ident, $container:ty) => {
        impl<T> Index<$name> for $container {
            type Output = T;
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for $container {
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

id!(
    /// A variable, or its vertex in a graph. Ids follow the file's order.
    VarId
);
id!(
    /// A place in one variable's domain.
    ValueId
);
id!(
    /// A constraint, in the file's order.
    ConstraintId
);
id!(
    /// A node of a tree decomposition. A parent's id is below its children's.
    ClusterId
);

/// An unordered pair of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge(VarId, VarId);

impl Edge {
    pub fn new(a: VarId, b: VarId) -> Self {
        Self(a.min(b), a.max(b))
    }

    /// Both ends, in the file's order.
    pub fn ends(self) -> [VarId; 2] {
        [self.0, self.1]
    }

    pub fn touches(self, var: VarId) -> bool {
        self.0 == var || self.1 == var
    }
}
