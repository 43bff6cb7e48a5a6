//! The statement that is optimized, with all that it refers to.

use std::sync::Arc;

use maxasp_formula::{Formula, Lit};

use crate::Error;
use crate::circuit::{Circuit, Signal};
use crate::cp_net::IsStopped;
use crate::relations::Relations;
use crate::stages::Stages;
use crate::statement::{Kind, Statements};
use crate::user_types::{Instance, UserTypes};

#[derive(Debug)]
pub(crate) struct Criterion {
    pub(crate) statements: Arc<Statements>,
    pub(crate) root: usize,
    /// The stages, if the relation is known to be a preorder. It is not with a user's type, nor
    /// with a `neg` or an `and` of nothing, nor with a CP-net that has a cycle.
    pub(crate) stages: Option<Stages>,
    /// See [`Statements::uses`].
    uses: Vec<[bool; 2]>,
    has_user_type: bool,
}

impl Criterion {
    pub(crate) fn new(statements: Arc<Statements>, root: usize) -> Self {
        let uses = statements.uses(root);
        let used = statements.list.iter().zip(&uses).filter(|it| it.1.contains(&true));
        let used = used.map(|(statement, _)| &statement.kind);
        let has_user_type = used.clone().any(|kind| matches!(kind, Kind::User(_)));
        let is_preorder = used.clone().all(|kind| match kind {
            Kind::User(_) | Kind::Incomparable => false,
            Kind::And(parts) => !parts.is_empty(),
            Kind::CpNet(net) => net.violations.is_some(),
            _ => true,
        });
        let stages = is_preorder.then(|| Stages::new(&statements, root));
        Self { statements, root, stages, uses, has_user_type }
    }

    pub(crate) fn name(&self) -> String {
        self.statements.list[self.root].name.clone()
    }

    pub(crate) fn user_types(&self) -> Option<&UserTypes> {
        self.statements.user_types.as_ref().filter(|_| self.has_user_type)
    }

    /// Whether the first side is better than the second, equal, or either; the other two relations
    /// may be wrong. With `has_fixed_shared`, both sides are known to be optimal in the shared
    /// stages. Users' types add to `formula`; they only define `better`, and its signal may be
    /// negated only if they are stratified.
    pub(crate) fn compare(
        &self,
        sides: [&[Lit]; 2],
        has_fixed_shared: bool,
        formula: &mut Formula,
        is_stopped: IsStopped<'_>,
    ) -> Result<(Circuit, Relations), Error> {
        let instance = self.user_types().map(|it| it.instance(sides, formula)).transpose()?;
        let settled =
            self.stages.as_ref().filter(|_| has_fixed_shared).map(|it| &it.shared_statements);
        let mut circuit = Circuit::default();
        let mut all: Vec<Relations> = Vec::new();
        for (position, statement) in self.statements.list.iter().enumerate() {
            let uses = self.uses.get(position).copied().unwrap_or_default();
            let uses = uses.map(|is_used| is_used || instance.is_some());
            all.push(match (&statement.kind, &instance) {
                _ if uses == [false; 2] || settled.is_some_and(|it| it.contains(&position)) => {
                    Relations::EQUAL
                }
                (Kind::User(_), Some(instance)) => outputs(instance, position),
                _ => Relations::under(statement, sides, &all, uses, &mut circuit, is_stopped)?,
            });
        }
        let mut relations = all[self.root];
        if let Some(instance) = instance {
            for (input, lit) in instance.inputs {
                let signal = all[input.statement].get(input.relation);
                circuit.require(lit, signal, formula);
                circuit.require(!lit, !signal, formula);
            }
            relations.better = circuit.all([instance.is_valid.into(), relations.better]);
        }
        Ok((circuit, relations))
    }
}

fn outputs(instance: &Instance, position: usize) -> Relations {
    Relations::from_fn(|relation| {
        let mut outputs = instance.outputs.iter();
        let output = outputs.find(|(it, _)| (it.statement, it.relation) == (position, relation));
        output.map_or(Signal::FALSE, |&(_, lit)| lit.into())
    })
}
