//! The types of asprin's library, from their ground elements.

use std::cmp::Reverse;
use std::hash::Hash;
use std::sync::mpsc::Sender;

use maxasp_program::{AsoRule, Literal, PreferenceType, Weighted};
use rustc_hash::FxHashMap;

use super::formulas::Formulas;
use super::graph::heights;
use super::restriction::Restriction::{self, *};
use super::statements::{Element, Member, Statement, Target};
use super::{cp_net, tuple};
use crate::Error;
use crate::event::Event;
use crate::gringo::Symbol;

/// What a type demands of its elements, or `None` if it is not in the library.
pub(super) fn restrictions(kind: &str) -> Option<Vec<Restriction>> {
    const FLAT: &[Restriction] = &[MaxOrder(1), NoContext, NoSets(None)];
    let (own, more): (&[_], _) = match kind {
        "subset" | "superset" | "less(cardinality)" | "more(cardinality)" => {
            (&[NoNames, NoWeights], FLAT)
        }
        "less(weight)" | "more(weight)" | "clingo_minimize" => (&[NoNames, Weights], FLAT),
        "maxmin" | "minmax" => (&[NoNames, MinWeightLength(2)], FLAT),
        "aso" => (&[NoNames, NoWeights, NoSets(None)], &[][..]),
        "poset" => (&[NoNames, NoWeights, NoSets(None), NoContext], &[][..]),
        "and" | "pareto" => (&[NoFormulas, NoWeights], FLAT),
        "neg" => (&[NoFormulas, NoWeights, Single], FLAT),
        "lexico" => {
            (&[NoFormulas, MinWeightLength(1), MaxWeightLength(1), DistinctWeightsForNames], FLAT)
        }
        "cp" => (&[NoNames, NoWeights, MaxOrder(2), NoSets(Some(1)), NoSets(Some(2))], &[][..]),
        _ => return None,
    };
    Some([own, more].concat())
}

/// Compiles a statement of a library type that meets its restrictions.
pub(super) struct Compiler<'r, 'a> {
    pub(super) statement: &'r Statement<'a>,
    pub(super) formulas: &'r mut Formulas<'a>,
    pub(super) events: &'r Sender<Event>,
}

impl<'a> Compiler<'_, 'a> {
    /// `positions` has the position of each part among the compiled statements.
    pub(super) fn compile(mut self, positions: &[Option<usize>]) -> Result<PreferenceType, Error> {
        let statement = self.statement;
        let mut parts = statement.parts.iter().filter_map(|&part| positions[part]);
        let members: Vec<_> = statement.members().collect();
        Ok(match statement.kind {
            "subset" => PreferenceType::Subset(self.literals(&members)),
            "superset" => PreferenceType::Superset(self.literals(&members)),
            "less(cardinality)" => PreferenceType::Less(self.count(&members)),
            "more(cardinality)" => PreferenceType::More(self.count(&members)),
            "less(weight)" => PreferenceType::Less(self.sum(&members, 0)),
            "more(weight)" => PreferenceType::More(self.sum(&members, 0)),
            "maxmin" => PreferenceType::Maxmin(self.sums(&members, 0, 1)),
            "minmax" => PreferenceType::Minmax(self.sums(&members, 0, 1)),
            "clingo_minimize" => PreferenceType::ClingoMinimize(self.sums(&members, 1, 0)),
            "aso" => {
                PreferenceType::Aso(statement.elements.iter().map(|it| self.aso_rule(it)).collect())
            }
            "poset" => self.poset(&members)?,
            "cp" => cp_net::compile(statement, self.formulas)?,
            "neg" => PreferenceType::Neg(parts.next()),
            "and" => PreferenceType::And(parts.collect()),
            "pareto" => PreferenceType::Pareto(parts.collect()),
            "lexico" => {
                let ranks = descending(&members, |member| member.weight);
                PreferenceType::Lexico(
                    ranks.iter().filter_map(|it| positions[number(it[0])]).collect(),
                )
            }
            kind => unreachable!("the unknown type {kind} was refused when it was read"),
        })
    }

    fn literal(&self, member: &Member<'_>) -> Literal {
        self.formulas.literal(number(member))
    }

    /// The literals of the members' formulas, each formula once.
    fn literals(&self, members: &[&Member<'a>]) -> Vec<Literal> {
        groups(members, number).iter().map(|alike| self.literal(alike[0])).collect()
    }

    fn count(&self, members: &[&Member<'a>]) -> Vec<Weighted> {
        self.literals(members).into_iter().map(|literal| Weighted { literal, weight: 1 }).collect()
    }

    /// A tuple counts once if any of its formulas holds.
    fn sum(&mut self, members: &[&Member<'a>], weight_at: usize) -> Vec<Weighted> {
        let (mut sum, mut ignored) = (Vec::new(), None);
        for alike in groups(members, |member| member.weight) {
            let Ok(weight) = tuple::get(alike[0].weight, weight_at).parse() else {
                ignored = ignored.or(Some(alike[0].weight));
                continue;
            };
            let literals = self.literals(&alike);
            sum.push(Weighted { literal: self.formulas.connectives.any(&literals), weight });
        }
        if let Some(tuple) = ignored {
            let cause = format!("tuples whose weight is no integer are ignored, such as {tuple}");
            Event::Warning(self.statement.place.warning(&cause)).send(self.events);
        }
        sum
    }

    /// One sum for each group or level, the greatest first.
    fn sums(&mut self, members: &[&Member<'a>], key: usize, weight: usize) -> Vec<Vec<Weighted>> {
        let groups = descending(members, |member| tuple::get(member.weight, key));
        groups.iter().map(|members| self.sum(members, weight)).collect()
    }

    fn aso_rule(&self, element: &Element<'_>) -> AsoRule {
        let sets = element.members.chunk_by(|a, b| a.position == b.position).map(|set| &set[0]);
        let (context, options): (Vec<_>, Vec<_>) = sets.partition(|member| member.position == 0);
        let options = options.into_iter().map(|member| self.literal(member)).collect();
        AsoRule { condition: context.first().map(|member| self.literal(member)), options }
    }

    fn poset(&self, members: &[&Member<'a>]) -> Result<PreferenceType, Error> {
        let distinct: Vec<_> = groups(members, number).iter().map(|it| number(it[0])).collect();
        let positions: FxHashMap<_, _> = distinct.iter().copied().zip(0_usize..).collect();
        let mut below = vec![Vec::new(); distinct.len()];
        for Element { members, .. } in &self.statement.elements {
            if let Some(second) = members.iter().find(|member| member.position == 2) {
                below[positions[&number(&members[0])]].push(positions[&number(second)]);
            }
        }
        heights(&below).map_err(|node| {
            let (name, (formula, _)) = (self.statement.name, &self.formulas.all[distinct[node]]);
            let cause = format!("the order of the poset {name} has a cycle through {formula}");
            self.statement.place.error(cause)
        })?;
        let order = below.iter().enumerate().flat_map(|(a, all)| all.iter().map(move |&b| (a, b)));
        let mut order: Vec<_> = order.collect();
        order.sort_unstable();
        order.dedup();
        Ok(PreferenceType::Poset { formulas: self.literals(members), order })
    }
}

/// The number of the member's formula or statement. The type's restrictions allow only one of the two.
fn number(member: &Member<'_>) -> usize {
    let (Target::Formula(number) | Target::Statement(number)) = member.target;
    number
}

/// The members with equal keys, in the order of their first occurrence.
fn groups<'r, 'a, K: Eq + Hash>(
    members: &[&'r Member<'a>],
    key: impl Fn(&Member<'a>) -> K,
) -> Vec<Vec<&'r Member<'a>>> {
    let (mut groups, mut numbers) = (Vec::new(), FxHashMap::default());
    for &member in members {
        let number = *numbers.entry(key(member)).or_insert(groups.len());
        groups.resize_with(groups.len().max(number + 1), Vec::new);
        groups[number].push(member);
    }
    groups
}

/// The members with equal terms, from the greatest term down in gringo's order.
fn descending<'r, 'a>(
    members: &[&'r Member<'a>],
    term: impl Fn(&Member<'a>) -> &'a str,
) -> Vec<Vec<&'r Member<'a>>> {
    let mut groups = groups(members, &term);
    groups.sort_by_cached_key(|group| Reverse(Symbol::parse(term(group[0]))));
    groups
}
