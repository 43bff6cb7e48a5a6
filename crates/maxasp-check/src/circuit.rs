//! Clauses that tell when a sum reaches its bound.
//!
//! Sums are added in binary, which takes space linear in the number of bits whatever the weights.

use std::collections::VecDeque;

use rustsat::instances::Cnf;
use rustsat::types::Lit;

/// The first variable is the constant.
const TRUE: Lit = Lit::positive(0);

pub(crate) struct Circuit {
    cnf: Cnf,
    /// The number of variables after the constant.
    variables: usize,
}

impl Circuit {
    pub(crate) fn new(inputs: usize) -> Self {
        let mut circuit = Self { cnf: Cnf::new(), variables: inputs };
        circuit.require([TRUE]);
        circuit
    }

    pub(crate) fn input(position: usize) -> Lit {
        Lit::positive(position as u32 + 1)
    }

    pub(crate) fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.cnf.add_clause(clause.into_iter().collect());
    }

    pub(crate) fn into_cnf(self) -> Cnf {
        self.cnf
    }

    /// A literal that must be true where the true `terms` weigh at least `bound`, and may be false
    /// everywhere else.
    pub(crate) fn at_least(&mut self, bound: u64, terms: &[(Lit, u32)]) -> Lit {
        let weights = || terms.iter().map(|&(_, weight)| u64::from(weight));
        let total: u64 = weights().sum();
        if bound == 0 {
            TRUE
        } else if bound > total {
            !TRUE
        } else if weights().all(|weight| total - weight < bound) {
            let all = self.new_literal();
            self.require(terms.iter().map(|&(literal, _)| !literal).chain([all]));
            all
        } else if weights().all(|weight| weight >= bound) {
            let any = self.new_literal();
            terms.iter().for_each(|&(literal, _)| self.require([!literal, any]));
            any
        } else {
            // With 2^width above the total, adding 2^width - bound carries into bit `width` exactly
            // where the bound is reached.
            let width = total.ilog2() + 1;
            let summands = terms.iter().map(|&(literal, weight)| (literal, u128::from(weight)));
            self.carry_into(width, summands.chain([(TRUE, (1 << width) - u128::from(bound))]))
        }
    }

    /// Bit number `width` of a sum that is below 2^(width+1), and whose summands are below 2^width.
    fn carry_into(
        &mut self,
        width: u32,
        summands: impl Iterator<Item = (Lit, u128)> + Clone,
    ) -> Lit {
        let mut carries = VecDeque::new();
        for bit in 0..width {
            let mut column = std::mem::take(&mut carries);
            column.extend(summands.clone().filter(|(_, w)| w >> bit & 1 == 1).map(|(l, _)| l));
            while column.len() > 1 {
                let inputs = [(); 3].map(|()| column.pop_front().unwrap_or(!TRUE));
                let (sum, carry) = self.full_adder(inputs);
                column.push_back(sum);
                carries.push_back(carry);
            }
        }
        let any = self.new_literal();
        carries.into_iter().for_each(|carry| self.require([!carry, any]));
        any
    }

    /// The sum and the carry of three bits.
    fn full_adder(&mut self, [x, y, z]: [Lit; 3]) -> (Lit, Lit) {
        let (sum, carry) = (self.new_literal(), self.new_literal());
        // Negating the inputs of an adder negates its outputs.
        for [x, y, z, sum, carry] in [[x, y, z, sum, carry], [!x, !y, !z, !sum, !carry]] {
            self.require([!x, !y, !z, sum]);
            for [first, second, third] in [[x, y, z], [y, z, x], [z, x, y]] {
                self.require([!first, second, third, sum]);
                self.require([!first, !second, carry]);
            }
        }
        (sum, carry)
    }

    fn new_literal(&mut self) -> Lit {
        self.variables += 1;
        Self::input(self.variables - 1)
    }
}

#[cfg(test)]
mod tests {
    use maxasp_testkit::config;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
    use rustsat_cadical::CaDiCaL;

    use super::*;

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn output_is_forced_exactly_where_the_bound_is_reached(
            weights in prop_oneof![vec(0..6u32, 0..6), vec(any::<u32>(), 0..6)],
            near in 0..32usize,
            offset in 0..2u64,
        ) {
            let weigh = |subset: usize| -> u64 {
                let chosen = weights.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
                chosen.map(|(_, &weight)| u64::from(weight)).sum()
            };
            let bound = weigh(near) + offset;
            let terms: Vec<_> = (0..).map(Circuit::input).zip(weights.iter().copied()).collect();
            let mut circuit = Circuit::new(terms.len());
            let output = circuit.at_least(bound, &terms);
            let mut solver = CaDiCaL::default();
            solver.add_cnf(circuit.into_cnf()).unwrap();
            for subset in 0..1 << terms.len() {
                let value = |i| if subset >> i & 1 == 1 { Circuit::input(i) } else { !Circuit::input(i) };
                let assumptions: Vec<_> = (0..terms.len()).map(value).chain([!output]).collect();
                let is_forced = solver.solve_assumps(&assumptions).unwrap() == SolverResult::Unsat;
                prop_assert_eq!(is_forced, weigh(subset) >= bound);
            }
        }
    }
}
