//! Preference statements in a normal form: fifteen types come down to four kinds of leaf and
//! three composites, each of which may be reversed.

use maxasp_formula::{Assignment, Formula, Lit, Objective, Term};
use maxasp_program::{AsoRule, Flip, Literal, PreferenceType, Preferences, Weighted};
use rustc_hash::FxHashMap;

use crate::cp_net::CpNet;
use crate::feature::Feature;
use crate::inclusion::Inclusion;
use crate::user_types::UserTypes;

/// A weighted sum of features.
#[derive(Debug)]
pub(crate) struct Sum(Vec<(Feature, i64)>);

impl Sum {
    /// The sum for a model that has `side` as its features, or its negation.
    pub(crate) fn of(&self, side: &[Lit], is_negated: bool) -> Objective {
        let sign = if is_negated { -1 } else { 1 };
        Objective::new(self.0.iter().map(|&(at, weight)| Term::new(side[at], sign * weight)), 0)
    }
}

/// What makes a model better. Parts are positions of earlier statements.
#[derive(Debug)]
pub(crate) enum Kind {
    /// Fewer true members.
    Inclusion(Inclusion),
    /// Lexicographically smaller sums.
    Levels(Vec<Sum>),
    /// A smaller greatest or least sum, of one or more.
    Bottleneck {
        sums: Vec<Sum>,
        is_greatest: bool,
    },
    /// Improving flips.
    CpNet(CpNet),
    And(Vec<usize>),
    Pareto(Vec<usize>),
    Lexico(Vec<usize>),
    /// Nothing, and no two models are equal either.
    Incomparable,
    /// What [`Statements::user_types`] says.
    User(Vec<usize>),
}

impl Kind {
    pub(crate) fn parts(&self) -> &[usize] {
        match self {
            Self::And(parts) | Self::Pareto(parts) | Self::Lexico(parts) | Self::User(parts) => {
                parts
            }
            _ => &[],
        }
    }
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// Whether better and worse change places.
    pub(crate) is_reversed: bool,
}

/// The statements of a program, each after its parts.
#[derive(Debug)]
pub(crate) struct Statements {
    pub(crate) list: Vec<Statement>,
    /// All that the statements read of a model. A *side* of a comparison has a literal in the place
    /// of each, and a *profile* is the side of a fixed model, with constants.
    pub(crate) features: Vec<Lit>,
    pub(crate) user_types: Option<UserTypes>,
}

impl Statements {
    pub(crate) fn new(
        preferences: &Preferences,
        lit: &dyn Fn(Literal) -> Lit,
        formula: &mut Formula,
    ) -> Self {
        let mut table = Features { lit, formula, known: FxHashMap::default(), lits: Vec::new() };
        let statements = preferences.statements.iter().map(|statement| {
            let (kind, is_reversed) = table.normalize(&statement.kind);
            Statement { name: statement.name.clone(), kind, is_reversed }
        });
        let list = statements.collect();
        let comparison = preferences.comparison.as_ref();
        let user_types = comparison.map(|it| UserTypes::new(it, |literal| table.of(literal)));
        Self { list, features: table.lits, user_types }
    }

    /// The one statement that prefers lower costs.
    pub(crate) fn of_costs(objectives: &[Objective]) -> Self {
        let mut features = Vec::new();
        let mut entry = |term: &Term| {
            features.push(term.lit);
            (features.len() - 1, term.weight)
        };
        let sums = objectives.iter().map(|it| Sum(it.terms().iter().map(&mut entry).collect()));
        let kind = Kind::Levels(sums.collect());
        let list = vec![Statement { name: "cost".into(), kind, is_reversed: false }];
        Self { list, features, user_types: None }
    }

    pub(crate) fn profile(&self, model: &Assignment) -> Vec<Lit> {
        self.features.iter().map(|&lit| Lit::FALSE.negated_if(model.satisfies(lit))).collect()
    }

    /// For each statement up to `root`, whether `root` uses it as it is, and whether reversed.
    pub(crate) fn uses(&self, root: usize) -> Vec<[bool; 2]> {
        let mut uses = vec![[false; 2]; root + 1];
        uses[root][0] = true;
        for (position, statement) in self.list[..=root].iter().enumerate().rev() {
            for (way, _) in uses[position].into_iter().enumerate().filter(|it| it.1) {
                let inner = way ^ usize::from(statement.is_reversed);
                statement.kind.parts().iter().for_each(|&part| uses[part][inner] = true);
            }
        }
        uses
    }
}

/// Numbers features by the program alone, so that two copies of it number them alike.
struct Features<'a> {
    lit: &'a dyn Fn(Literal) -> Lit,
    formula: &'a mut Formula,
    known: FxHashMap<Literal, Feature>,
    lits: Vec<Lit>,
}

impl Features<'_> {
    fn normalize(&mut self, kind: &PreferenceType) -> (Kind, bool) {
        use PreferenceType as Type;
        const { assert!(Type::COUNT == 15, "translate the new preference type here") };
        let normal = match kind {
            Type::Subset(formulas) | Type::Superset(formulas) => self.inclusion(formulas, &[]),
            Type::Poset { formulas, order } => self.inclusion(formulas, order),
            Type::Aso(rules) => {
                let digits = Vec::from_iter(rules.iter().flat_map(|rule| self.degree(rule)));
                Kind::Inclusion(Inclusion::new(&digits, &[]))
            }
            Type::Less(sum) | Type::More(sum) => Kind::Levels(vec![self.sum(sum)]),
            Type::ClingoMinimize(sums) => Kind::Levels(self.sums(sums)),
            Type::Maxmin(sums) | Type::Minmax(sums) if sums.len() < 2 => {
                Kind::Levels(self.sums(sums))
            }
            Type::Maxmin(sums) => Kind::Bottleneck { sums: self.sums(sums), is_greatest: false },
            Type::Minmax(sums) => Kind::Bottleneck { sums: self.sums(sums), is_greatest: true },
            Type::Cp { atoms, flips } => Kind::CpNet(self.cp_net(atoms, flips)),
            Type::Neg(Some(part)) => Kind::Lexico(vec![*part]),
            Type::Neg(None) => Kind::Incomparable,
            Type::And(parts) => Kind::And(parts.clone()),
            Type::Pareto(parts) => Kind::Pareto(parts.clone()),
            Type::Lexico(parts) => Kind::Lexico(parts.clone()),
            Type::User { parts, .. } => Kind::User(parts.clone()),
            _ => unreachable!("the assertion above counts the types"),
        };
        let is_reversed = matches!(
            kind,
            Type::Superset(_) | Type::Poset { .. } | Type::More(_) | Type::Maxmin(_) | Type::Neg(_)
        );
        (normal, is_reversed)
    }

    fn of(&mut self, literal: Literal) -> Feature {
        *self.known.entry(literal).or_insert_with(|| {
            self.lits.push((self.lit)(literal));
            self.lits.len() - 1
        })
    }

    fn inclusion(&mut self, formulas: &[Literal], order: &[(usize, usize)]) -> Kind {
        let members = Vec::from_iter(formulas.iter().map(|&literal| self.of(literal)));
        Kind::Inclusion(Inclusion::new(&members, order))
    }

    fn cp_net(&mut self, atoms: &[Literal], flips: &[Flip]) -> CpNet {
        let features = Vec::from_iter(atoms.iter().map(|&literal| self.of(literal)));
        CpNet::new(&features, flips, |atom, flips_to_true| {
            let Self { formula, lits, .. } = self;
            let has = |&(atom, value): &(usize, bool)| lits[features[atom]].negated_if(!value);
            let cases = flips_to_true.iter().map(|it| formula.and(it.condition.iter().map(has)));
            let cases = Vec::from_iter(cases);
            let (is_wanted, holds) = (formula.or(cases), has(&(atom, true)));
            let faults = [[is_wanted, !holds], [!is_wanted, holds]].map(|it| formula.and(it));
            lits.push(formula.or(faults));
            lits.len() - 1
        })
    }

    fn sum(&mut self, entries: &[Weighted]) -> Sum {
        Sum(entries.iter().map(|entry| (self.of(entry.literal), entry.weight.into())).collect())
    }

    fn sums(&mut self, sums: &[Vec<Weighted>]) -> Vec<Sum> {
        sums.iter().map(|entries| self.sum(entries)).collect()
    }

    /// The degree of `rule` in unary, which turns the Pareto order on degrees into inclusion.
    fn degree(&mut self, rule: &AsoRule) -> Vec<Feature> {
        let options = Vec::from_iter(rule.options.iter().map(|&option| (self.lit)(option)));
        let Some((_, better)) = options.split_last() else { return Vec::new() };
        // A last option of "or else not" is common, and a solver would need a conflict for each.
        let is_exhaustive = options.last().is_some_and(|&last| better.contains(&!last));
        let has_option =
            if is_exhaustive { Lit::TRUE } else { self.formula.or(options.iter().copied()) };
        let mut exceeds =
            self.formula.and([rule.condition.map_or(Lit::TRUE, self.lit), has_option]);
        let digits = better.iter().map(|&option| {
            exceeds = self.formula.and([exceeds, !option]);
            self.lits.push(exceeds);
            self.lits.len() - 1
        });
        digits.collect()
    }
}
