//! A program in an optimizer, and each way to get its preferred models.

use std::ops::ControlFlow;

use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::{Assignment, Formula, Lit};
use maxasp_maxsat::{Optimizer, Settings};
use maxasp_prefer::{Distinction, Error, Order, PreferenceSearch, QueryMethod, Standing};
use maxasp_program::{Cost, Interpretation, Literal, Program};
use proptest::prelude::*;

pub(crate) struct Session {
    pub(crate) encoding: Encoding,
    pub(crate) optimizer: Optimizer,
    pub(crate) order: Order,
    pub(crate) search: PreferenceSearch,
}

impl Session {
    /// With preferences, only the cheapest answer sets are left. Without, costs are the order.
    pub(crate) fn new(program: &Program) -> Self {
        let mut formula = Formula::new();
        let encoding = Encoder::new().refinable(true).encode(program, &mut formula).unwrap();
        formula.set_objectives(encoding.objectives().to_vec());
        let mut optimizer = Optimizer::new(formula, Settings::new().threads(1));
        encoding.refiner().into_iter().for_each(|refiner| optimizer.add_refiner(refiner));
        let order = match program.preferences() {
            Some(preferences) => {
                optimizer.minimize_for_good(&mut |_| ()).unwrap();
                Order::new(preferences, |literal| encoding.lit(literal), optimizer.formula_mut())
            }
            None => Order::of_costs(encoding.objectives()),
        };
        Self { encoding, optimizer, search: PreferenceSearch::new(&order), order }
    }

    /// The listed models, sorted. Each new one must be the last step.
    pub(crate) fn list(
        &mut self,
        distinction: Distinction<'_>,
    ) -> Result<Vec<Interpretation>, Error> {
        let Self { encoding, optimizer, search, .. } = self;
        let (last, mut models) = (std::cell::RefCell::new(None), Vec::new());
        let mut steps =
            |model: &Assignment| *last.borrow_mut() = Some(encoding.interpretation(model));
        _ = search.list(optimizer, distinction, &mut steps, &mut |model, standing| {
            let model = encoding.interpretation(model);
            assert!(standing == Standing::Tied || last.borrow().as_ref() == Some(&model));
            models.push(model);
            ControlFlow::Continue(())
        })?;
        models.sort();
        Ok(models)
    }

    pub(crate) fn list_all(&mut self) -> Result<Vec<Interpretation>, Error> {
        let lits = self.encoding.determining().to_vec();
        self.list(Distinction::Determining(&lits))
    }

    /// The solutions that remain after a restriction, sorted.
    pub(crate) fn restricted(&mut self) -> Result<Vec<Interpretation>, Error> {
        let Self { encoding, optimizer, search, .. } = self;
        search.restrict(optimizer)?;
        let mut models = Vec::new();
        let flow = optimizer.enumerate(&[], encoding.determining(), &mut |model| {
            models.push(encoding.interpretation(model));
            ControlFlow::Continue(())
        });
        _ = flow.map_err(|stopped| search.explain(stopped))?;
        models.sort();
        Ok(models)
    }

    pub(crate) fn query(
        &mut self,
        query: &[Literal],
        method: QueryMethod,
    ) -> Result<Option<Interpretation>, Error> {
        let lits: Vec<Lit> = query.iter().map(|&literal| self.encoding.lit(literal)).collect();
        let witness = self.search.query(&mut self.optimizer, &lits, method)?;
        Ok(witness.map(|model| self.encoding.interpretation(&model)))
    }
}

pub(crate) fn without_costs(models: Vec<(Interpretation, Cost)>) -> Vec<Interpretation> {
    models.into_iter().map(|(model, _)| model).collect()
}

/// Each method answers queries on each atom, one after the other, and leaves all preferred models.
pub(crate) fn answers_queries(
    program: &Program,
    preferred: &[Interpretation],
) -> Result<(), TestCaseError> {
    let atoms = Vec::from_iter(program.atoms());
    let singles = atoms.iter().map(|atom| vec![atom.positive()]);
    let pairs = atoms.windows(2).map(|pair| vec![pair[0].negative(), pair[1].positive()]);
    let queries = Vec::from_iter(singles.chain(pairs).chain([Vec::new()]));
    for &method in QueryMethod::ALL {
        let mut session = Session::new(program);
        for query in &queries {
            let is_right = match session.query(query, method)? {
                Some(witness) => witness.satisfies_all(query) && preferred.contains(&witness),
                None => !preferred.iter().any(|model| model.satisfies_all(query)),
            };
            prop_assert!(is_right, "{method:?} on {query:?}");
        }
        prop_assert_eq!(&session.list_all()?, preferred, "after {:?}", method);
    }
    Ok(())
}
