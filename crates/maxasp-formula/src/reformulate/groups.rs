//! Sets of literals of which at most one holds.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Formula, Lit};

/// Literals on ascending variables, of which at most one holds in any model.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) lits: Vec<Lit>,
    /// Whether one of them must hold.
    pub(super) is_exact: bool,
}

impl Group {
    /// The groups that the linear constraints state, and that binary clauses state about the
    /// literals of the objectives.
    pub(super) fn all(formula: &Formula) -> Vec<Self> {
        let terms = formula.objectives().iter().flat_map(|objective| objective.terms());
        let costly: FxHashSet<Lit> = terms.map(|term| term.lit).collect();
        let pairs = formula.clauses().iter().filter_map(|clause| match *clause {
            [a, b] if costly.contains(&!a) && costly.contains(&!b) => Some(vec![!a, !b]),
            _ => None,
        });
        let stated = formula.linears().iter().filter_map(|linear| linear.at_most_one());
        let mut seen = FxHashSet::default();
        let sets: Vec<Vec<Lit>> =
            stated.chain(pairs).filter(|it| seen.insert(it.clone())).collect();

        let mut is_exact: FxHashMap<&[Lit], bool> =
            sets.iter().map(|it| (&it[..], false)).collect();
        for clause in formula.clauses().iter() {
            is_exact.get_mut(clause).into_iter().for_each(|is_exact| *is_exact = true);
        }
        sets.iter().map(|lits| Self { lits: lits.clone(), is_exact: is_exact[&lits[..]] }).collect()
    }
}

/// How many clauses may lie between a literal and the members of a group that it needs.
const DEPTH: usize = 2;

/// How many members all literals together may need, for each literal of a clause. Without a limit,
/// many literals that each need all of a large group would take quadratic memory.
const MEMBERS_PER_LIT: usize = 16;

/// For a literal, some members of one group of which one holds where it does. Costs are often on
/// such literals, as on the time of a choice of a time and a place. Two of them exclude each other
/// if they need different members.
pub(super) struct Needs {
    /// The group's position and the members, by the index of the literal.
    members: Vec<Option<(usize, Box<[Lit]>)>>,
    /// How many more members may be noted.
    room: usize,
}

impl Needs {
    pub(super) fn new(groups: &[Group], formula: &Formula) -> Self {
        let mut members = vec![None; 2 * formula.var_count() + 2];
        // A literal of several groups counts for the last, so exact and large ones come last.
        // Pairs stay out, since they would take the place of what a literal needs.
        let mut order: Vec<_> =
            groups.iter().enumerate().filter(|(_, it)| it.lits.len() > 2).collect();
        order.sort_by_key(|(_, group)| (group.is_exact, group.lits.len()));
        for (position, group) in order {
            group
                .lits
                .iter()
                .for_each(|&lit| members[lit.index()] = Some((position, [lit].into())));
        }
        let mut needs = Self { members, room: MEMBERS_PER_LIT * formula.clauses().lit_count() };
        for _ in 0..DEPTH {
            formula.clauses().iter().for_each(|clause| _ = needs.derive(clause));
        }
        needs
    }

    pub(super) fn of(&self, lit: Lit) -> Option<(usize, &[Lit])> {
        self.members.get(lit.index())?.as_ref().map(|(group, members)| (*group, &members[..]))
    }

    /// If all literals of `clause` but one need the same group, so does the negation of that one.
    fn derive(&mut self, clause: &[Lit]) -> Option<()> {
        let new = !*clause.iter().find(|&&lit| self.of(lit).is_none())?;
        let others = clause.iter().filter(|&&lit| lit != !new).map(|&lit| self.of(lit));
        let (group, _) = others.clone().next()??;
        if self.of(new).is_none() && others.clone().all(|it| it.is_some_and(|it| it.0 == group)) {
            let count = others.clone().flatten().map(|it| it.1.len()).sum();
            let room = self.room.checked_sub(count)?;
            let mut members: Vec<Lit> = others.flatten().flat_map(|it| it.1).copied().collect();
            members.sort_unstable();
            members.dedup();
            (self.members[new.index()], self.room) = (Some((group, members.into())), room);
        }
        Some(())
    }
}
