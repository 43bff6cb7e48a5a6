//! The conditions on a Max-ASP model, one after the other.

use maxasp_program::{Cost, Interpretation, Priority, Program};

use crate::Fault;
use crate::acyclicity::EdgeGraph;
use crate::fixpoint::Fixpoint;
use crate::minimality::check_minimality;
use crate::satisfaction::is_violated;

/// Checks interpretations of one program, which it indexes once.
pub struct Checker<'a> {
    program: &'a Program,
    /// Highest first, like the levels of a cost.
    priorities: Vec<Priority>,
    fixpoint: Fixpoint<'a>,
    edges: EdgeGraph<'a>,
}

impl<'a> Checker<'a> {
    /// Indexes `program`.
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            priorities: program.priorities().collect(),
            fixpoint: Fixpoint::new(program),
            edges: EdgeGraph::new(program),
        }
    }

    /// The cost of `model` if it is a Max-ASP model, or else the first fault found.
    ///
    /// A true atom that the program does not have is unfounded. The minimality test for head
    /// cycles may take exponential time, and cannot be cancelled.
    pub fn check(&mut self, model: &Interpretation) -> Result<Cost, Fault> {
        let cost = self.cost(model)?;
        self.edges.check(model)?;
        self.check_stability(model)?;
        Ok(cost)
    }

    /// The positions in [`Program::rules`] of the soft rules that `model` violates, ascending.
    pub fn violated(&self, model: &Interpretation) -> Vec<usize> {
        let soft = self.program.rules().enumerate().filter(|(_, rule)| rule.softness.is_some());
        soft.filter(|&(_, rule)| is_violated(rule, model)).map(|(index, _)| index).collect()
    }

    fn cost(&self, model: &Interpretation) -> Result<Cost, Fault> {
        let mut sums = vec![0; self.priorities.len()];
        let mut pay = |priority, weight: i64| {
            sums[self.priorities.partition_point(|&higher| higher > priority)] += weight;
        };
        for (index, rule) in self.program.rules().enumerate() {
            if is_violated(rule, model) {
                let softness = rule.softness.ok_or(Fault::HardRuleViolated { rule: index })?;
                pay(softness.priority, softness.weight.into());
            }
        }
        for penalty in self.program.penalties() {
            if model.satisfies(penalty.literal) {
                pay(penalty.priority, penalty.weight.into());
            }
        }
        Ok(sums.into())
    }

    fn check_stability(&mut self, model: &Interpretation) -> Result<(), Fault> {
        self.fixpoint.compute(model);
        let atoms: Vec<_> = model.atoms().filter(|&atom| !self.fixpoint.contains(atom)).collect();
        if atoms.is_empty() {
            Ok(())
        } else if self.fixpoint.is_model_of_reduct() {
            Err(Fault::Unfounded { atoms })
        } else {
            check_minimality(&self.fixpoint, &atoms)
        }
    }
}
