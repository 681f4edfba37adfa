//! UAI models, and their evidence files. Variable i is `xi`, from 0.

mod evidence;
mod read;
mod table_order;
mod write;

pub(super) use evidence::apply_evidence;
pub(super) use read::{Entries, read};
pub(super) use write::write;
