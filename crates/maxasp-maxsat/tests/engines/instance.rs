//! Random formulas, and their solutions by brute force.

use std::sync::Arc;

use fastrand::Rng;
use maxasp_formula::{
    Assignment, Decider, Formula, Lit, Objective, Refiner, Stopped, Term, Var, Verdict,
};
use maxasp_maxsat::{EngineKind, Optimizer, Settings, Technique};

/// How the weights of an instance are drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Weights {
    Unit,
    Small,
    /// From 1 to 2^31 - 1, evenly over the magnitudes.
    Spread,
    /// Just below 2 to this power.
    NearTies(u32),
}

impl Weights {
    fn draw(self, rng: &mut Rng) -> i64 {
        match self {
            Self::Unit => 1,
            Self::Small => rng.i64(1..10),
            Self::Spread => (i64::from(i32::MAX) >> rng.u32(0..31)) - rng.i64(0..2) * rng.i64(0..2),
            Self::NearTies(power) => (1 << power) - rng.i64(1..5),
        }
    }
}

/// Clauses that an optimizer only learns of by violating them.
#[derive(Debug)]
struct Hidden(Vec<Vec<Lit>>);

impl Hidden {
    fn violated(&self, candidate: &Assignment) -> Option<&Vec<Lit>> {
        self.0.iter().find(|clause| !clause.iter().any(|&lit| candidate.satisfies(lit)))
    }
}

impl Refiner for Hidden {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        let Some(clause) = self.violated(candidate) else { return Ok(Verdict::Accepted) };
        let holds = formula.or(clause.iter().copied());
        formula.add_clause(&[holds]);
        Ok(Verdict::Refined)
    }

    fn variables(&self) -> Option<Vec<Lit>> {
        Some(self.0.concat())
    }
}

#[derive(Debug)]
pub(crate) struct Instance {
    pub(crate) formula: Formula,
    /// The variables that determine all others.
    pub(crate) inputs: Vec<Lit>,
    /// Each output holds exactly where one of two earlier literals does.
    gates: Vec<[Lit; 3]>,
    hidden: Arc<Hidden>,
}

impl Instance {
    pub(crate) fn new(seed: u64, size: usize, weights: Weights, levels: usize) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut formula = Formula::new();
        let inputs: Vec<Lit> = (0..size).map(|_| formula.new_lit()).collect();
        let group = rng.choose_multiple(inputs.iter().copied(), 4);
        formula.add_at_most(Lit::TRUE, group.iter().map(|&lit| Term::new(lit, 1)), 1);

        let (mut gates, mut parts) = (Vec::new(), group);
        for _ in 0..rng.usize(0..4) {
            let [a, b] = [(); 2].map(|()| parts[rng.usize(..parts.len())]);
            let output = formula.new_lit();
            formula.define_and(!output, [!a, !b].into_iter());
            gates.push([output, a, b]);
            parts.push(output);
        }

        let count = formula.var_count();
        let lit = |rng: &mut Rng| Var::from_index(rng.usize(1..=count)).positive();
        let signed = |rng: &mut Rng| lit(rng).negated_if(rng.u8(..4) == 0);
        let clause = |rng: &mut Rng| (0..rng.usize(2..5)).map(|_| signed(rng)).collect::<Vec<_>>();
        let sum = |rng: &mut Rng, len: usize| -> Vec<Term> {
            (0..len).map(|_| Term::new(signed(rng), weights.draw(rng))).collect()
        };
        (0..rng.usize(size / 2..2 * size)).for_each(|_| formula.add_clause(&clause(rng)));
        for _ in 0..rng.usize(0..=size / 4) {
            let terms = sum(rng, 6);
            let bound = terms[..rng.usize(1..4)].iter().map(|term| term.weight).sum::<i64>();
            let condition = if rng.bool() { Lit::TRUE } else { signed(rng) };
            formula.add_at_least(condition, terms, bound + rng.i64(0..2));
        }
        let len = (2 * size / levels).max(2);
        let objective = |_| Objective::new(sum(rng, len), rng.i64(-9..9));
        formula.set_objectives((0..levels).map(objective).collect());
        let hidden = Arc::new(Hidden((0..rng.usize(0..size / 2)).map(|_| clause(rng)).collect()));
        Self { formula, inputs, gates, hidden }
    }

    pub(crate) fn optimizer(&self, settings: Settings) -> Optimizer {
        let mut optimizer = Optimizer::new(self.formula.clone(), settings);
        optimizer.add_refiner(self.hidden.clone());
        optimizer
    }

    pub(crate) fn is_solution(&self, model: &Assignment) -> bool {
        self.formula.is_satisfied_by(model) && self.hidden.violated(model).is_none()
    }

    pub(crate) fn solutions(&self) -> Vec<Assignment> {
        let assignment = |bits: u32| {
            let values = (0..self.inputs.len()).map(|position| bits >> position & 1 == 1);
            let mut model = Assignment::from_values(values);
            for &[output, a, b] in &self.gates {
                model.set(output.negated_if(!model.satisfies(a) && !model.satisfies(b)));
            }
            model
        };
        (0..1 << self.inputs.len()).map(assignment).filter(|it| self.is_solution(it)).collect()
    }
}

/// Each engine, the portfolio on one core too, and hitting sets without each technique.
pub(crate) fn configurations() -> impl Iterator<Item = Settings> {
    let engines = EngineKind::ALL.iter().map(|&engine| Settings::new().engine(engine));
    let without = |&technique| Settings::new().engine(EngineKind::Ihs).without(technique);
    engines.chain([Settings::new().threads(1)]).chain(Technique::ALL.iter().map(without))
}
