//! From the whole ground language to weighted normal rules. This step is not in the paper.

use std::collections::{BTreeMap, BTreeSet};

use maxasp_program::{Atom, Body, Head, Literal, Penalty, Program, Rule, Term};

use crate::error::Limit;
use crate::levels::Levels;
use crate::loops::DependencyGraph;
use crate::normal::{self, Atoms};
use crate::subsets::subsets;
use crate::weighted::Weight::{self, Finite, Top};
use crate::{Error, WeightedProgram};

/// The definitions take time quadratic in these.
const ATOMS: Limit = Limit(2_000, "atoms");
const RULES: Limit = Limit(10_000, "normal rules");

/// Each subset of a sum's terms is tried.
const TERMS: Limit = Limit(12, "terms in a sum");

impl WeightedProgram {
    /// Reduces a program to weighted normal rules. The original atoms keep their numbers and
    /// determine the new ones, whose names start with `#`, so models correspond one to one.
    ///
    /// | statement | becomes |
    /// | --- | --- |
    /// | `:- B.` | `#f :- not #f, B.` |
    /// | `{a} :- B.` | `a :- B, not #not(a).` and `#not(a) :- not a.` |
    /// | `a; b :- B.` | `a :- B, not b.` and `b :- B, not a.` A head cycle is refused. |
    /// | the sum in rule i | `#sum(i)`, with a rule for each minimal set of terms that suffices |
    /// | `:~ l. [w]` | `:- l. [w]`, or `:- not l. [-w]` and an offset if w is negative |
    /// | `#edge (u,v) : B.` | rules for the transitive closure, and `:- #path(u,u).` |
    /// | several levels | one, on which a unit of each level outweighs all lower levels |
    ///
    /// Outputs and the projection have no bearing on models, and are left out.
    pub fn new(program: &Program) -> Result<Self, Error> {
        ATOMS.check(program.atom_count())?;
        let name = |atom| program.name(atom).map_or_else(|| format!("#{atom:?}"), String::from);
        let result = Self {
            weights: BTreeMap::new(),
            names: program.atoms().map(name).collect(),
            levels: Levels::new(program)?,
        };
        let mut reduction = Reduction { result, new_atoms: BTreeMap::new(), shifted: Vec::new() };
        for (index, rule) in program.rules().enumerate() {
            reduction.rule(index, rule)?;
        }
        program.penalties().iter().try_for_each(|&penalty| reduction.penalty(penalty))?;
        reduction.edges(program)?;
        reduction.refuse_head_cycles()?;
        Ok(reduction.result)
    }
}

/// What a new atom stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    False,
    Not(Atom),
    Sum(usize),
    Path(u32, u32),
}

struct Reduction {
    result: WeightedProgram,
    new_atoms: BTreeMap<Role, Atom>,
    /// The heads that had several atoms.
    shifted: Vec<Atoms>,
}

impl Reduction {
    fn atom(&mut self, role: Role) -> Atom {
        let names = &mut self.result.names;
        *self.new_atoms.entry(role).or_insert_with(|| {
            names.push(match role {
                Role::False => "#f".into(),
                Role::Not(atom) => format!("#not({})", names[atom.index()]),
                Role::Sum(index) => format!("#sum({})", index + 1),
                Role::Path(from, to) => format!("#path({from},{to})"),
            });
            Atom::from_index(names.len() - 1)
        })
    }

    fn add(&mut self, head: Atom, body: &[&[Literal]], weight: Weight) -> Result<(), Error> {
        let body = normal::Body(body.concat().into_iter().collect());
        self.result.insert(normal::Rule { head, body }, weight);
        ATOMS.check(self.result.names.len())?;
        RULES.check(self.result.weights.len())
    }

    fn constraint(&mut self, body: &[Literal], weight: Weight) -> Result<(), Error> {
        let f = self.atom(Role::False);
        self.add(f, &[&[f.negative()], body], weight)
    }

    fn rule(&mut self, index: usize, rule: Rule<'_>) -> Result<(), Error> {
        let body = match rule.body {
            Body::Conjunction(literals) => literals.to_vec(),
            Body::Sum { bound, terms } => vec![self.sum(index, bound, terms)?.positive()],
        };
        let levels = &self.result.levels;
        let weight = rule.softness.map_or(Top, |s| Finite(levels.scale(s.weight, s.priority)));
        match rule.head {
            Head::Choice(atoms) => atoms.iter().try_for_each(|&atom| self.choice(atom, &body)),
            Head::Disjunction([]) => self.constraint(&body, weight),
            Head::Disjunction(atoms) => self.shift(atoms.iter().copied().collect(), &body, weight),
        }
    }

    fn choice(&mut self, atom: Atom, body: &[Literal]) -> Result<(), Error> {
        let complement = self.atom(Role::Not(atom));
        self.add(complement, &[&[atom.negative()]], Top)?;
        self.add(atom, &[body, &[complement.negative()]], Top)
    }

    /// The shifted rules are violated all together or not at all, so only the first one is paid for.
    fn shift(&mut self, head: Atoms, body: &[Literal], mut weight: Weight) -> Result<(), Error> {
        for &atom in &head {
            let others = head.iter().filter(|&&other| other != atom).map(|other| other.negative());
            self.add(atom, &[body, &Vec::from_iter(others)], weight)?;
            if weight != Top {
                weight = Finite(0);
            }
        }
        if head.len() > 1 {
            self.shifted.push(head);
        }
        Ok(())
    }

    fn sum(&mut self, index: usize, bound: i64, terms: &[Term]) -> Result<Atom, Error> {
        TERMS.check(terms.len())?;
        let atom = self.atom(Role::Sum(index));
        for subset in subsets(0..terms.len()) {
            let mut weights = subset.iter().map(|&i| i64::from(terms[i].weight));
            let total: i64 = weights.clone().sum();
            if total >= bound && weights.all(|weight| total - weight < bound) {
                self.add(atom, &[&Vec::from_iter(subset.iter().map(|&i| terms[i].literal))], Top)?;
            }
        }
        Ok(atom)
    }

    fn penalty(&mut self, Penalty { literal, weight, priority }: Penalty) -> Result<(), Error> {
        let paid = if weight < 0 { !literal } else { literal };
        self.constraint(&[paid], Finite(self.result.levels.scale(weight.unsigned_abs(), priority)))
    }

    fn edges(&mut self, program: &Program) -> Result<(), Error> {
        let targets: BTreeSet<_> = program.edges().map(|edge| edge.to).collect();
        for &target in &targets {
            for edge in program.edges() {
                let path = self.atom(Role::Path(edge.from, target));
                if edge.to == target {
                    self.add(path, &[edge.condition], Top)?;
                } else {
                    let rest = self.atom(Role::Path(edge.to, target));
                    self.add(path, &[edge.condition, &[rest.positive()]], Top)?;
                }
            }
            let cycle = self.atom(Role::Path(target, target));
            self.constraint(&[cycle.positive()], Top)?;
        }
        Ok(())
    }

    fn refuse_head_cycles(&self) -> Result<(), Error> {
        for component in DependencyGraph::new(&self.result.rules()).maximal_loops() {
            for head in &self.shifted {
                let mut names = head.intersection(&component).map(|&a| self.result.atom_text(a));
                if let (Some(first), Some(second)) = (names.next(), names.next()) {
                    return Err(Error::HeadCycle { first: first.into(), second: second.into() });
                }
            }
        }
        Ok(())
    }
}
