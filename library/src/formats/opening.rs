//! From a file or some bytes to a document, by way of the reader for their format.

use std::io::{self, BufRead};
use std::path::Path;

use super::format::Format;
use super::graphs::{
    dimacs, dot, edge_list, gml, graph6, graphml, hypergraphs, matrix_market, metis,
};
use super::source::{self, Source};
use super::toulbar2::{cfn, wcsp};
use super::{
    Builder, Diagnostic, Document, InputError, Read, bayesian, cnf, examples, network_file, table,
    uai, xcsp3, xml,
};
use crate::base::Limits;
use crate::base::text::printable;

/// Reads a file, standard input for `-`, or else the built-in example of that name. A UAI model
/// gets the evidence that lies beside it.
pub fn open(place: &Path, methods: &[&str]) -> Result<Document, InputError> {
    open_within(place, methods, Limits::default().memory)
}

/// The same, in so many bytes of memory.
pub fn open_within(place: &Path, methods: &[&str], memory: u64) -> Result<Document, InputError> {
    if let Some(example) = examples::find(&place.to_string_lossy())
        && !place.is_file()
    {
        return read(example.name, example.text.as_bytes(), methods);
    }
    let (format, mut document) = parse(Source::open(place)?, methods, memory)?;
    if matches!(format, Format::Uai | Format::UaiLogarithms)
        && let Some(evidence) = source::beside(place, &["evid"])
    {
        let shown = evidence.to_string_lossy();
        Source::open(&evidence)?
            .parse(|text| uai::apply_evidence(text, &printable(&shown), &mut document))?;
        document.evidence_file = Some(evidence);
    }
    Ok(document)
}

/// `origin` is what errors call the source.
pub fn read<'a>(
    origin: &str,
    bytes: impl io::Read + 'a,
    methods: &[&str],
) -> Result<Document, InputError> {
    read_within(origin, bytes, methods, Limits::default().memory)
}

/// The same, in so many bytes of memory.
pub fn read_within<'a>(
    origin: &str,
    bytes: impl io::Read + 'a,
    methods: &[&str],
    memory: u64,
) -> Result<Document, InputError> {
    parse(Source::new(origin, bytes)?, methods, memory).map(|(_, document)| document)
}

fn parse(
    mut source: Source,
    methods: &[&str],
    memory: u64,
) -> Result<(Format, Document), InputError> {
    let (name, extension) = source::stem_and_extension(&source.origin);
    let start = source
        .text
        .fill_buf()
        .map(|start| String::from_utf8_lossy(start).into_owned());
    let mut start = start.map_err(|error| source.unreadable(&error))?;
    if !source.text.is_at_end()
        && let Some(end) = start.rfind('\n')
    {
        start.truncate(end);
    }
    let format = Format::recognise(&extension, &start);
    let mut builder = Builder::with_memory(memory);
    let mut document = match format {
        Format::Table => table::read(&mut source.text, builder)
            .map_err(|diagnostic| InputError::plain(&source.origin, diagnostic))?,
        _ => source.parse_within(memory, |text| {
            builder.reserve(text.len())?;
            read_as(format, text, methods, builder)
        })?,
    };
    document.name = printable(&name).into_owned();
    Ok((format, document))
}

fn read_as(format: Format, text: &str, methods: &[&str], builder: Builder) -> Read<Document> {
    match format {
        Format::Toml => network_file::read_with(text, methods, builder),
        Format::Table => table::read(text.as_bytes(), builder),
        Format::Xml => read_xml(text, builder),
        Format::Wcsp => wcsp::read(text, builder),
        Format::Cfn => cfn::read(text, builder),
        Format::Wcnf => cnf::read_wcnf(text, builder),
        Format::Uai => uai::read(text, uai::Entries::Weights, builder),
        Format::UaiLogarithms => uai::read(text, uai::Entries::Logarithms, builder),
        Format::Bif => bayesian::bif::read(text, builder),
        Format::Hugin => bayesian::hugin::read(text, builder),
        Format::Cnf => cnf::read(text, builder),
        Format::Dimacs => dimacs::read(text, builder),
        Format::EdgeList => edge_list::read(text, builder),
        Format::Numbers => read_numbers(text, builder),
        Format::Metis => metis::read(text, builder),
        Format::Gml => gml::read(text, builder),
        Format::Dot => dot::read(text, builder),
        Format::Graph6 => graph6::read(text, builder),
        Format::MatrixMarket => matrix_market::read(text, builder),
        Format::HyperBench => hypergraphs::read_hyperbench(text, builder),
        Format::NumberedHypergraph => hypergraphs::read_numbered(text, builder),
        Format::Decomposition => Err(Diagnostic::new(
            "this is a tree decomposition, not a network",
        )
        .hint("name its network first: tdcsp-tui graph.gr graph.td")),
        Format::Foreign(name) => Err(foreign(name)),
        Format::Unknown => {
            Err(Diagnostic::new("this is in no format that tdcsp-tui knows").hint(FORMATS_READ))
        }
    }
}

const FORMATS_READ: &str = "it reads TOML, CSV, XCSP3, wcsp, cfn, CNF, wcnf, UAI, BIF, XMLBIF, Hugin, \
    GraphML, GML, DOT, graph6, METIS, Matrix Market, DIMACS and PACE graphs, hypergraphs and edge lists";

fn foreign(name: &str) -> Diagnostic {
    Diagnostic::new(format!("this is {name}, which tdcsp-tui does not read")).hint(FORMATS_READ)
}

fn read_xml(text: &str, mut builder: Builder) -> Read<Document> {
    let prepared = xml::prepare(text, &mut builder)?;
    let tree = xml::parse(&prepared)?;
    let root = tree.root_element();
    let name = match root.tag_name().name().to_lowercase().as_str() {
        "instance"
            if xml::elements(root)
                .any(|child| xml::is(child, "presentation") || xml::is(child, "domains")) =>
        {
            "XCSP 2.1"
        }
        "instance" => return xcsp3::read(root, builder),
        "bif" => return bayesian::xmlbif::read(root, builder),
        "graphml" => return graphml::read(root, builder),
        "cspif" => "an AIspace CSP file",
        "gexf" => "GEXF",
        "smile" => "GeNIe's xdsl",
        _ => "XML of another kind than XCSP3, XMLBIF or GraphML",
    };
    Err(xml::at(root, foreign(name)))
}

/// A METIS file agrees with its header and lists each edge from both ends, which an edge list
/// does not do by chance.
fn read_numbers(text: &str, builder: Builder) -> Read<Document> {
    let noted = |mut document: Document, name| {
        document.notices.push(format!(
            "read as {name}, since it adds up as that; an edge list can be named .edges"
        ));
        Ok(document)
    };
    let lines: Vec<&str> = text.lines().take(1000).collect();
    match metis::read(text, builder.another()) {
        Ok(graph) if graph.network.constraints().len() > 1 => return noted(graph, "a METIS graph"),
        _ => {}
    }
    match hypergraphs::read_hmetis(text, builder.another()) {
        Ok(hypergraph) if !edge_list::is_rectangular(&lines) => {
            noted(hypergraph, "an hMETIS hypergraph")
        }
        _ if lines.iter().all(|line| line.split_whitespace().count() < 2) => {
            read_as(Format::Unknown, text, &[], builder)
        }
        _ => edge_list::read(text, builder),
    }
}
