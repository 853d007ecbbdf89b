//! NED's arithmetic. Division keeps fractions and an index drops them.

use super::Ned;
use crate::Result;
use crate::input::number::plain_number;
use crate::input::number::starts_with_number;
use crate::input::{fault, quoted};
use crate::topology::import::quantity::{Quantity, scaled};
use crate::topology::import::scanner::is_in_word;

/// A value in the base unit of its quantity, if it has one.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub value: f64,
    pub quantity: Option<Quantity>,
}

impl Number {
    pub fn plain(value: f64) -> Self {
        Self { value, quantity: None }
    }
}

type Operation = fn(f64, f64) -> f64;

/// Each operator with how tightly it binds. One that starts another comes after it.
const OPERATORS: [(&str, u8, Operation); 14] = [
    ("||", 1, |a, b| f64::from(a != 0.0 || b != 0.0)),
    ("&&", 2, |a, b| f64::from(a != 0.0 && b != 0.0)),
    ("==", 3, |a, b| f64::from(a == b)),
    ("!=", 3, |a, b| f64::from(a != b)),
    ("<=", 4, |a, b| f64::from(a <= b)),
    (">=", 4, |a, b| f64::from(a >= b)),
    ("<", 4, |a, b| f64::from(a < b)),
    (">", 4, |a, b| f64::from(a > b)),
    ("+", 5, |a, b| a + b),
    ("-", 5, |a, b| a - b),
    ("*", 6, |a, b| a * b),
    ("/", 6, |a, b| a / b),
    ("%", 6, |a, b| a.trunc() % b.trunc()),
    ("^", POWER, libm::pow),
];
const POWER: u8 = 7;

impl Ned<'_, '_> {
    pub(super) fn value(&self, name: &str) -> Option<Number> {
        self.values.iter().rev().find(|(known, _)| *known == name).map(|&(_, number)| number)
    }

    pub(super) fn whole_number(&mut self) -> Result<i64> {
        let value = self.expression()?.value;
        if value.abs() <= 1e15 { Ok(value as i64) } else { Err(fault("this index or count is not a usable number")) }
    }

    pub(super) fn expression(&mut self) -> Result<Number> {
        self.scanner.enter()?;
        let mut result = self.binary(0)?;
        if self.scanner.eat("?") {
            let when_true = self.expression()?;
            self.scanner.expect(":")?;
            let when_false = self.expression()?;
            result = if result.value == 0.0 { when_false } else { when_true };
        }
        self.scanner.leave();
        Ok(result)
    }

    /// Reads operands for as long as the operators between them bind at least this tightly.
    fn binary(&mut self, least_binding: u8) -> Result<Number> {
        self.scanner.enter()?;
        let mut left = self.operand()?;
        loop {
            let rest = self.scanner.peek();
            let next = OPERATORS.iter().find(|(symbol, ..)| rest.starts_with(symbol));
            let Some(&(symbol, binding, operation)) = next.filter(|operator| operator.1 >= least_binding) else {
                break;
            };
            self.scanner.advance(symbol.len());
            let right = self.binary(binding + u8::from(binding != POWER))?;
            left = Number { value: operation(left.value, right.value), quantity: left.quantity.or(right.quantity) };
        }
        self.scanner.leave();
        Ok(left)
    }

    fn operand(&mut self) -> Result<Number> {
        if self.scanner.eat("(") {
            let inside = self.expression()?;
            self.scanner.expect(")").map(|()| inside)
        } else if self.scanner.eat("-") {
            self.binary(POWER).map(|number| Number { value: -number.value, ..number })
        } else if self.scanner.eat("!") {
            self.binary(POWER).map(|number| Number::plain(f64::from(number.value == 0.0)))
        } else if starts_with_number(self.scanner.peek()) {
            self.literal()
        } else {
            match self.name()? {
                name if self.scanner.eat("(") => self.call(name),
                name @ ("true" | "false") => Ok(Number::plain(f64::from(name == "true"))),
                name => {
                    self.value(name).ok_or_else(|| fault(format!("{} has no fixed value in this file", quoted(name))))
                }
            }
        }
    }

    fn literal(&mut self) -> Result<Number> {
        let rest = self.scanner.peek();
        let bytes = rest.as_bytes();
        let is_in_number = |at: usize| match bytes[at] {
            b'0'..=b'9' => true,
            // Two points are a range.
            b'.' => bytes.get(at + 1) != Some(&b'.'),
            b'e' | b'E' => starts_with_number(&rest[at + 1..]),
            b'+' | b'-' => at == 0 || bytes[at - 1].eq_ignore_ascii_case(&b'e'),
            _ => false,
        };
        let digits = self.scanner.advance((0..bytes.len()).find(|&at| !is_in_number(at)).unwrap_or(bytes.len()));
        let value = plain_number(digits).ok_or_else(|| fault(format!("{} is not a number", quoted(digits))))?;
        let before_unit = self.scanner.mark();
        let unit = self.scanner.run(is_in_word);
        for quantity in [Quantity::Delay, Quantity::Bandwidth].into_iter().filter(|_| !unit.is_empty()) {
            if let Some(factor) = quantity.unit(unit) {
                return Ok(Number { value: scaled(value, factor), quantity: Some(quantity) });
            }
        }
        self.scanner.go_to(before_unit);
        Ok(Number::plain(value))
    }

    fn call(&mut self, function: &str) -> Result<Number> {
        let first = self.expression()?;
        let second = if self.scanner.eat(",") { Some(self.expression()?.value) } else { None };
        self.scanner.expect(")")?;
        let value = match (function, second) {
            ("default" | "double" | "sizeof", None) => first.value,
            ("int", None) => first.value.trunc(),
            ("floor", None) => first.value.floor(),
            ("ceil", None) => first.value.ceil(),
            ("sqrt", None) => libm::sqrt(first.value),
            ("pow", Some(second)) => libm::pow(first.value, second),
            ("min", Some(second)) => first.value.min(second),
            ("max", Some(second)) => first.value.max(second),
            _ => return Err(fault(format!("the function {} is not read; write a fixed value", quoted(function)))),
        };
        Ok(Number { value, ..first })
    }
}
