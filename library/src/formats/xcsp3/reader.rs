//! The state of reading one instance. Each kind of element adds its methods in a file of its own.

use std::rc::Rc;
use std::sync::Arc;

use roxmltree::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::VarId;
use crate::formats::diagnostic::find_variable;
use crate::formats::document::Notices;
use crate::formats::{Builder, Read};
use crate::network::{Domain, Value};

/// A table's tuples. `None` is `*`.
pub(super) type Rows = Vec<Vec<Option<Value>>>;

#[derive(Default)]
pub(super) struct Reader {
    pub builder: Builder,
    pub notices: Notices,
    pub arrays: FxHashMap<String, Array>,
    /// By the id of the `<var>`, `<array>` or `<domain>` that gave them, for `as` to refer to.
    pub domains: FxHashMap<String, Domain>,
    /// All those of the domains so far.
    pub symbols: FxHashSet<Arc<str>>,
    /// With its element, so that a group parses its shared table only once.
    pub last_table: Option<(NodeId, Rc<Rows>)>,
}

pub(super) struct Array {
    pub sizes: Vec<usize>,
    /// The element that has its domains.
    pub model: NodeId,
}

impl Reader {
    pub fn var(&self, name: &str) -> Read<VarId> {
        find_variable(name, &self.builder.network)
    }

    pub fn vars(&self, names: &[String]) -> Read<Vec<VarId>> {
        names.iter().map(|name| self.var(name)).collect()
    }
}
