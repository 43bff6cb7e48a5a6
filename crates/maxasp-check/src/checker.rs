//! The conditions on a Max-ASP model, one after the other.

use maxasp_program::{Cost, Interpretation, Priority, Program};

use crate::Fault;
use crate::acyclicity::EdgeGraph;
use crate::fixpoint::Fixpoint;
use crate::incremental::Incremental;
use crate::minimality::check_minimality;
use crate::satisfaction::is_violated;

/// After this many checks, the index of the incremental one is likely to pay for itself.
const SHORT_SERIES: usize = 8;

/// Checks interpretations of one program, which it indexes once.
pub struct Checker<'a> {
    program: &'a Program,
    /// Highest first, like the levels of a cost.
    priorities: Vec<Priority>,
    /// The positions of the soft rules.
    soft: Vec<usize>,
    checks: usize,
    incremental: Option<Incremental<'a>>,
    fixpoint: Fixpoint<'a>,
    edges: EdgeGraph<'a>,
}

impl<'a> Checker<'a> {
    /// Indexes `program`.
    pub fn new(program: &'a Program) -> Self {
        let soft = program.rules().enumerate().filter(|(_, rule)| rule.softness.is_some());
        Self {
            soft: soft.map(|(index, _)| index).collect(),
            checks: 0,
            incremental: None,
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
        self.checks += 1;
        let is_confirmed = self.checks > SHORT_SERIES
            && self
                .incremental
                .get_or_insert_with(|| Incremental::new(self.program))
                .confirms(model);
        if !is_confirmed {
            self.check_hard_rules(model)?;
        }
        self.edges.check(model)?;
        if !is_confirmed {
            self.check_stability(model)?;
        }
        Ok(self.cost(model))
    }

    /// The positions in [`Program::rules`] of the soft rules that `model` violates, ascending.
    pub fn violated(&self, model: &Interpretation) -> Vec<usize> {
        self.soft.iter().copied().filter(|&at| is_violated(self.program.rule(at), model)).collect()
    }

    fn check_hard_rules(&self, model: &Interpretation) -> Result<(), Fault> {
        let mut rules = self.program.rules();
        let broken = rules.position(|rule| rule.softness.is_none() && is_violated(rule, model));
        broken.map_or(Ok(()), |rule| Err(Fault::HardRuleViolated { rule }))
    }

    fn cost(&self, model: &Interpretation) -> Cost {
        let mut sums = vec![0; self.priorities.len()];
        let mut pay = |priority, weight: i64| {
            sums[self.priorities.partition_point(|&higher| higher > priority)] += weight;
        };
        for softness in self.violated(model).iter().filter_map(|&at| self.program.rule(at).softness)
        {
            pay(softness.priority, softness.weight.into());
        }
        for penalty in self.program.penalties() {
            if model.satisfies(penalty.literal) {
                pay(penalty.priority, penalty.weight.into());
            }
        }
        sums.into()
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
