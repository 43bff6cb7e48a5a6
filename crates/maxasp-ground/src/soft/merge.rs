//! From markers back to soft rules, after grounding.

use std::collections::BTreeMap;

use maxasp_parse::source::split_arguments;
use maxasp_program::{Atom, Body, Head, Origin, Output, Priority, Program, Rule, Softness};

use super::rule::SoftRule;
use super::switches::Switches;
use crate::Error;
use crate::auxiliary::{COST, INSTANCE, LEVEL, REPORT, is_auxiliary};
use crate::relax::add_top_level;
use crate::transcript::Transcript;

/// A ground instance of a soft rule.
struct Instance<'a> {
    rule: &'a SoftRule,
    origin: Origin,
    /// A pool or an interval in the weight makes several.
    costs: Vec<(u32, Priority)>,
    /// The bodies of its marker. There are several if the rule has `_` in some places.
    bodies: Vec<Body<'a>>,
}

type Instances<'a> = BTreeMap<Atom, Instance<'a>>;

/// The program that `ground` stands for, with a level for relaxed rules if it `is_relaxed`.
pub(crate) fn merge(
    ground: &Program,
    soft_rules: &[SoftRule],
    switches: &Switches,
    is_relaxed: bool,
) -> Result<Program, Error> {
    let mut instances = instances(ground, soft_rules)?;
    let levels = read_costs(ground, soft_rules, &mut instances)?;
    read_bodies(ground, &mut instances)?;

    let has_one_body = |atom| instances.get(&atom).is_some_and(|i| i.bodies.len() == 1);
    let mut merged = Transcript::new(ground);
    levels
        .into_iter()
        .chain(switches.levels())
        .for_each(|level| merged.program().add_priority(level));
    let relaxed = if is_relaxed { Some((1, add_top_level(merged.program())?)) } else { None };
    let switched = switches.by_atom(ground).ok_or_else(unrecognized)?;
    for rule in ground.rules() {
        if let Some((switch, source)) =
            rule.body.literals().find_map(|it| Some((it, switched.get(&it.atom())?)))
        {
            let (Head::Disjunction(_), Body::Conjunction(body)) = (rule.head, rule.body) else {
                return Err(unrecognized());
            };
            let body = Vec::from_iter(body.iter().copied().filter(|&literal| literal != switch));
            let softness = source.softness(relaxed);
            merged.add_rule(
                Rule::new(rule.head, Body::Conjunction(&body)).with_softness(softness.as_ref()),
            );
        } else if rule.head.atoms().first().is_some_and(|atom| switched.contains_key(atom)) {
            // The choice of a switch.
        } else if let Some(instance) = marker_in_body(rule).and_then(|atom| instances.get(&atom)) {
            let body = if let [only] = instance.bodies[..] { only } else { rule.body };
            let has_weight = instance.rule.weight_offset.is_some();
            for &(weight, priority) in if has_weight { &instance.costs } else { relaxed.as_slice() }
            {
                let softness = Softness::new(weight, priority).with_origin(instance.origin.clone());
                merged.add_rule(Rule::new(rule.head, body).with_softness(Some(&softness)));
            }
        } else if let Some(atom) = marker_in_head(rule).filter(|a| instances.contains_key(a)) {
            if !has_one_body(atom) {
                merged.add_rule(Rule::new(Head::Disjunction(&[atom]), rule.body));
            }
        } else {
            merged.add_rule(rule);
        }
    }
    Ok(merged.finish(|name| !is_auxiliary(name) || name.starts_with(REPORT)))
}

/// The atom that is the marker if `rule` is of the form `H :- marker.`
fn marker_in_body(rule: Rule<'_>) -> Option<Atom> {
    match (rule.head, rule.body) {
        (Head::Disjunction(_), Body::Conjunction([only])) if only.is_positive() => {
            Some(only.atom())
        }
        _ => None,
    }
}

/// The atom that is the marker if `rule` is of the form `{marker} :- B.`
fn marker_in_head(rule: Rule<'_>) -> Option<Atom> {
    if let Head::Choice(&[atom]) = rule.head { Some(atom) } else { None }
}

fn instances<'a>(ground: &Program, soft_rules: &'a [SoftRule]) -> Result<Instances<'a>, Error> {
    let outputs = ground.outputs().filter(|output| output.name.starts_with(INSTANCE));
    let instance = |output| {
        let (rule, values) = arguments(output, soft_rules)?;
        let origin = Origin::new(rule.template.clone(), values);
        Ok((marker(output)?, Instance { rule, origin, costs: Vec::new(), bodies: Vec::new() }))
    };
    outputs.map(instance).collect()
}

/// Gives each instance its costs, and returns the levels of all soft rules.
fn read_costs(
    ground: &Program,
    soft_rules: &[SoftRule],
    instances: &mut Instances<'_>,
) -> Result<Vec<Priority>, Error> {
    let mut levels = Vec::new();
    for output in ground.outputs().filter(|output| output.name.starts_with(COST)) {
        let instance = instances.get_mut(&marker(output)?).ok_or_else(unrecognized)?;
        let (rule, terms) = arguments(output, soft_rules)?;
        let cost =
            cost(&terms).map_err(|cause| bad_weight(rule, &cause, Some(&instance.origin)))?;
        instance.costs.push(cost);
        levels.push(cost.1);
    }
    for output in ground.outputs().filter(|output| output.name.starts_with(LEVEL)) {
        let (rule, terms) = arguments(output, soft_rules)?;
        levels.push(cost(&terms).map_err(|cause| bad_weight(rule, &cause, None))?.1);
    }
    let lacks_cost = |i: &&Instance<'_>| i.rule.weight_offset.is_some() && i.costs.is_empty();
    match instances.values().find(lacks_cost) {
        Some(Instance { rule, origin, .. }) => {
            Err(bad_weight(rule, "the weight or the priority is undefined", Some(origin)))
        }
        None => Ok(levels),
    }
}

fn read_bodies<'a>(ground: &'a Program, instances: &mut Instances<'a>) -> Result<(), Error> {
    for rule in ground.rules() {
        let atoms = rule.head.atoms().iter().copied().chain(rule.body.literals().map(|l| l.atom()));
        let markers = atoms.filter(|atom| instances.contains_key(atom)).count();
        let is_used = marker_in_body(rule).is_some_and(|atom| instances.contains_key(&atom));
        match (markers, marker_in_head(rule).and_then(|atom| instances.get_mut(&atom))) {
            (0, _) => {}
            (1, Some(instance)) => instance.bodies.push(rule.body),
            (1, None) if is_used => {}
            _ => return Err(unrecognized()),
        }
    }
    Ok(())
}

fn cost(terms: &[&str]) -> Result<(u32, Priority), String> {
    let integer = |position: usize, role| {
        let term = terms.get(position).copied().unwrap_or_default();
        term.parse::<i32>().map_err(|_| format!("the {role} {term} is no integer"))
    };
    let weight = integer(0, "weight")?;
    let weight = weight.try_into().map_err(|_| format!("the weight {weight} is negative"))?;
    Ok((weight, Priority(integer(1, "priority")?)))
}

/// The soft rule that a shown term is about, and the term's other arguments.
fn arguments<'r, 'o>(
    output: Output<'o>,
    soft_rules: &'r [SoftRule],
) -> Result<(&'r SoftRule, Vec<&'o str>), Error> {
    let mut arguments = split_arguments(output.name).into_iter();
    let rule = arguments.next().and_then(|number| soft_rules.get(number.parse::<usize>().ok()?));
    Ok((rule.ok_or_else(unrecognized)?, arguments.collect()))
}

fn marker(output: Output<'_>) -> Result<Atom, Error> {
    match output.condition {
        [only] if only.is_positive() => Ok(only.atom()),
        _ => Err(unrecognized()),
    }
}

fn bad_weight(rule: &SoftRule, cause: &str, origin: Option<&Origin>) -> Error {
    let instance = origin.map(|origin| format!(" in:\n  {}", origin.instance()));
    let cause = format!("{cause}{}", instance.unwrap_or_default());
    rule.error(cause)
}

fn unrecognized() -> Error {
    Error::grounding("the grounder does not ground soft rules the way gringo does")
}
