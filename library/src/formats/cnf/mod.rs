//! DIMACS CNF, with the model counters' extensions, and MaxSAT's wcnf. Variable i is `xi`, with the
//! values 0 and 1.

mod annotations;
mod clauses;
mod literal;
mod wcnf;

pub(super) use clauses::read;
pub(super) use wcnf::read as read_wcnf;
