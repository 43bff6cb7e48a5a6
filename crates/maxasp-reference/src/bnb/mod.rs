//! Algorithm 1: branch and bound on the weighted program itself.

mod compat;
mod pairs;
#[cfg(test)]
mod tests;
mod trace;
mod transformations;

use maxasp_program::{Atom, Body, Cost, Head, Interpretation, Literal, Program};

pub use self::trace::Event;
pub use self::transformations::Transformation;

use self::pairs::{Pairs, Psi, Syntax};
use self::trace::Kind;
use crate::normal::Atoms;
use crate::{Error, WeightedProgram};

/// Algorithm 1 for one program.
///
/// ```
/// use maxasp_program::{Body, Interpretation, Priority, Program, Softness};
/// use maxasp_reference::{BranchAndBound, Outcome};
///
/// // a :- not a. [3]
/// let mut program = Program::new();
/// let a = program.new_shown_atom("a");
/// program.add_soft_rule(&[a], Body::Conjunction(&[a.negative()]), Softness::new(3, Priority(0)));
///
/// let search = BranchAndBound::new(&program)?;
/// let outcome = search.solve(|event| println!("{event}"), |_model, _cost| (), || false);
/// assert_eq!(outcome, Outcome::Optimal(Interpretation::default(), vec![3].into()));
/// # Ok::<(), maxasp_reference::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BranchAndBound {
    program: WeightedProgram,
    pi: Syntax,
    /// The atoms below this number are the original ones.
    atom_count: usize,
}

/// How a search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No model costs less than this one, which is the last one reported.
    Optimal(Interpretation, Cost),
    /// There is no model.
    Unsatisfiable,
    /// The search was told to stop.
    Stopped,
}

impl BranchAndBound {
    /// Takes a small program of normal rules and integrity constraints, hard or soft, with minimize
    /// statements on any levels.
    pub fn new(program: &Program) -> Result<Self, Error> {
        let atom_count = program.atom_count();
        refuse_other_than_normal(program)?;
        let program = WeightedProgram::new(program)?;
        Ok(Self { pi: Syntax::new(&program), program, atom_count })
    }

    /// Searches for an optimal model. `trace` sees each step, and `improve` each model that costs
    /// less than all before it. `stop` is asked before each step.
    pub fn solve(
        &self,
        mut trace: impl FnMut(Event<'_>),
        mut improve: impl FnMut(&Interpretation, &Cost),
        mut stop: impl FnMut() -> bool,
    ) -> Outcome {
        let (trace, improve, stop) = (&mut trace, &mut improve, &mut stop);
        let mut run = Run { input: self, trace, improve, stop, best: None };
        let pairs = Pairs::new(&self.program, &self.pi);
        run.report(&pairs, 0, Kind::Start);
        match (run.max_asp(pairs, 0), run.best) {
            (None, _) => Outcome::Stopped,
            (Some(_), None) => Outcome::Unsatisfiable,
            (Some(_), Some((model, cost))) => Outcome::Optimal(model, cost),
        }
    }
}

fn refuse_other_than_normal(program: &Program) -> Result<(), Error> {
    let mut constructs = program.rules().filter_map(|rule| {
        let construct = match (rule.head, rule.body) {
            (Head::Choice(_), _) => "a choice rule",
            (Head::Disjunction([a, rest @ ..]), _) if rest.iter().any(|b| b != a) => {
                "a disjunction"
            }
            (_, Body::Sum { .. }) => "an aggregate",
            _ => return None,
        };
        Some((construct, rule.head.atoms().iter().find_map(|&atom| program.name(atom))))
    });
    let edges = program.edges().next().map(|_| ("an #edge statement", None));
    match constructs.next().or(edges) {
        Some((construct, head)) => {
            Err(Error::NotNormal { construct, head: head.map(String::from) })
        }
        None => Ok(()),
    }
}

/// One search. Its methods return `None` once it is stopped.
struct Run<'a> {
    input: &'a BranchAndBound,
    trace: &'a mut dyn FnMut(Event<'_>),
    improve: &'a mut dyn FnMut(&Interpretation, &Cost),
    stop: &'a mut dyn FnMut() -> bool,
    best: Option<(Interpretation, Cost)>,
}

impl Run<'_> {
    /// MAXASP(𝒫, ⊤). The recursion is no deeper than a [`WeightedProgram`] may have atoms.
    fn max_asp(&mut self, mut p: Pairs<'_>, depth: usize) -> Option<u64> {
        // Line 1
        self.propagate(&mut p, depth)?;
        // Line 2
        if p.is_hard(Psi::Falsity) {
            self.report(&p, depth, Kind::Conflict);
            return Some(p.top);
        }
        // Lines 3 and 4
        let Some(l) = self.select_literal(&p) else {
            self.accept(&p, depth);
            return Some(p.weight(Psi::Falsity));
        };
        // Line 5
        let (mut first, choice) = (p.clone(), (Psi::Literal(l), p.top));
        self.report(&first, depth, Kind::Choice(choice));
        first.add(choice);
        let v = self.max_asp(first, depth + 1)?;
        // Lines 6 and 7
        p.top = v;
        self.report(&p, depth, Kind::Backtrack((Psi::Literal(!l), v)));
        p.add((Psi::Literal(!l), v));
        self.max_asp(p, depth + 1)
    }

    /// PROPAGATE(𝒫, ⊤)
    fn propagate(&mut self, p: &mut Pairs<'_>, depth: usize) -> Option<()> {
        while !p.is_hard(Psi::Falsity) {
            if (self.stop)() {
                return None;
            }
            let Some((name, step)) = p.next_step() else { break };
            self.report(p, depth, Kind::Transformation(name, &step));
            p.apply(&step);
        }
        Some(())
    }

    /// SELECTLITERAL(𝒫), which the paper leaves open; `None` if every atom is decided.
    ///
    /// An atom like the f of `f :- not f, B` goes first, since no constraint propagates until it is
    /// false. Atoms are false until there is a model, and then take the side with more weight.
    fn select_literal(&self, p: &Pairs<'_>) -> Option<Literal> {
        let weight = |l| p.weight(Psi::Literal(l));
        let is_open = |a: &Atom| weight(a.positive()).max(weight(a.negative())) < p.top;
        let denies_itself =
            |a: &Atom| p.pi.bodies_of(*a).all(|b| p.pi.bodies[b].0.contains(&a.negative()));
        let a = p.pi.atoms.iter().copied().filter(is_open).min_by_key(|a| !denies_itself(a))?;
        let is_true = self.best.is_some() && weight(a.positive()) > weight(a.negative());
        Some(if is_true { a.positive() } else { a.negative() })
    }

    fn accept(&mut self, p: &Pairs<'_>, depth: usize) {
        let is_true = |a: &Atom| p.is_hard(Psi::Literal(a.positive()));
        let m: Atoms = p.pi.atoms.iter().copied().filter(is_true).collect();
        let w = p.weight(Psi::Falsity);
        self.report(p, depth, Kind::Model(&m, w));
        let model = m.into_iter().filter(|a| a.index() < self.input.atom_count).collect();
        let (model, cost) = self.best.insert((model, self.input.program.original_cost(w)));
        (self.improve)(model, cost);
    }

    fn report(&mut self, pairs: &Pairs<'_>, depth: usize, kind: Kind<'_>) {
        (self.trace)(Event { program: &self.input.program, pairs, depth, kind });
    }
}
