//! Steps with external atoms, as one program in which each step defines only new atoms.
//!
//! | A step | The program gains |
//! | --- | --- |
//! | declares `e` external | `{e}.` Its value is an assumption of each call. |
//! | releases `e` | `:- e.` |
//! | defines `e` | the step's rules, with a new atom `d` for `e`, and `:- e, not d.` `:- d, not e.` |
//!
//! The answer sets of that program are those of the join of the steps as modules (Oikarinen and
//! Janhunen, 2006), which is what clingo computes with `--eq=0`. The translation and the check
//! need to know nothing of external atoms.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use maxasp_parse::{External, Step};
use maxasp_program::{Atom, Body, Head, Heuristic, Literal, Penalty, Program, Rule};
use rustc_hash::FxHashMap;

use super::atoms::{AtomState, Atoms};
use crate::Error;

#[derive(Default)]
pub(super) struct Modules {
    program: Arc<Program>,
    atoms: Arc<Atoms>,
    /// The value of each atom that is external now. None is released.
    externals: BTreeMap<Atom, External>,
}

/// The earlier atoms that a step defines or declares external.
#[derive(Default)]
struct Revisited {
    /// External atoms in a head.
    continued: BTreeSet<Atom>,
    /// False atoms that count as new ones.
    renewed: BTreeSet<Atom>,
    /// Other atoms in a head, each with its value in all answer sets if that is known.
    final_atoms: FxHashMap<Atom, Option<bool>>,
}

impl Modules {
    pub(super) fn program(&self) -> &Arc<Program> {
        &self.program
    }

    pub(super) fn atoms(&self) -> &Arc<Atoms> {
        &self.atoms
    }

    /// The literals that the values of the external atoms make true.
    pub(super) fn external_values(&self) -> impl Iterator<Item = Literal> {
        self.externals.iter().filter_map(|(atom, value)| match value {
            External::True => Some(atom.positive()),
            External::False => Some(atom.negative()),
            External::Free | External::Released => None,
        })
    }

    /// Whether `step` may do more than to give external atoms other values.
    pub(super) fn grows_by(&self, step: &Step) -> bool {
        let is_assignment = |(atom, &value): (&Atom, &External)| {
            value != External::Released && self.externals.contains_key(atom)
        };
        !step.program.is_empty() || !step.externals.iter().all(is_assignment)
    }

    /// Adds a step that the program does not [grow by](Self::grows_by).
    pub(super) fn assign(&mut self, step: &Step) {
        self.externals.extend(&step.externals);
    }

    /// Adds `step`, or fails and changes nothing. `fixed_value` tells the value that a literal of the
    /// program has in all answer sets, if it can.
    pub(super) fn add(
        &mut self,
        step: Step,
        fixed_value: impl FnMut(Literal) -> Option<bool>,
    ) -> Result<(), Error> {
        let revisited = self.revisit(&step, fixed_value)?;
        let Step { program: statements, externals: declared, .. } = step;
        let first_new = self.atoms.entries.len();
        let declared_count = declared.last_key_value().map_or(0, |(atom, _)| atom.index() + 1);
        let atom_count = statements.atom_count().max(declared_count).max(first_new);
        let is_new = |atom: &Atom| atom.index() >= first_new || revisited.renewed.contains(atom);

        // Whatever is external at some time in this step, and what the step makes of it.
        let mut changed: BTreeMap<Atom, External> =
            revisited.continued.iter().map(|atom| (*atom, self.externals[atom])).collect();
        changed
            .extend(declared.iter().filter(|it| is_new(it.0) || self.externals.contains_key(it.0)));
        let defined = self.defined_among(&changed, &statements, &revisited);

        let mut definitions = FxHashMap::default();
        if first_new == 0 && self.program.is_empty() {
            self.adopt(statements, atom_count);
        } else {
            definitions = self.make_atoms(atom_count, &revisited);
            self.copy(&statements, &revisited, &definitions);
        }

        let (program, atoms) = (Arc::make_mut(&mut self.program), Arc::make_mut(&mut self.atoms));
        for (atom, value) in changed {
            let (in_program, state) = &mut atoms.entries[atom.index()];
            let unruled = definitions.get(&atom).copied().or(is_new(&atom).then_some(*in_program));
            if !defined.contains(&atom) && value != External::Released {
                if let Some(unruled) = unruled {
                    program.add_rule(Rule::new(Head::Choice(&[unruled]), Body::EMPTY));
                }
                *state = AtomState::External;
                self.externals.insert(atom, value);
            } else {
                if unruled.is_none() {
                    forbid(program, &[in_program.positive()]);
                }
                *state = AtomState::Defined;
                self.externals.remove(&atom);
            }
        }
        Ok(())
    }

    /// Notes the atoms of the program that have become `constant`.
    pub(super) fn settle(&mut self, constant: impl Fn(Atom) -> Option<bool>) {
        for (atom, state) in &mut Arc::make_mut(&mut self.atoms).entries {
            if *state == AtomState::Defined {
                *state = constant(*atom).map_or(AtomState::Defined, AtomState::Fixed);
            }
        }
    }

    /// Sorts the earlier atoms that `step` defines, and fails if one must not be defined again.
    fn revisit(
        &self,
        step: &Step,
        mut fixed_value: impl FnMut(Literal) -> Option<bool>,
    ) -> Result<Revisited, Error> {
        let mut revisited = Revisited::default();
        for &atom in step.program.rules().flat_map(|rule| rule.head.atoms()) {
            match self.atoms.entries.get(atom.index()) {
                None => {}
                Some((_, AtomState::External)) => _ = revisited.continued.insert(atom),
                Some(&(_, AtomState::Fixed(value))) => {
                    revisited.final_atoms.insert(atom, Some(value));
                }
                Some((earlier, AtomState::Defined)) => {
                    let entry = revisited.final_atoms.entry(atom);
                    entry.or_insert_with(|| fixed_value(earlier.positive()));
                }
            }
        }
        if step.renews_false_atoms {
            let in_heads = revisited.final_atoms.extract_if(|_, value| *value == Some(false));
            revisited.renewed.extend(in_heads.map(|(atom, _)| atom));
            let declared = step.externals.iter().filter(|(_, value)| **value != External::Released);
            let is_false = |atom: &Atom| self.atoms.state(*atom) == Some(AtomState::Fixed(false));
            revisited.renewed.extend(declared.map(|(&atom, _)| atom).filter(is_false));
        }
        let is_open = |atom: &Atom| revisited.final_atoms.get(atom) == Some(&None);
        let mut in_force = step.program.rules().filter(|rule| {
            rule.head.atoms().iter().any(is_open) && !self.is_void(*rule, &revisited)
        });
        let redefined = in_force.find_map(|rule| rule.derivable_atoms().into_iter().find(is_open));
        match redefined.or_else(|| self.entangled_among(&revisited.renewed)) {
            Some(atom) => {
                let name = self.program.name(self.atoms.entries[atom.index()].0).map(Into::into);
                Err(Error::Redefinition { atom, name })
            }
            None => Ok(revisited),
        }
    }

    /// Whether `rule` has a body literal that is known to be false, or a disjunct known to be true.
    fn is_void(&self, rule: Rule<'_>, revisited: &Revisited) -> bool {
        let is_false = |literal: &Literal| {
            self.atoms.state(literal.atom()) == Some(AtomState::Fixed(!literal.is_positive()))
                && !revisited.renewed.contains(&literal.atom())
        };
        let is_true = |atom| revisited.final_atoms.get(atom) == Some(&Some(true));
        matches!(rule.body, Body::Conjunction(literals) if literals.iter().any(is_false))
            || matches!(rule.head, Head::Disjunction(atoms) if atoms.iter().any(is_true))
    }

    /// One of `renewed` that cannot count as new, because gringo remembers a statement about it and
    /// would not write it again: a cost, the condition of a shown term, or what may be the
    /// constraint against an atom and its classical negation.
    fn entangled_among(&self, renewed: &BTreeSet<Atom>) -> Option<Atom> {
        if renewed.is_empty() {
            return None;
        }
        let program = &*self.program;
        let is_own_name = |name, literal: &Literal| program.name(literal.atom()) == Some(name);
        let costs = program.penalties().iter().map(|penalty| penalty.literal);
        let conditions = program.outputs().flat_map(|output| {
            output.condition.iter().copied().filter(move |it| !is_own_name(output.name, it))
        });
        let may_be_opposed = |a: &Literal, b: &Literal| match [a, b]
            .map(|it| program.name(it.atom()))
        {
            [Some(a), Some(b)] => a.strip_prefix('-') == Some(b) || b.strip_prefix('-') == Some(a),
            _ => true,
        };
        let exclusions = program.rules().flat_map(|rule| match (rule.head, rule.body) {
            (Head::Disjunction([]), Body::Conjunction(pair @ [a, b]))
                if a.is_positive() && b.is_positive() && may_be_opposed(a, b) =>
            {
                pair
            }
            _ => &[],
        });
        let renewed: FxHashMap<Atom, Atom> =
            renewed.iter().map(|&atom| (self.atoms.entries[atom.index()].0, atom)).collect();
        let mut remembered = costs.chain(conditions).chain(exclusions.copied());
        remembered.find_map(|literal| renewed.get(&literal.atom()).copied())
    }

    /// Those of `externals` that a rule of `statements` defines.
    fn defined_among(
        &self,
        externals: &BTreeMap<Atom, External>,
        statements: &Program,
        revisited: &Revisited,
    ) -> BTreeSet<Atom> {
        let is_external = |atom: &Atom| externals.contains_key(atom);
        let rules = statements.rules().filter(|rule| {
            rule.head.atoms().iter().any(is_external) && !self.is_void(*rule, revisited)
        });
        rules.flat_map(Rule::derivable_atoms).filter(is_external).collect()
    }

    /// Takes the first step as the program, which saves a copy of what is often most of it.
    fn adopt(&mut self, mut statements: Program, atom_count: usize) {
        while statements.atom_count() < atom_count {
            statements.new_atom();
        }
        let entries = statements.atoms().map(|atom| (atom, AtomState::Defined)).collect();
        (self.program, self.atoms) = (Arc::new(statements), Arc::new(Atoms { entries }));
    }

    /// Gives the program an atom for each new or renewed one. Returns those that stand for the
    /// continued atoms in this step.
    fn make_atoms(&mut self, atom_count: usize, revisited: &Revisited) -> FxHashMap<Atom, Atom> {
        let program = Arc::make_mut(&mut self.program);
        let entries = &mut Arc::make_mut(&mut self.atoms).entries;
        entries.resize_with(atom_count, || (program.new_atom(), AtomState::Defined));
        for atom in &revisited.renewed {
            let entry = &mut entries[atom.index()];
            let name = program.name(entry.0).map(String::from);
            let new = match name {
                Some(name) => program.new_shown_atom(&name),
                None => program.new_atom(),
            };
            *entry = (new, AtomState::Defined);
        }
        let link = |&atom: &Atom| {
            let (external, definition) = (entries[atom.index()].0, program.new_atom());
            forbid(program, &[external.positive(), definition.negative()]);
            forbid(program, &[external.negative(), definition.positive()]);
            (atom, definition)
        };
        revisited.continued.iter().map(link).collect()
    }

    /// Appends `statements` to the program.
    fn copy(
        &mut self,
        statements: &Program,
        revisited: &Revisited,
        definitions: &FxHashMap<Atom, Atom>,
    ) {
        let mut shared = std::mem::take(&mut self.program);
        let program = Arc::make_mut(&mut shared);
        let lasting = |atom: Atom| self.atoms.entries[atom.index()].0;
        let in_rules =
            |atom: Atom| definitions.get(&atom).copied().unwrap_or_else(|| lasting(atom));
        let is_final = |atom: &Atom| revisited.final_atoms.contains_key(atom);
        for mut rule in statements.rules() {
            if !rule.head.atoms().iter().any(is_final) {
                program.add_renamed_rule(rule, in_rules);
            } else if !self.is_void(rule, revisited) && !is_tautology(rule) {
                // A final atom is false, or plainly cannot be derived here, or is a choice that has
                // been made. None needs the rule for its support.
                let open =
                    Vec::from_iter(rule.head.atoms().iter().copied().filter(|it| !is_final(it)));
                rule.head = rule.head.with_atoms(&open);
                program.add_renamed_rule(rule, in_rules);
            }
        }

        let renamed = |literals: &[Literal]| -> Vec<Literal> {
            literals.iter().map(|literal| literal.renamed(lasting)).collect()
        };
        statements.priorities().for_each(|priority| program.add_priority(priority));
        for penalty in statements.penalties() {
            program.add_penalty(Penalty { literal: penalty.literal.renamed(lasting), ..*penalty });
        }
        statements.outputs().for_each(|it| program.add_output(it.name, &renamed(it.condition)));
        statements.edges().for_each(|it| program.add_edge(it.from, it.to, &renamed(it.condition)));
        for it in statements.heuristics() {
            let (atom, condition) = (lasting(it.atom), renamed(it.condition));
            program.add_heuristic(Heuristic::new(atom, &condition, it.value, it.priority, it.kind));
        }
        if let Some(atoms) = statements.projection() {
            program.add_projection(&Vec::from_iter(atoms.iter().copied().map(lasting)));
        }
        for atom in statements.atoms() {
            statements.name(atom).inspect(|name| program.set_name(lasting(atom), name));
        }
        self.program = shared;
    }
}

/// Whether a disjunction has one of its atoms in its positive body.
fn is_tautology(rule: Rule<'_>) -> bool {
    matches!((rule.head, rule.body), (Head::Disjunction(atoms), Body::Conjunction(body))
        if atoms.iter().any(|atom| body.contains(&atom.positive())))
}

fn forbid(program: &mut Program, body: &[Literal]) {
    program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(body)));
}
