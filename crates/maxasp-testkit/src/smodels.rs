//! Programs in the numeric format of lparse and smodels.

use maxasp_program::{Atom, Body, Head, Literal, Program, Term};

use crate::harden::hard_rules_and_costs;

/// The head of integrity constraints, which the compute statement makes false.
const FALSE: usize = 1;

/// The program in the smodels format, or `None` if it has edges, a projection or negative weights.
///
/// Atom number `i` is written as `i + 2`. Levels keep their order but lose their priorities. Soft
/// rules, conditional outputs and sums under a choice or disjunction take further atoms, which
/// keeps the shown answer sets and their costs.
pub fn to_smodels(program: &Program) -> Option<String> {
    if program.edges().len() > 0 || program.projection().is_some() {
        return None;
    }
    let hard = hard_rules_and_costs(program);
    let mut writer = Writer { lines: Vec::new(), last_atom: hard.atom_count() + FALSE };
    for rule in hard.rules() {
        writer.rule(rule.head, rule.body);
    }
    // A later minimize statement matters more.
    for priority in hard.priorities().collect::<Vec<_>>().into_iter().rev() {
        let penalties = hard.penalties().iter().filter(|penalty| penalty.priority == priority);
        let terms =
            penalties.map(|p| Some(Term { literal: p.literal, weight: p.weight.try_into().ok()? }));
        let terms = Terms::new(terms.collect::<Option<_>>()?);
        writer.line(&[&[6, 0], &terms.sizes, &terms.atoms, &terms.weights]);
    }
    let mut symbols = String::new();
    for output in program.outputs() {
        let atom = match *output.condition {
            [only] if only.is_positive() && program.name(only.atom()) == Some(output.name) => {
                number(only.atom())
            }
            _ => writer.define(Body::Conjunction(output.condition)),
        };
        symbols += &format!("{atom} {}\n", output.name);
    }
    Some(format!("{}0\n{symbols}0\nB+\n0\nB-\n{FALSE}\n0\n1\n", writer.lines.concat()))
}

fn number(atom: Atom) -> usize {
    atom.index() + FALSE + 1
}

/// Weighted literals as the format lists them: the negative ones first.
struct Terms {
    /// The number of all literals and of the negative ones.
    sizes: [usize; 2],
    atoms: Vec<usize>,
    weights: Vec<usize>,
}

impl Terms {
    fn new(mut terms: Vec<Term>) -> Self {
        terms.sort_by_key(|term| term.literal.is_positive());
        Self {
            sizes: [terms.len(), terms.partition_point(|term| !term.literal.is_positive())],
            atoms: terms.iter().map(|term| number(term.literal.atom())).collect(),
            weights: terms.iter().map(|term| term.weight as usize).collect(),
        }
    }

    fn unweighted(literals: &[Literal]) -> Self {
        Self::new(literals.iter().map(|&literal| Term { literal, weight: 1 }).collect())
    }
}

struct Writer {
    lines: Vec<String>,
    last_atom: usize,
}

impl Writer {
    fn line(&mut self, parts: &[&[usize]]) {
        let words: Vec<_> = parts.concat().iter().map(usize::to_string).collect();
        self.lines.push(words.join(" ") + "\n");
    }

    fn rule(&mut self, head: Head<'_>, body: Body<'_>) {
        let kind = match head {
            Head::Choice([]) => return,
            Head::Disjunction([]) => return self.normal_rule(FALSE, body),
            Head::Disjunction(&[atom]) => return self.normal_rule(number(atom), body),
            Head::Choice(_) => 3,
            Head::Disjunction(_) => 8,
        };
        let (sizes, atoms) = match body {
            Body::Conjunction(literals) => {
                let terms = Terms::unweighted(literals);
                (terms.sizes, terms.atoms)
            }
            Body::Sum { .. } => ([1, 0], vec![self.define(body)]),
        };
        let head: Vec<_> = head.atoms().iter().copied().map(number).collect();
        self.line(&[&[kind, head.len()], &head, &sizes, &atoms]);
    }

    fn normal_rule(&mut self, head: usize, body: Body<'_>) {
        match body {
            Body::Conjunction(literals) => {
                let terms = Terms::unweighted(literals);
                self.line(&[&[1, head], &terms.sizes, &terms.atoms]);
            }
            Body::Sum { bound, terms } => {
                let (bound, terms) = (bound.max(0) as usize, Terms::new(terms.to_vec()));
                if terms.weights.iter().all(|&weight| weight == 1) {
                    self.line(&[&[2, head], &terms.sizes, &[bound], &terms.atoms]);
                } else {
                    self.line(&[&[5, head, bound], &terms.sizes, &terms.atoms, &terms.weights]);
                }
            }
        }
    }

    /// The number of a new atom whose only rule has the given body.
    fn define(&mut self, body: Body<'_>) -> usize {
        self.last_atom += 1;
        self.normal_rule(self.last_atom, body);
        self.last_atom
    }
}
