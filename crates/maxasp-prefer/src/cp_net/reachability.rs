//! Comparing two models under any component of a CP-net, by a search on sets of states.
//!
//! The question is PSPACE-complete, and the shortest way may have exponentially many flips. So all
//! states that flips reach from one side are collected in a binary decision diagram, which then
//! becomes a circuit over the other side. Unlike a plan, that can also say that there is no way.

use biodivine_lib_bdd::{Bdd, BddPartialValuation, BddVariable, BddVariableSet, op_function};
use maxasp_formula::{Lit, Stopped};
use maxasp_program::Flip;
use rustc_hash::FxHashMap;

use super::node::Node;
use crate::Error;
use crate::circuit::{Circuit, Signal};
use crate::feature::Feature;

/// Whether a comparison that takes long is to end.
pub(crate) type IsStopped<'a> = &'a dyn Fn() -> bool;

/// A diagram numbers its variables with 16 bits, and each atom takes two.
const MAX_ATOMS: usize = 32_000;

#[derive(Debug)]
pub(super) struct StateSpace {
    features: Vec<Feature>,
    /// The flips of each atom, with atoms as positions in `features`.
    tables: Vec<Vec<Flip>>,
}

impl StateSpace {
    pub(super) fn new(nodes: &[Node<'_>], component: &[usize]) -> Self {
        let positions: FxHashMap<usize, usize> = component.iter().copied().zip(0..).collect();
        let renumbered = |flip: &&Flip| {
            let condition = flip.condition.iter().map(|(atom, value)| (positions[atom], *value));
            Flip::new(positions[&flip.atom], flip.value, condition)
        };
        let tables = component.iter().map(|&it| nodes[it].flips.iter().map(renumbered).collect());
        let features = component.iter().map(|&atom| nodes[atom].feature).collect();
        Self { features, tables: tables.collect() }
    }

    pub(super) fn is_reachable(
        &self,
        sides: [&[Lit]; 2],
        circuit: &mut Circuit,
        is_stopped: IsStopped<'_>,
    ) -> Result<Signal, Error> {
        if self.features.len() > MAX_ATOMS {
            return Err(Error::NetTooLarge { limit: MAX_ATOMS });
        }
        let [this, other] =
            sides.map(|side| Vec::from_iter(self.features.iter().map(|&it| side[it])));
        // The search starts from the side of which more is known.
        let constants = |side: &[Lit]| side.iter().filter(|lit| lit.is_constant()).count();
        let is_forward = constants(&other) >= constants(&this);
        let (start, end) = if is_forward { (other, this) } else { (this, other) };
        let reached = self.search(&start, is_forward, is_stopped)?;

        let mut signals = vec![Signal::FALSE, Signal::TRUE];
        // A node comes after its children.
        for node in reached.pointers().skip(signals.len()) {
            let variable = reached.var_of(node).to_index();
            let input = Signal::from([&start, &end][variable % 2][variable / 2]);
            let high = circuit.all([input, signals[reached.high_link_of(node).to_index()]]);
            let low = circuit.all([!input, signals[reached.low_link_of(node).to_index()]]);
            signals.push(circuit.any([high, low]));
        }
        Ok(signals[reached.root_pointer().to_index()])
    }

    /// The pairs of a state that fits `start` and one that flips lead to, or come from. Atoms late
    /// in the order are flipped until nothing is new before an earlier one has its turn, which
    /// keeps the diagram small on the way (saturation).
    fn search(
        &self,
        start: &[Lit],
        is_forward: bool,
        is_stopped: IsStopped<'_>,
    ) -> Result<Bdd, Stopped> {
        let variables = BddVariableSet::new_anonymous(2 * start.len() as u16);
        let mut reached = variables.mk_true();
        for (atom, &lit) in start.iter().enumerate().rev() {
            let value = match lit.is_constant() {
                true if lit == Lit::TRUE => variables.mk_true(),
                true => variables.mk_false(),
                false => variables.mk_var(BddVariable::from_index(2 * atom)),
            };
            reached = reached.and(&variables.mk_var(moving(atom)).iff(&value));
        }
        // For each atom, the states that one of its flips has just led to.
        let results = Vec::from_iter(self.tables.iter().map(|flips| {
            let cubes = flips.iter().map(|flip| {
                let result = (flip.atom, flip.value == is_forward);
                let values = flip.condition.iter().chain([&result]);
                let values = Vec::from_iter(values.map(|&(atom, value)| (moving(atom), value)));
                variables.mk_conjunctive_clause(&BddPartialValuation::from_values(&values))
            });
            cubes.fold(variables.mk_false(), |all, cube| all.or(&cube))
        }));
        let mut untried = results.len();
        while let Some(atom) = untried.checked_sub(1) {
            if is_stopped() {
                return Err(Stopped);
            }
            let flipped = (&reached, Some(moving(atom)));
            let step =
                Bdd::fused_binary_flip_op(flipped, (&results[atom], None), None, op_function::and);
            let new = step.and_not(&reached);
            untried = if new.is_false() { atom } else { results.len() };
            if !new.is_false() {
                reached = reached.or(&new);
            }
        }
        Ok(reached)
    }
}

/// The variable of an atom in the state that changes. The one before it is for the start.
fn moving(atom: usize) -> BddVariable {
    BddVariable::from_index(2 * atom + 1)
}
