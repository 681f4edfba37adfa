//! Graphviz's DOT language. A vertex goes by its id, and attributes are skipped.

use itertools::Itertools;

use super::edges::{DIRECTIONS_IGNORED, Edges, REST_IGNORED};
use crate::base::VarId;
use crate::formats::builder::within;
use crate::formats::tokens::{MOST_NESTING, Syntax, Token, Tokens};
use crate::formats::{Builder, Document, Read};

const SYNTAX: &Syntax = &Syntax {
    signs: &["--", "->", "{", "}", "[", "]", "<", ";", ",", ":", "=", "+"],
    separators: "",
    comments: &["//", "#"],
};

struct Reader<'a> {
    tokens: Tokens<'a>,
    edges: Edges,
}

/// Reads up to the graph's `{`, and says whether it is directed.
fn enter_graph(tokens: &mut Tokens) -> Read<bool> {
    tokens.take_if("strict");
    let is_directed = tokens.take_if("digraph");
    if !is_directed {
        tokens.require("graph")?;
    }
    if !tokens.take_if("{") {
        tokens.word("the graph's name")?;
        tokens.require("{")?;
    }
    Ok(is_directed)
}

pub fn has_signature(start: &str) -> bool {
    enter_graph(&mut Tokens::new(start, SYNTAX)).is_ok()
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut reader = Reader {
        tokens: Tokens::new(text, SYNTAX),
        edges: Edges::new(builder),
    };
    if enter_graph(&mut reader.tokens)? {
        reader.edges.notices.add(DIRECTIONS_IGNORED);
    }
    reader
        .statements(0)
        .map_err(|error| reader.tokens.place(error))?;
    if reader.tokens.any(|token| token != Token::Sign(";")) {
        reader.edges.notices.add(REST_IGNORED);
    }
    reader.edges.finish()
}

impl Reader<'_> {
    /// Reads up to a `}`, and returns the vertices mentioned.
    fn statements(&mut self, depth: usize) -> Read<Vec<VarId>> {
        within(depth, MOST_NESTING, "nested subgraphs")?;
        let mut mentioned = Vec::new();
        while !self.tokens.take_if("}") {
            if self.tokens.clone().nth(1) == Some(Token::Sign("=")) {
                self.attribute()?;
            } else if !["graph", "node", "edge", ";", ","]
                .iter()
                .any(|word| self.tokens.take_if(word))
            {
                self.path(depth, &mut mentioned)?;
            }
            while self.tokens.take_if("[") {
                while !self.tokens.take_if("]") {
                    self.attribute()?;
                }
            }
        }
        Ok(mentioned.into_iter().unique().collect())
    }

    fn attribute(&mut self) -> Read<()> {
        self.id("an attribute")?;
        if self.tokens.take_if("=") {
            self.id("a value")?;
        }
        _ = self.tokens.take_if(",") || self.tokens.take_if(";");
        Ok(())
    }

    /// `a -- {b c} -- d` joins each vertex of one end to each of the next.
    fn path(&mut self, depth: usize, mentioned: &mut Vec<VarId>) -> Read<()> {
        let mut from = self.end(depth)?;
        mentioned.extend(&from);
        while self.tokens.take_if("--") || self.tokens.take_if("->") {
            let to = self.end(depth)?;
            for (&a, &b) in from.iter().cartesian_product(&to) {
                self.edges.add([a, b])?;
            }
            mentioned.extend(&to);
            from = to;
        }
        Ok(())
    }

    /// A subgraph, or vertices with commas between them.
    fn end(&mut self, depth: usize) -> Read<Vec<VarId>> {
        if self.tokens.take_if("subgraph") && self.tokens.ahead() != Some(Token::Sign("{")) {
            let name = self.id("the subgraph's name")?;
            if self.tokens.ahead() != Some(Token::Sign("{")) {
                return Err(self
                    .tokens
                    .error(format!("the subgraph {name} has no body here")));
            }
        }
        if self.tokens.take_if("{") {
            return self.statements(depth + 1);
        }
        let mut vertices = Vec::new();
        loop {
            let name = self.id("a vertex or `}`")?;
            vertices.push(self.edges.builder.vertex(&name)?);
            while self.tokens.take_if(":") {
                self.id("a port")?;
            }
            if !self.tokens.take_if(",") {
                return Ok(vertices);
            }
        }
    }

    /// A word, strings joined by `+`, or HTML between angle brackets.
    fn id(&mut self, what: &str) -> Read<String> {
        if self.tokens.take_if("<") {
            let (mut html, mut open) = (String::new(), 1);
            while open > 0 {
                let piece = self.tokens.skip_past(">");
                open = open + piece.matches('<').count() - 1;
                html += piece;
                html += if open > 0 { ">" } else { "" };
            }
            return Ok(html);
        }
        let mut id = self.tokens.word(what)?.to_string();
        while self.tokens.take_if("+") {
            id += self.tokens.word("a string")?;
        }
        Ok(id.replace("\\\"", "\"").replace("\\\n", ""))
    }
}
