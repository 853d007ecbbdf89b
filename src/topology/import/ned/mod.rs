//! OMNeT++ network descriptions, as ccnSim uses them: `n = 22;` and `node[1].face++ <--> { delay = 5ms; } <--> ...`.

mod connections;
mod expression;

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::add;
use super::scanner::{Scanner, is_in_word};
use crate::Result;
use crate::input::{fault, is_one_of, quoted};
use crate::topology::Role;
use expression::Number;

/// Names are looked up one by one, which is quick only while they are few.
const MAX_DEFINITIONS: usize = 1000;

struct Ned<'t, 'd> {
    scanner: Scanner<'t, 'd>,
    /// Parameters, and then the variables of the loops that are running.
    values: Vec<(&'t str, Number)>,
    channels: Vec<(&'t str, Measures)>,
    /// ccnSim's lists of the nodes with a repository or a client.
    roles: Vec<(Role, &'t str)>,
    /// How long the loops so far would be if they were written out.
    unrolled_bytes: f64,
}

pub(super) fn is_ned(head: &str) -> bool {
    let mut draft = Draft::default();
    let mut scanner = Scanner::new(head, &mut draft);
    let starts_as_ned = is_one_of(scanner.run(is_in_word), "package import network channel simple module");
    let starts_network = |line: &str| line.split_whitespace().next().is_some_and(|word| is_one_of(word, "network"));
    starts_as_ned && head.contains('{') && (head.lines().any(starts_network) || head.contains("<-->"))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let scanner = Scanner::new(text, draft);
    let mut ned = Ned { scanner, values: Vec::new(), channels: Vec::new(), roles: Vec::new(), unrolled_bytes: 0.0 };
    let mut has_network = false;
    while !ned.scanner.peek().is_empty() {
        if !ned.scanner.eat("network") {
            ned.read_type()?;
        } else if std::mem::replace(&mut has_network, true) {
            ned.scanner.draft.note("The file has several networks. Only the first was read.");
            break;
        } else {
            ned.read_network()?;
        }
    }
    draft.line = 0;
    if has_network { draft.require_declared_nodes() } else { Err(fault("defines no network")) }
}

/// ccnSim knows the modules `node[i]` by their numbers.
fn module_name(vector: &str, index: i64) -> String {
    if vector.eq_ignore_ascii_case("node") { index.to_string() } else { format!("{vector}[{index}]") }
}

impl<'t> Ned<'t, '_> {
    /// Keeps a channel's definition, and passes over any other.
    fn read_type(&mut self) -> Result<()> {
        if !self.scanner.eat("channel") {
            return self.skip_statement();
        }
        let name = self.name()?;
        self.scanner.eat("extends");
        let measures = self.read_channel()?;
        self.channels.push((name, measures));
        self.check_definitions()
    }

    fn read_network(&mut self) -> Result<()> {
        self.scanner.run(|character| character != '{');
        self.scanner.expect("{")?;
        let mut read_item: fn(&mut Self) -> Result<()> = Self::read_parameter;
        while !self.scanner.eat("}") {
            let start = self.scanner.mark();
            let word = self.scanner.run(is_in_word).to_ascii_lowercase();
            self.scanner.eat("allowunconnected");
            match (word.as_str(), self.scanner.eat(":")) {
                ("parameters" | "gates", true) => read_item = Self::read_parameter,
                ("types", true) => read_item = Self::read_type,
                ("submodules", true) => read_item = Self::read_submodule,
                ("connections", true) => {
                    self.declare_inherited_nodes()?;
                    read_item = |ned| ned.read_connection(1.0);
                }
                _ => {
                    self.scanner.go_to(start);
                    read_item(self)?;
                }
            }
        }
        self.assign_roles()
    }

    /// A parameter that cannot be worked out is an error only where it is used.
    fn read_parameter(&mut self) -> Result<()> {
        let start = self.scanner.mark();
        let mut name = self.scanner.run(is_in_word);
        while is_one_of(name, "volatile int double bool string") {
            name = self.scanner.run(is_in_word);
        }
        if self.scanner.eat("@unit") {
            self.scanner.run(|character| !matches!(character, '=' | ';'));
        }
        if self.scanner.eat("=") {
            let role = [("node_repos", Role::Producer), ("node_clients", Role::Consumer)]
                .into_iter()
                .find(|pair| pair.0 == name);
            if let (Some((_, role)), Some(list)) = (role, self.scanner.string(true)?) {
                self.roles.push((role, list));
            } else if let Ok(value) = self.expression()
                && self.scanner.eat(";")
            {
                self.values.push((name, value));
            }
        }
        self.check_definitions()?;
        self.scanner.go_to(start);
        self.skip_statement()
    }

    fn read_submodule(&mut self) -> Result<()> {
        let name = self.name()?;
        if self.scanner.eat("[") {
            let count = self.whole_number()?;
            self.declare_vector(name, count)?;
        } else {
            self.scanner.draft.declare(name)?;
        }
        self.skip_statement()
    }

    /// A ccnSim network has its `n` nodes from the network that it extends.
    fn declare_inherited_nodes(&mut self) -> Result<()> {
        match self.value("n") {
            Some(count) if self.scanner.draft.nodes.is_empty() => self.declare_vector("node", count.value as i64),
            None if self.scanner.draft.nodes.is_empty() => {
                Err(fault("the number of nodes is not set above, as in \"n = 22;\""))
            }
            _ => Ok(()),
        }
    }

    fn declare_vector(&mut self, name: &'t str, count: i64) -> Result<()> {
        Draft::allow(self.scanner.draft.nodes.len() as u64 + count.max(0) as u64, 0)?;
        for index in 0..count {
            self.scanner.draft.declare(&module_name(name, index))?;
        }
        // This is what `sizeof(name)` finds.
        self.values.push((name, Number::plain(count as f64)));
        self.check_definitions()
    }

    fn assign_roles(&mut self) -> Result<()> {
        let draft = &mut *self.scanner.draft;
        for &(role, list) in &self.roles {
            for name in list.split([',', ' ']).filter(|name| !name.is_empty()) {
                let known = draft.nodes.len();
                let id = draft.node(name)? as usize;
                if id == known {
                    draft.line = 0;
                    return Err(fault(format!(
                        "node_repos or node_clients names {}, which is not a node",
                        quoted(name)
                    )));
                }
                add(role, &mut draft.nodes[id].roles);
            }
        }
        Ok(())
    }

    fn check_definitions(&self) -> Result<()> {
        if self.values.len() + self.channels.len() + self.roles.len() > MAX_DEFINITIONS {
            return Err(fault(format!("has more than {MAX_DEFINITIONS} parameters and channels, which is the limit")));
        }
        Ok(())
    }

    fn name(&mut self) -> Result<&'t str> {
        match self.scanner.run(is_in_word) {
            "" => Err(self.scanner.expected("a name")),
            name => Ok(name),
        }
    }

    /// Passes over text up to a semicolon, or to the end of a block in braces.
    fn skip_statement(&mut self) -> Result<()> {
        let mut depth = 0_u64;
        loop {
            if self.scanner.string(true)?.is_some() || !self.scanner.run(|c| !"\"{};/#".contains(c)).is_empty() {
                continue;
            }
            match self.scanner.peek().bytes().next() {
                Some(b'{') => depth += 1,
                Some(b'}') if depth > 0 => depth -= 1,
                Some(b';' | b'/') => {}
                _ => return Err(self.scanner.expected(if depth == 0 { "\";\"" } else { "\"}\"" })),
            }
            if self.scanner.advance(1) != "/" && depth == 0 {
                return Ok(());
            }
        }
    }
}
