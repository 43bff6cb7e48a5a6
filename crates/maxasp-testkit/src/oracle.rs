//! Answer sets by trying every set of atoms against the definition.

use maxasp_program::{Atom, Body, Cost, Head, Interpretation, Literal, Priority, Program, Rule};

/// Past this, trying every set would not end in the time that a test has.
const MAX_ATOMS: usize = 24;

/// A set of atoms, one bit for each.
#[derive(Clone, Copy, PartialEq)]
struct Set(u32);

impl Set {
    fn all(program: &Program) -> impl Iterator<Item = Self> + use<> {
        assert!(program.atom_count() <= MAX_ATOMS, "too many atoms for brute force");
        (0..1 << program.atom_count()).map(Self)
    }

    fn proper_subsets(self) -> impl Iterator<Item = Self> {
        let next = move |subset: &Self| Some(Self(subset.0.checked_sub(1)? & self.0));
        std::iter::successors(Some(self), next).skip(1)
    }

    fn contains(self, atom: Atom) -> bool {
        self.0 >> atom.index() & 1 == 1
    }

    fn satisfies(self, literal: Literal) -> bool {
        self.contains(literal.atom()) == literal.is_positive()
    }

    fn interpretation(self) -> Interpretation {
        (0..MAX_ATOMS).map(Atom::from_index).filter(|&atom| self.contains(atom)).collect()
    }
}

/// Every set of the program's atoms.
///
/// # Panics
/// If the program has more than 24 atoms.
pub fn interpretations(program: &Program) -> impl Iterator<Item = Interpretation> + use<> {
    Set::all(program).map(Set::interpretation)
}

/// All Max-ASP models with their costs, optimal or not, sorted by model. Projection is ignored.
///
/// # Panics
/// If the program has more than 24 atoms.
pub fn answer_sets(program: &Program) -> Vec<(Interpretation, Cost)> {
    let rules: Vec<_> = program.rules().collect();
    let models = Set::all(program).filter(|&m| is_stable(&rules, m) && is_acyclic(program, m));
    let mut models: Vec<_> = models.map(|m| (m.interpretation(), cost(program, m))).collect();
    models.sort();
    models
}

/// [`answer_sets`] by their [`shown_names`], sorted.
pub fn shown_answer_sets(program: &Program) -> Vec<(Vec<String>, Cost)> {
    let models = answer_sets(program).into_iter();
    let mut shown: Vec<_> = models.map(|(m, cost)| (shown_names(program, &m), cost)).collect();
    shown.sort();
    shown
}

/// The names that `model` shows, sorted and each once.
pub fn shown_names(program: &Program, model: &Interpretation) -> Vec<String> {
    let mut names: Vec<_> = program.shown(model).map(String::from).collect();
    names.sort();
    names.dedup();
    names
}

/// Whether the body of `rule` holds in `model` and its head does not.
///
/// # Panics
/// If `model` has an atom past the first 24.
pub fn is_violated(rule: Rule<'_>, model: &Interpretation) -> bool {
    let atoms = (0..MAX_ATOMS).filter(|&index| model.contains(Atom::from_index(index)));
    let set = Set(atoms.map(|index| 1 << index).sum());
    assert!(set.interpretation() == *model, "too many atoms for brute force");
    !satisfies(set, &rule)
}

/// Whether `subset` satisfies the reduct of `rule` with respect to `model`.
///
/// The reduct fixes each negative literal at its value in `model`, in sums too, and turns a choice
/// into one rule for each of its atoms that `model` has.
fn satisfies_reduct(subset: Set, model: Set, rule: &Rule<'_>) -> bool {
    let holds =
        |literal: Literal| if literal.is_positive() { subset } else { model }.satisfies(literal);
    let body_holds = match rule.body {
        Body::Conjunction(literals) => literals.iter().all(|&literal| holds(literal)),
        Body::Sum { bound, terms } => {
            let true_terms = terms.iter().filter(|term| holds(term.literal));
            true_terms.map(|term| i64::from(term.weight)).sum::<i64>() >= bound
        }
    };
    !body_holds
        || match rule.head {
            Head::Disjunction(atoms) => atoms.iter().any(|&a| subset.contains(a)),
            Head::Choice(atoms) => atoms.iter().all(|&a| subset.contains(a) || !model.contains(a)),
        }
}

fn satisfies(model: Set, rule: &Rule<'_>) -> bool {
    satisfies_reduct(model, model, rule)
}

/// Whether `model` satisfies the hard rules and is a stable model of the rules that it satisfies.
fn is_stable(rules: &[Rule<'_>], model: Set) -> bool {
    if rules.iter().any(|rule| rule.softness.is_none() && !satisfies(model, rule)) {
        return false;
    }
    let satisfied: Vec<_> = rules.iter().filter(|rule| satisfies(model, rule)).collect();
    let is_model = |subset| satisfied.iter().all(|rule| satisfies_reduct(subset, model, rule));
    !model.proper_subsets().any(is_model)
}

/// A graph is acyclic if repeatedly dropping the edges that no edge continues leaves none.
fn is_acyclic(program: &Program, model: Set) -> bool {
    let mut edges: Vec<_> = program.edges().collect();
    edges.retain(|edge| edge.condition.iter().all(|&literal| model.satisfies(literal)));
    while let Some(last) = edges.iter().position(|e| edges.iter().all(|next| next.from != e.to)) {
        edges.swap_remove(last);
    }
    edges.is_empty()
}

fn cost(program: &Program, model: Set) -> Cost {
    let violated = program.rules().filter(|rule| !satisfies(model, rule));
    let softness = violated.filter_map(|rule| rule.softness);
    let penalties = program.penalties().iter().filter(|p| model.satisfies(p.literal));
    let payments: Vec<(Priority, i64)> = softness
        .map(|softness| (softness.priority, softness.weight.into()))
        .chain(penalties.map(|penalty| (penalty.priority, penalty.weight.into())))
        .collect();
    let sum = |level| payments.iter().filter(|paid| paid.0 == level).map(|paid| paid.1).sum();
    program.priorities().map(sum).collect::<Vec<i64>>().into()
}
