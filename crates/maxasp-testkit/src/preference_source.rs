//! Preference statements in asprin's language.

use maxasp_program::{AsoRule, Flip, Literal, PreferenceType, Preferences, Weighted};

/// The statements and directives, one on each line. Users' types get no elements but their parts.
pub(crate) fn lines(preferences: &Preferences, formula: &dyn Fn(Literal) -> String) -> Vec<String> {
    let source = Source { preferences, formula };
    let statements = preferences.statements.iter().map(|statement| {
        let (kind, elements) = source.statement(&statement.kind);
        format!("#preference({}, {kind}) {{ {} }}.", statement.name, elements.join("; "))
    });
    let optimize = format!("#optimize({}).", source.name(preferences.optimize));
    let reoptimize = preferences.reoptimize.map(|it| format!("#reoptimize({}).", source.name(it)));
    statements.chain([optimize]).chain(reoptimize).collect()
}

struct Source<'a> {
    preferences: &'a Preferences,
    formula: &'a dyn Fn(Literal) -> String,
}

impl Source<'_> {
    fn name(&self, position: usize) -> &str {
        &self.preferences.statements[position].name
    }

    fn statement<'k>(&self, kind: &'k PreferenceType) -> (&'k str, Vec<String>) {
        use PreferenceType as Type;
        let formulas = || Vec::from_iter(kind.literals().into_iter().map(self.formula));
        let parts = || kind.parts().iter().map(|&part| format!("**{}", self.name(part)));
        let plain = |sum| self.sums(std::slice::from_ref(sum), |_, weight| weight.to_string());
        let grouped = |sums| self.sums(sums, |group, weight| format!("{group},{weight}"));
        match kind {
            Type::Subset(_) => ("subset", formulas()),
            Type::Superset(_) => ("superset", formulas()),
            Type::Less(sum) if is_count(sum) => ("less(cardinality)", formulas()),
            Type::More(sum) if is_count(sum) => ("more(cardinality)", formulas()),
            Type::Less(sum) => ("less(weight)", plain(sum)),
            Type::More(sum) => ("more(weight)", plain(sum)),
            Type::Aso(rules) => ("aso", rules.iter().map(|rule| self.rule(rule)).collect()),
            Type::Poset { order, .. } => {
                let formulas = formulas();
                let pairs =
                    order.iter().map(|&(a, b)| format!("{} >> {}", formulas[a], formulas[b]));
                ("poset", pairs.chain(formulas.iter().cloned()).collect())
            }
            Type::Maxmin(sums) => ("maxmin", grouped(sums)),
            Type::Minmax(sums) => ("minmax", grouped(sums)),
            Type::ClingoMinimize(sums) => {
                let tuple = |level, weight| format!("{weight},{}", sums.len() - level);
                ("clingo_minimize", self.sums(sums, tuple))
            }
            Type::Cp { atoms, flips } => {
                let has = |&(atom, value): &(usize, bool)| {
                    (self.formula)(if value { atoms[atom] } else { !atoms[atom] })
                };
                let element = |flip: &Flip| {
                    let [better, worse] = [flip.value, !flip.value].map(|it| has(&(flip.atom, it)));
                    match Vec::from_iter(flip.condition.iter().map(has)).join("; ") {
                        none if none.is_empty() => format!("{better} >> {worse}"),
                        condition => format!("{better} >> {worse} || {{ {condition} }}"),
                    }
                };
                ("cp", flips.iter().map(element).collect())
            }
            Type::Neg(_) => ("neg", parts().collect()),
            Type::And(_) => ("and", parts().collect()),
            Type::Pareto(_) => ("pareto", parts().collect()),
            Type::Lexico(_) => {
                let weighted =
                    parts().rev().enumerate().map(|(at, part)| format!("{at} :: {part}"));
                ("lexico", weighted.collect())
            }
            Type::User { name, .. } => (name, parts().collect()),
            other => panic!("{other:?} has no source"),
        }
    }

    /// Equal tuples count once, so each ends with its position.
    fn sums(&self, sums: &[Vec<Weighted>], tuple: impl Fn(usize, i32) -> String) -> Vec<String> {
        let entries =
            sums.iter().enumerate().flat_map(|(at, sum)| sum.iter().map(move |it| (at, it)));
        let elements = entries.enumerate().map(|(position, (sum, entry))| {
            format!("{},{position} :: {}", tuple(sum, entry.weight), (self.formula)(entry.literal))
        });
        elements.collect()
    }

    fn rule(&self, rule: &AsoRule) -> String {
        let options = Vec::from_iter(rule.options.iter().map(|&option| (self.formula)(option)));
        let condition = rule.condition.map(|it| format!(" || {}", (self.formula)(it)));
        options.join(" >> ") + &condition.unwrap_or_default()
    }
}

fn is_count(sum: &[Weighted]) -> bool {
    sum.iter().enumerate().all(|(at, entry)| entry.weight == 1 && !sum[..at].contains(entry))
}
