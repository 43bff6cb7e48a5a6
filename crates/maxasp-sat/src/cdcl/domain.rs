//! The domain heuristic (Gebser et al., 2013): decisions that follow a program's `#heuristic`
//! directives.
//!
//! A directive is in force while its condition holds. Among those for one variable and one
//! modifier, the highest priority wins, and then the latest to come into force.

use maxasp_formula::{Directive, Lit, Modifier, Var};
use rustc_hash::FxHashMap;

use super::order::Order;
use super::phases::Phases;
use super::trail::Trail;

#[derive(Debug, Default)]
pub(super) struct Domain {
    /// By condition.
    directives: FxHashMap<Lit, Vec<Directive>>,
    in_force: FxHashMap<(Var, Modifier), Directive>,
    /// Each directive that came into force, with the position of its condition on the trail and
    /// the one that it replaced.
    changes: Vec<(usize, Directive, Option<Directive>)>,
    /// The literals of the trail that have been looked at.
    head: usize,
}

impl Domain {
    /// Replaces all directives.
    pub(super) fn set(
        &mut self,
        directives: Vec<Directive>,
        order: &mut Order,
        phases: &mut Phases,
    ) {
        self.backtrack(0, order, phases);
        self.directives.clear();
        for directive in directives {
            self.directives.entry(directive.condition).or_default().push(directive);
        }
    }

    /// Puts the directives in force whose conditions have come to hold.
    pub(super) fn update(&mut self, trail: &Trail, order: &mut Order, phases: &mut Phases) {
        if self.directives.is_empty() {
            return;
        }
        for (position, lit) in trail.lits().iter().enumerate().skip(self.head) {
            for &directive in self.directives.get(lit).into_iter().flatten() {
                let key = (directive.lit.var(), directive.modifier);
                let old = self.in_force.get(&key).copied();
                // As in clasp, only a condition that holds for good gives an initial activity.
                let is_late = directive.modifier == Modifier::Init && trail.level_of(*lit) > 0;
                if !is_late && old.is_none_or(|old| old.priority <= directive.priority) {
                    self.in_force.insert(key, directive);
                    self.changes.push((position, directive, old));
                    change(key, old, Some(directive), order, phases);
                }
            }
        }
        self.head = trail.lits().len();
    }

    /// Takes back the directives whose conditions came to hold from `position` on.
    pub(super) fn backtrack(&mut self, position: usize, order: &mut Order, phases: &mut Phases) {
        self.head = self.head.min(position);
        while let Some((_, directive, old)) = self.changes.pop_if(|change| change.0 >= position) {
            let key = (directive.lit.var(), directive.modifier);
            match old {
                Some(old) => self.in_force.insert(key, old),
                None => self.in_force.remove(&key),
            };
            change(key, Some(directive), old, order, phases);
        }
    }
}

/// Lets `new` take the place of `old`, where `None` stands for the default.
fn change(
    (var, modifier): (Var, Modifier),
    old: Option<Directive>,
    new: Option<Directive>,
    order: &mut Order,
    phases: &mut Phases,
) {
    let value = |directive: Option<Directive>, default| directive.map_or(default, |it| it.value);
    match modifier {
        Modifier::Level => order.set_rank(var, value(new, 0)),
        Modifier::Factor => order.set_factor(var, value(new, 1)),
        Modifier::Init => {
            order.add_activity(var, f64::from(value(new, 0)) - f64::from(value(old, 0)));
        }
        Modifier::Sign => {
            let signed = new.filter(|directive| directive.value != 0);
            phases.direct(var, signed.map(|it| (it.value > 0) == it.lit.is_positive()));
        }
    }
}
