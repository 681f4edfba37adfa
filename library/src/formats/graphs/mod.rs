//! Graphs and hypergraphs: files that give structure, and no values.

mod colouring;
pub mod dimacs;
pub mod dot;
pub mod edge_list;
mod edges;
pub mod gml;
pub mod graph6;
pub mod graphml;
pub mod hypergraphs;
pub mod matrix_market;
pub mod metis;
