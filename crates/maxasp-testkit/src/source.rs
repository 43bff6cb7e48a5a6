//! Programs as Max-ASP source.

use maxasp_program::{Atom, Body, Head, Literal, Output, Program, Rule};

use crate::preference_source;

/// The program in gringo's language, with soft rules and preferences. Rule number `i` is on
/// line `i + 1`.
///
/// Grounding the text keeps the shown answer sets, their costs and the classes of the projection.
/// An atom is written as its name, which must be one in that language, or else as `_x` and its
/// number.
pub fn to_source(program: &Program) -> String {
    let source = Source(program);
    let mut lines: Vec<_> = program.rules().map(|rule| source.rule(rule)).collect();
    lines.extend(source.costs());
    for edge in program.edges() {
        lines.push(format!(
            "#edge ({},{}){}.",
            edge.from,
            edge.to,
            source.condition(edge.condition)
        ));
    }
    if let Some(atoms) = program.projection() {
        // Gringo drops atoms that cannot be derived. The false one keeps the statement in being.
        lines.push("{_false}. :- _false. #project _false.".into());
        lines.extend(atoms.iter().map(|&atom| format!("#project {}.", source.atom(atom))));
    }
    if let Some(preferences) = program.preferences() {
        lines.extend(preference_source::lines(preferences, &|literal| source.literal(literal)));
    }
    let outputs: String = program.outputs().map(|output| source.output(output)).collect();
    lines.push(format!("#show.{outputs}\n"));
    lines.join("\n")
}

struct Source<'a>(&'a Program);

impl Source<'_> {
    fn atom(&self, atom: Atom) -> String {
        self.0.name(atom).map_or_else(|| format!("_x{}", atom.index()), String::from)
    }

    fn literal(&self, literal: Literal) -> String {
        let sign = if literal.is_positive() { "" } else { "not " };
        format!("{sign}{}", self.atom(literal.atom()))
    }

    fn conjunction(&self, literals: &[Literal]) -> String {
        literals.iter().map(|&literal| self.literal(literal)).collect::<Vec<_>>().join(", ")
    }

    fn condition(&self, literals: &[Literal]) -> String {
        if literals.is_empty() {
            String::new()
        } else {
            format!(" : {}", self.conjunction(literals))
        }
    }

    fn rule(&self, rule: Rule<'_>) -> String {
        let atoms: Vec<_> = rule.head.atoms().iter().map(|&atom| self.atom(atom)).collect();
        let head = match rule.head {
            Head::Disjunction(_) => atoms.join("; "),
            Head::Choice(_) => format!("{{{}}}", atoms.join("; ")),
        };
        let body = match rule.body {
            Body::Conjunction(literals) => self.conjunction(literals),
            Body::Sum { bound, terms } => {
                // Gringo counts equal tuples once, so each has its position in it.
                let terms = terms.iter().enumerate().map(|(position, term)| {
                    format!("{},{position} : {}", term.weight, self.literal(term.literal))
                });
                format!("#sum {{{}}} >= {bound}", terms.collect::<Vec<_>>().join("; "))
            }
        };
        let text = match (head.is_empty(), body.is_empty()) {
            (true, true) => ":- #true.".into(),
            (true, false) => format!(":- {body}."),
            (false, true) => format!("{head}."),
            (false, false) => format!("{head} :- {body}."),
        };
        match rule.softness {
            Some(softness) => format!("{text} [{}@{}]", softness.weight, softness.priority),
            None => text,
        }
    }

    fn costs(&self) -> impl Iterator<Item = String> {
        let penalties = self.0.penalties().iter().enumerate().map(|(position, penalty)| {
            let literal = self.literal(penalty.literal);
            format!(":~ {literal}. [{}@{},{position}]", penalty.weight, penalty.priority)
        });
        // Gringo forgets a level whose bodies are all false. A level with soft rules stays anyway.
        let levels = self.0.priorities().filter(|&level| {
            self.0.rules().filter_map(|rule| rule.softness).all(|soft| soft.priority != level)
        });
        penalties.chain(levels.map(|level| format!("#minimize {{0@{level}}}.")))
    }

    fn output(&self, Output { name, condition, .. }: Output<'_>) -> String {
        let is_constant = name.chars().all(char::is_alphanumeric);
        if is_constant && self.conjunction(condition) == name {
            format!(" #show {name}/0.")
        } else {
            format!(" #show {name}{}.", self.condition(condition))
        }
    }
}
