//! Sums in binary, by networks of full adders.

use std::collections::VecDeque;

use crate::{ClauseSink, Lit, Relation, Term};

/// The number `offset + Σ 2^i bits[i]`. The bits are defined in both directions.
#[derive(Clone, Debug)]
pub(crate) struct Binary {
    bits: Vec<Lit>,
    offset: i128,
}

/// The bits that are still to be added, by their power of two.
#[derive(Default)]
pub(crate) struct Columns {
    columns: Vec<VecDeque<Lit>>,
    offset: i128,
}

impl Columns {
    pub(crate) fn add_term(&mut self, term: Term) {
        for power in (0..63).filter(|power| term.weight >> power & 1 == 1) {
            self.add_bit(power, term.lit);
        }
    }

    pub(super) fn add_binary(&mut self, number: &Binary) {
        for (power, &bit) in number.bits.iter().enumerate() {
            self.add_bit(power, bit);
        }
        self.offset += number.offset;
    }

    fn add_bit(&mut self, power: usize, bit: Lit) {
        if self.columns.len() <= power {
            self.columns.resize(power + 1, VecDeque::new());
        }
        match bit {
            Lit::FALSE => {}
            Lit::TRUE => self.offset += 1 << power,
            _ => self.columns[power].push_back(bit),
        }
    }

    /// Reduces each column to one bit. Taking the oldest bits first keeps the network shallow.
    pub(crate) fn add_up(mut self, sink: &mut dyn ClauseSink) -> Binary {
        let mut bits = Vec::new();
        while bits.len() < self.columns.len() {
            let power = bits.len();
            let mut column = std::mem::take(&mut self.columns[power]);
            while column.len() > 1 {
                let inputs = [(); 3].map(|()| column.pop_front().unwrap_or(Lit::FALSE));
                let (sum, carry) = full_adder(inputs, sink);
                column.push_back(sum);
                self.add_bit(power + 1, carry);
            }
            bits.push(column.pop_front().unwrap_or(Lit::FALSE));
        }
        Binary { bits, offset: self.offset }
    }
}

impl Binary {
    /// The bits, lowest first, of a sum in which no literal was a true constant.
    pub(crate) fn into_bits(self) -> Vec<Lit> {
        debug_assert_eq!(self.offset, 0);
        self.bits
    }

    /// The number `minuend - self`, which takes no clauses.
    pub(super) fn subtracted_from(&self, minuend: i64) -> Self {
        let bits = self.bits.iter().map(|&bit| !bit).collect();
        Self { bits, offset: i128::from(minuend) - self.offset - self.all_ones() }
    }

    /// Puts the number on the given side of `bound` where `condition` holds.
    pub(super) fn require(
        &self,
        condition: Lit,
        relation: Relation,
        bound: i64,
        sink: &mut dyn ClauseSink,
    ) {
        if relation == Relation::AtMost {
            return self.subtracted_from(bound).require(condition, Relation::AtLeast, 0, sink);
        }
        let bound = (i128::from(bound) - self.offset).max(0);
        if bound > self.all_ones() {
            return sink.add_clause(&[!condition]);
        }
        // A one of the bound needs a one here, or a higher one where the bound has a zero.
        let mut clause = vec![!condition];
        for (power, &bit) in self.bits.iter().enumerate().rev() {
            clause.push(bit);
            if bound >> power & 1 == 1 {
                sink.add_clause(&clause);
                clause.pop();
            }
        }
    }

    fn all_ones(&self) -> i128 {
        (1 << self.bits.len()) - 1
    }
}

/// The sum and carry bits of three inputs, in the 14 clauses that propagate fully.
fn full_adder([a, b, c]: [Lit; 3], sink: &mut dyn ClauseSink) -> (Lit, Lit) {
    let (sum, carry) = (sink.new_lit(), sink.new_lit());
    for negate in [false, true] {
        let [a, b, c, sum, carry] = [a, b, c, sum, carry].map(|lit| lit.negated_if(negate));
        for (x, y, z) in [(a, b, c), (b, c, a), (c, a, b)] {
            sink.add_clause(&[!x, !y, carry]);
            sink.add_clause(&[!z, carry, sum]);
        }
        sink.add_clause(&[!a, !b, !c, sum]);
    }
    (sum, carry)
}
