//! Disjunctions of literals that exclude each other.
//!
//! Clauses say of `y = a ∨ b` only that `y` is at least each of `a` and `b`. If at most one of them
//! can hold, `y ≥ a + b` is valid too, and far stronger in a linear relaxation. Encodings that
//! choose one of many values and derive its properties, or its cost step by step, depend on that.

use maxasp_formula::{Formula, Lit};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::rows::Row;

/// A clause `¬output ∨ inputs` in which each input implies the output.
struct Gate {
    output: Lit,
    inputs: Vec<Lit>,
}

/// The rows `y ≥ a + b` of a formula.
#[derive(Debug, Default)]
pub struct Partitions {
    rows: Vec<Row>,
    /// The binary clauses that the rows imply, in ascending order.
    implied: FxHashSet<[Lit; 2]>,
}

impl Partitions {
    /// Those that can be found in about `steps` steps.
    pub fn find(formula: &Formula, steps: usize) -> Self {
        let gates = gates(formula);
        let mut readers: FxHashMap<Lit, Vec<usize>> = FxHashMap::default();
        for (position, gate) in gates.iter().enumerate() {
            gate.inputs.iter().for_each(|&input| readers.entry(input).or_default().push(position));
        }
        let mut this = Self::default();
        let mut is_done = vec![false; gates.len()];
        let mut budget = steps;
        for group in formula.linears().iter().filter_map(|linear| linear.at_most_one()) {
            // The literals that hold exactly where one of some members of the group does.
            let mut unions: FxHashMap<Lit, Vec<Lit>> =
                group.iter().map(|&member| (member, vec![member])).collect();
            let mut known_inputs: FxHashMap<usize, usize> = FxHashMap::default();
            let mut pending = group;
            while let Some(lit) = pending.pop().filter(|_| budget > 0) {
                for &position in readers.get(&lit).into_iter().flatten() {
                    let Gate { output, ref inputs } = gates[position];
                    let known = known_inputs.entry(position).or_default();
                    *known += 1;
                    budget = budget.saturating_sub(1);
                    if *known < inputs.len() || unions.contains_key(&output) {
                        continue;
                    }
                    let mut members: Vec<Lit> =
                        inputs.iter().flat_map(|input| &unions[input]).copied().collect();
                    let count = members.len();
                    budget = budget.saturating_sub(count);
                    members.sort();
                    members.dedup();
                    if !std::mem::replace(&mut is_done[position], true) {
                        this.add(output, if members.len() == count { inputs } else { &members });
                    }
                    unions.insert(output, members);
                    pending.push(output);
                }
            }
        }
        this
    }

    /// The rows.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Whether the rows make `clause` needless.
    pub fn implies(&self, clause: &[Lit]) -> bool {
        <[Lit; 2]>::try_from(clause).is_ok_and(|pair| self.implied.contains(&pair))
    }

    /// Adds `output ≥ Σ parts`.
    fn add(&mut self, output: Lit, parts: &[Lit]) {
        let lits = parts.iter().map(|&part| !part).chain([output]);
        self.rows.push(Row::at_least(parts.len() as i64, lits));
        self.implied.extend(parts.iter().map(|&part| pair(!part, output)));
    }
}

fn gates(formula: &Formula) -> Vec<Gate> {
    let binaries: FxHashSet<[Lit; 2]> =
        formula.essential_clauses(0).filter_map(|clause| clause.try_into().ok()).collect();
    let gate = |clause: &[Lit]| {
        let others = |lit: Lit| clause.iter().copied().filter(move |&other| other != lit);
        let is_output = |&&lit: &&Lit| others(lit).all(|it| binaries.contains(&pair(!it, !lit)));
        let &lit = clause.iter().find(is_output)?;
        Some(Gate { output: !lit, inputs: others(lit).collect() })
    };
    formula.essential_clauses(0).filter(|clause| clause.len() > 2).filter_map(gate).collect()
}

fn pair(a: Lit, b: Lit) -> [Lit; 2] {
    [a.min(b), a.max(b)]
}
