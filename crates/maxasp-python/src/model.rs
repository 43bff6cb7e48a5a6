//! An answer set in the terms of gringo.

use std::sync::{Arc, Mutex};

use maxasp_program::Interpretation;
use maxasp_solve::AnswerSet;
use pyo3::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::clingo::Symbol;
use crate::ground::Ground;
use crate::waiting::lock;

#[pyclass(frozen)]
pub(crate) struct Model {
    ground: Arc<Mutex<Ground>>,
    atoms: Interpretation,
    /// For an estimate of the consequences: whether each shown literal is in it.
    estimate: FxHashMap<i32, bool>,
    /// And the symbols in it.
    estimated_symbols: Option<FxHashSet<Symbol>>,
    #[pyo3(get)]
    cost: Vec<i64>,
    #[pyo3(get)]
    priority: Vec<i32>,
    #[pyo3(get)]
    number: u64,
    #[pyo3(get)]
    is_optimal: bool,
    /// Whether it is an estimate that later answer sets may change.
    #[pyo3(get)]
    is_open: bool,
}

impl Model {
    pub(crate) fn new(
        ground: &Arc<Mutex<Ground>>,
        answer: &AnswerSet,
        number: u64,
        ignores_costs: bool,
    ) -> PyResult<Self> {
        let (mut estimate, mut estimated_symbols) = (FxHashMap::default(), None);
        if let Some(consequences) = answer.consequences() {
            let names: FxHashSet<&str> = consequences.names().collect();
            let shown = &mut lock(ground).shown;
            let symbols = estimated_symbols.insert(FxHashSet::default());
            for (symbol, literal, is_in) in shown.outputs_among(&names)? {
                symbols.extend(is_in.then_some(symbol));
                // Of a term with several conditions, the estimate does not tell which has held.
                if literal != 0 && !shown.has_several_conditions(symbol) {
                    estimate.insert(literal, is_in);
                }
            }
        }
        let levels = if ignores_costs { 0 } else { usize::MAX };
        Ok(Self {
            ground: ground.clone(),
            atoms: answer.atoms().clone(),
            estimate,
            estimated_symbols,
            cost: answer.cost().levels().iter().copied().take(levels).collect(),
            priority: answer.program().priorities().map(|it| it.0).take(levels).collect(),
            number,
            is_optimal: answer.is_optimal(),
            is_open: answer.consequences().is_some_and(|it| it.at_least() < it.at_most()),
        })
    }

    fn holds(&self, ground: &Ground, literal: i32) -> bool {
        self.estimate.get(&literal).copied().unwrap_or_else(|| ground.holds(&self.atoms, literal))
    }
}

#[pymethods]
impl Model {
    fn is_true(&self, literal: i32) -> bool {
        self.holds(&lock(&self.ground), literal)
    }

    /// Whether `literal` is the condition of an output.
    fn is_shown(&self, literal: i32) -> bool {
        match self.estimate.is_empty() {
            true => lock(&self.ground).shown.has_output(literal),
            false => self.estimate.contains_key(&literal),
        }
    }

    /// The true symbols of these kinds, or with `complement` the false ones.
    fn symbols(
        &self,
        atoms: bool,
        terms: bool,
        shown: bool,
        complement: bool,
    ) -> PyResult<Vec<Symbol>> {
        let (ground, mut symbols) = (&mut *lock(&self.ground), Vec::new());
        if atoms || shown {
            for &(symbol, number) in ground.shown.atoms(atoms)?.iter() {
                let is_removed = complement && ground.cleaned_value(number) == Some(false);
                symbols.extend(
                    (self.holds(ground, number) != complement && !is_removed).then_some(symbol),
                );
            }
        }
        if terms || shown {
            let holds = |(term, conditions): &(Symbol, Vec<i32>)| match &self.estimated_symbols {
                Some(estimate) => estimate.contains(term),
                None => conditions.iter().any(|&it| self.holds(ground, it)),
            };
            let selected = ground.shown.terms().iter().filter(|it| holds(it) != complement);
            symbols.extend(selected.map(|(term, _)| term));
        }
        Ok(symbols)
    }
}
