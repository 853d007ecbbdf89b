//! The `connections` of a network: links, their channels, and the loops and conditions around them.

use super::expression::Number;
use super::{Ned, module_name};
use crate::Result;
use crate::input::limits::{MAX_FILE_BYTES, MEGABYTE};
use crate::input::{fault, is_one_of, quoted};
use crate::topology::import::measures::Measures;
use crate::topology::import::quantity::Quantity;
use crate::topology::import::scanner::is_in_word;

impl Ned<'_, '_> {
    /// `repeats` is how many turns the loops around this statement make together.
    pub(super) fn read_connection(&mut self, repeats: f64) -> Result<()> {
        if self.scanner.eat(";") {
            Ok(())
        } else if self.scanner.eat("for") {
            self.read_loop(repeats)
        } else if self.scanner.eat("if") {
            self.read_condition(repeats)
        } else {
            self.read_link()
        }
    }

    fn read_condition(&mut self, repeats: f64) -> Result<()> {
        if self.expression()?.value == 0.0 { self.skip_statement() } else { self.read_group(repeats) }
    }

    fn read_loop(&mut self, repeats: f64) -> Result<()> {
        let variable = self.name()?;
        self.scanner.expect("=")?;
        let first = self.whole_number()?;
        self.scanner.expect("..")?;
        let last = self.whole_number()?;
        let body = self.scanner.mark();
        self.skip_statement()?;
        let end = self.scanner.mark();
        let turns = (last - first + 1).max(0) as f64;
        // Even an empty loop takes time, about as much as this many bytes.
        let bytes = turns * (body.rest.len() - end.rest.len()).max(64) as f64;
        self.unrolled_bytes += bytes;
        if self.unrolled_bytes.max(repeats * bytes) > MAX_FILE_BYTES as f64 {
            self.scanner.go_to(body);
            let limit = MAX_FILE_BYTES / MEGABYTE;
            return Err(fault(format!("written out, the loops would be more than {limit} MB, which is the limit")));
        }
        for value in first..=last {
            self.scanner.go_to(body);
            self.values.push((variable, Number::plain(value as f64)));
            self.read_group(repeats * turns)?;
            self.values.pop();
        }
        self.scanner.go_to(end);
        Ok(())
    }

    /// What follows the head of a loop or a condition: a block, or after a comma another head.
    fn read_group(&mut self, repeats: f64) -> Result<()> {
        self.scanner.enter()?;
        if !self.scanner.eat(",") {
            self.scanner.expect("{")?;
            while !self.scanner.eat("}") {
                self.read_connection(repeats)?;
            }
        } else if self.scanner.eat("if") {
            self.read_condition(repeats)?;
        } else {
            self.scanner.eat("for");
            self.read_loop(repeats)?;
        }
        self.scanner.leave();
        Ok(())
    }

    fn read_link(&mut self) -> Result<()> {
        let a = self.read_gate()?;
        if !self.eat_arrow() {
            return Err(self.scanner.expected("\"<-->\""));
        }
        let after_arrow = self.scanner.mark();
        let mut measures = self.read_channel()?;
        if !self.eat_arrow() {
            // There was no channel, and what was read is the start of the other end.
            self.scanner.go_to(after_arrow);
            measures = Measures::default();
        }
        let b = self.read_gate()?;
        // The ends are named only now, because a condition often guards against an index past the last node.
        if !self.scanner.eat("if") || self.expression()?.value != 0.0 {
            self.scanner.draft.link_names(&a, &b, measures)?;
        }
        self.scanner.expect(";")
    }

    fn eat_arrow(&mut self) -> bool {
        ["<-->", "-->", "<--"].iter().any(|arrow| self.scanner.eat(arrow))
    }

    /// Reads `node[3].face++`, and returns the module's name.
    fn read_gate(&mut self) -> Result<String> {
        let module = self.name()?;
        let name = self.read_index()?.map_or_else(|| module.to_owned(), |index| module_name(module, index));
        self.scanner.expect(".")?;
        self.scanner.run(|character| is_in_word(character) || character == '$');
        self.read_index()?;
        self.scanner.eat("++");
        Ok(name)
    }

    fn read_index(&mut self) -> Result<Option<i64>> {
        if !self.scanner.eat("[") {
            return Ok(None);
        }
        let index = self.whole_number()?;
        self.scanner.expect("]").map(|()| Some(index))
    }

    /// Reads a channel's type, its settings in braces, or both.
    pub(super) fn read_channel(&mut self) -> Result<Measures> {
        let path = self.scanner.run(|character| is_in_word(character) || character == '.');
        let kind = path.rsplit('.').next().unwrap_or(path);
        let defined = self.channels.iter().find(|(name, _)| *name == kind).map(|&(_, measures)| measures);
        let is_channel = self.scanner.peek().starts_with(['{', '<', '-']);
        if is_channel
            && defined.is_none()
            && !kind.is_empty()
            && !is_one_of(kind, "IdealChannel DelayChannel DatarateChannel")
        {
            self.scanner
                .draft
                .note(&format!("The channel {} is defined elsewhere, so its values are not known.", quoted(kind)));
        }
        let mut measures = defined.unwrap_or_default();
        if self.scanner.eat("{") {
            while !self.scanner.eat("}") {
                self.read_channel_setting(&mut measures)?;
            }
        }
        Ok(measures)
    }

    fn read_channel_setting(&mut self, measures: &mut Measures) -> Result<()> {
        if self.scanner.eat("parameters") {
            return self.scanner.expect(":");
        }
        let settings = [("delay", Quantity::Delay), ("datarate", Quantity::Bandwidth), ("per", Quantity::Loss)];
        let Some((name, quantity)) = settings.into_iter().find(|(name, _)| self.scanner.eat(name)) else {
            if self.scanner.eat("ber") {
                self.scanner.draft.note("Left out the channels' bit error rate (ber).");
            }
            return self.skip_statement();
        };
        self.scanner.expect("=")?;
        let number = self.expression()?;
        self.scanner.expect(";")?;
        if number.value != 0.0 && number.quantity != Some(quantity).filter(|_| quantity != Quantity::Loss) {
            return Err(fault(format!("the {name} lacks its unit or has a wrong one, unlike \"delay = 5ms\"")));
        }
        *quantity.slot(measures) =
            quantity.checked(number.value, 1.0).map_err(|allowed| fault(format!("the {name} {allowed}")))?;
        Ok(())
    }
}
