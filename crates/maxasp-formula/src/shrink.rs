//! Fewer bytes for a large formula: fewer clauses, and short numbers for frequent variables.

use crate::{Clauses, Formula, Lit, Objective, Term, Var};

/// A clause is long from this many literals on. Such clauses stay out of preprocessing, which
/// would spend all its time on them.
const LONG: usize = 16;

/// How many implications or long clauses of one literal are looked at.
const LOOKUPS: usize = 8;

/// A variable that occurs this often is numbered before the others.
const FREQUENT: usize = 100;

impl Formula {
    /// A smaller formula, and the image in it of each variable of `kept`, by index. The two have the
    /// same models and costs on those variables.
    #[doc(hidden)]
    pub fn shrink(mut self, kept: &[Lit]) -> (Self, Vec<Lit>) {
        let (mut short, mut long) = (Clauses::default(), Clauses::default());
        for clause in without_implied(&self.take_clauses()).iter() {
            (if clause.len() < LONG { &mut short } else { &mut long }).push(clause.iter().copied());
        }
        self.set_clauses(short);
        self.preprocess(kept.iter().chain(long.iter().flatten()).copied());
        long.iter().for_each(|clause| self.add_clause(clause));
        self.renumber(kept)
    }

    fn renumber(&self, kept: &[Lit]) -> (Self, Vec<Lit>) {
        let mut counts = vec![0; self.var_count() + 1];
        let sums = self.objectives().iter().map(|it| it.terms()).chain(self.distinct_sums());
        let others =
            sums.flatten().map(|it| &it.lit).chain(self.linears().iter().map(|it| &it.condition));
        for lit in self.clauses().iter().flatten().chain(others).chain(kept) {
            counts[lit.var().index()] += 1;
        }
        let mut used: Vec<usize> = (1..counts.len()).filter(|&index| counts[index] > 0).collect();
        used.sort_by_key(|&index| counts[index] < FREQUENT);
        let mut images = vec![Lit::TRUE; counts.len()];
        for (new, &old) in (1..).zip(&used) {
            images[old] = Var::from_index(new).positive();
        }

        let mut formula = Self::with_vars(used.len());
        let image = |term: Term| Term::new(term.lit.through(&images), term.weight);
        for clause in self.clauses().iter() {
            formula.add_clause_from(clause.iter().map(|lit| lit.through(&images)));
        }
        for linear in self.linears() {
            let (terms, bound) = linear.at_least();
            formula.add_at_least(linear.condition.through(&images), terms.map(image), bound);
        }
        let objectives = self.objectives().iter();
        let objectives =
            objectives.map(|it| Objective::new(it.terms().iter().copied().map(image), it.offset()));
        formula.set_objectives(objectives.collect());
        (formula, images)
    }
}

/// Hidden subsumption (Heule, Järvisalo and Biere, 2010): a long clause goes if each literal of
/// another is in it, or implies one in it by a binary clause. An atom's choice of a founded support
/// thus replaces its clause of the completion, which would keep the bodies from being eliminated.
fn without_implied(clauses: &Clauses) -> Clauses {
    let (mut implications, mut occurrences) = (Vec::new(), Vec::new());
    for (position, clause) in clauses.iter().enumerate() {
        if let &[a, b] = clause {
            implications.extend([(!a, b), (!b, a)]);
        } else if clause.len() >= LONG {
            occurrences.extend(clause.iter().map(|&lit| (lit, position)));
        }
    }
    implications.sort_unstable();
    occurrences.sort_unstable();

    let (mut kept, mut is_gone) = (Clauses::default(), vec![false; clauses.len()]);
    for (position, clause) in clauses.iter().enumerate() {
        if clause.len() >= LONG {
            let mut others: Vec<usize> =
                clause.iter().flat_map(|&it| lookup(&occurrences, it)).collect();
            others.sort_unstable();
            others.dedup();
            let has = |lit: Lit| clause.binary_search(&lit).is_ok();
            let leads_here = |&lit: &Lit| has(lit) || lookup(&implications, lit).any(has);
            is_gone[position] = others.into_iter().any(|other| {
                other != position && !is_gone[other] && clauses.get(other).iter().all(leads_here)
            });
        }
        if !is_gone[position] {
            kept.push(clause.iter().copied());
        }
    }
    kept
}

/// The first few values for `lit` among sorted pairs.
fn lookup<T: Copy>(pairs: &[(Lit, T)], lit: Lit) -> impl Iterator<Item = T> {
    let from = &pairs[pairs.partition_point(|pair| pair.0 < lit)..];
    from.iter().take(LOOKUPS).take_while(move |pair| pair.0 == lit).map(|pair| pair.1)
}
