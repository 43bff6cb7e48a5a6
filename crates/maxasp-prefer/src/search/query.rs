//! Whether some preferred model satisfies a query, by the four methods of Romero, Schaub and Wanko
//! ("Computing Diverse Optimal Stable Models", 2016) and by one that learns from each failure.

use std::ops::ControlFlow;

use maxasp_formula::{Assignment, Lit};
use maxasp_maxsat::Optimizer;

use super::descent::Descent;
use super::improvement::Chain;
use super::state::SearchState;
use crate::Error;

/// A way to find a preferred model that satisfies a query.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum QueryMethod {
    /// Fixes the optimum of all that is totally ordered, such as costs. Then it improves a best
    /// model of the query to a preferred one, and if that fails the query, excludes all it beats.
    #[default]
    Auto,
    /// Lists the models of the query until one is preferred.
    Q1,
    /// Lists the preferred models until one satisfies the query.
    Q2,
    /// Lists the best models of the query until one is preferred.
    Q3,
    /// Improves a model of the query in turns with and without the query.
    Q4,
}

impl QueryMethod {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Q1, Self::Q2, Self::Q3, Self::Q4];

    /// The name of the method on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Q1 => "q1",
            Self::Q2 => "q2",
            Self::Q3 => "q3",
            Self::Q4 => "q4",
        }
    }
}

type Witness = Result<Option<Assignment>, Error>;

impl SearchState {
    pub(super) fn query(
        &mut self,
        optimizer: &mut Optimizer,
        query: &[Lit],
        method: QueryMethod,
    ) -> Witness {
        match method {
            QueryMethod::Auto => self.refute_candidates(optimizer, query),
            QueryMethod::Q1 => self.test_models(optimizer, query),
            QueryMethod::Q2 => {
                self.first_of_classes(optimizer, &[], |this, optimizer, _, class| {
                    Ok(this.find(optimizer, &[class, query].concat(), None)?)
                })
            }
            QueryMethod::Q3 => {
                self.first_of_classes(optimizer, query, |this, optimizer, model, _| {
                    Ok(this
                        .find_better(optimizer, model, &[], None)?
                        .is_none()
                        .then(|| model.clone()))
                })
            }
            QueryMethod::Q4 => self.alternate(optimizer, query),
        }
    }

    fn refute_candidates(&mut self, optimizer: &mut Optimizer, query: &[Lit]) -> Witness {
        self.fix_shared_stages(optimizer, &mut |_| ())?;
        let open = [&[self.unbeaten(optimizer)], query].concat();
        while let Some(found) = self.find(optimizer, &open, None)? {
            let mut descent = Descent::new(found, open.clone());
            self.descend(optimizer, &mut descent, &mut |_| ())?;
            let candidate = descent.finish(optimizer);
            if let Some(witness) = self.conclude(optimizer, candidate, query)? {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    /// Improves `candidate` to a preferred model. If that fails the query, `candidate` is excluded.
    fn conclude(
        &mut self,
        optimizer: &mut Optimizer,
        candidate: Assignment,
        query: &[Lit],
    ) -> Witness {
        let preferred = self.improve(optimizer, &candidate)?.unwrap_or(candidate);
        if query.iter().all(|&lit| preferred.satisfies(lit)) {
            return Ok(Some(preferred));
        }
        self.discard_beaten(optimizer, &preferred)?;
        Ok(None)
    }

    fn test_models(&mut self, optimizer: &mut Optimizer, query: &[Lit]) -> Witness {
        let (mut tester, mut fork) = (self.clone(), optimizer.fork());
        let mut witness = Ok(None);
        _ = optimizer.enumerate(query, &self.variables, &mut |model| {
            witness = tester
                .find_better(&mut fork, model, &[], None)
                .map(|it| it.is_none().then(|| model.clone()));
            if matches!(witness, Ok(None)) {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        witness
    }

    fn first_of_classes(
        &mut self,
        optimizer: &mut Optimizer,
        assumptions: &[Lit],
        test: impl Fn(&mut Self, &mut Optimizer, &Assignment, &[Lit]) -> Witness,
    ) -> Witness {
        let mut witness = None;
        _ = self.classes(
            optimizer,
            assumptions,
            None,
            &mut |_| (),
            &mut |this, optimizer, model, class| {
                witness = test(this, optimizer, model, class)?;
                Ok(if witness.is_some() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                })
            },
        )?;
        Ok(witness)
    }

    fn alternate(&mut self, optimizer: &mut Optimizer, query: &[Lit]) -> Witness {
        let open = [&[self.unbeaten(optimizer)], query].concat();
        let fails = Vec::from_iter(query.iter().map(|&lit| !lit));
        while let Some(mut with) = self.find(optimizer, &open, None)? {
            let mut chain = Chain::default();
            loop {
                let Some(without) = self.find_better(optimizer, &with, &[], Some(&fails))? else {
                    match self.conclude(optimizer, with, query)? {
                        None => break,
                        witness => return Ok(witness),
                    }
                };
                self.note_beaten(optimizer, &with, &mut chain)?;
                let Some(better) = self.find_better(optimizer, &without, query, None)? else {
                    self.discard_beaten(optimizer, &without)?;
                    break;
                };
                with = better;
            }
        }
        Ok(None)
    }
}
