//! A number in a formula that several sums must reach, so that maximizing it maximizes their least.

use maxasp_formula::{Assignment, Formula, Lit, Objective, Term};

/// The number is in binary. Each sum is stated once, and assumptions choose its bound.
#[derive(Debug)]
pub(crate) struct Threshold {
    /// Least significant first.
    bits: Vec<Lit>,
}

impl Threshold {
    /// A number from 0 to `most`.
    pub(crate) fn new(formula: &mut Formula, most: usize) -> Self {
        let width = usize::BITS - most.leading_zeros();
        let this = Self { bits: (0..width).map(|_| formula.new_lit()).collect() };
        formula.add_at_most(Lit::TRUE, this.terms(1), most as i64);
        this
    }

    /// The number times `factor`, as a sum.
    pub(crate) fn terms(&self, factor: i64) -> impl Iterator<Item = Term> {
        self.bits.iter().enumerate().map(move |(place, &bit)| Term::new(bit, factor << place))
    }

    /// Requires `terms` to add up to the number or more where `condition` holds.
    pub(crate) fn require(
        &self,
        formula: &mut Formula,
        condition: Lit,
        terms: impl Iterator<Item = Term>,
    ) {
        formula.add_at_least(condition, terms.chain(self.terms(-1)), 0);
    }

    /// The assumptions under which the number is `value`, which is within its range.
    pub(crate) fn at(&self, value: usize) -> impl Iterator<Item = Lit> {
        self.bits
            .iter()
            .enumerate()
            .map(move |(place, bit)| bit.negated_if(value >> place & 1 == 0))
    }

    pub(crate) fn value(&self, model: &Assignment) -> usize {
        let set = self.bits.iter().enumerate().filter(|&(_, &bit)| model.satisfies(bit));
        set.map(|(place, _)| 1 << place).sum()
    }

    /// The objective that makes the number large.
    pub(crate) fn objective(&self) -> Objective {
        Objective::new(self.terms(-1), 0)
    }
}
