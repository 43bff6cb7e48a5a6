//! Resolves the names of a document, and checks that it describes an acyclic graph.

use super::fault::Fault;
use super::syntax::{Distribution, Document};
use super::table::{Block, Domain, Family, MOST_DEFAULTS, index};
use crate::{Network, Variable};

pub(super) fn network<'a>(document: &Document<'a>) -> Result<Network, Fault<'a>> {
    let Document { text, declarations, distributions } = document;
    if declarations.is_empty() {
        return Err(Fault::new(text, "the network has no variables"));
    }
    let positions = index(declarations.iter().map(|declaration| declaration.name))
        .map_err(|name| Fault::new(name, format!("the variable `{name}` is declared twice")))?;
    let domains = declarations.iter().map(Domain::new).collect::<Result<Vec<_>, _>>()?;
    let position = |name: &'a str| {
        let unknown = || Fault::new(name, format!("unknown variable `{name}`"));
        positions.get(name).copied().ok_or_else(unknown)
    };

    let mut blocks: Vec<Option<Block<'_, 'a>>> = Vec::from_iter(domains.iter().map(|_| None));
    for Distribution { family, entries } in distributions {
        let is_declared = |names: &Vec<&str>| names.iter().all(|name| positions.contains_key(name));
        let names = family.family_readings().find(is_declared);
        let names = names.or_else(|| family.family_readings().next()).unwrap_or_default();
        let [child, parents @ ..] = &names[..] else {
            return Err(Fault::new(family.0, "expected the name of a variable"));
        };
        let block = Block { child, parents: parents.into(), entries };
        if blocks[position(child)?].replace(block).is_some() {
            return Err(Fault::new(child, format!("`{child}` has a second probability block")));
        }
    }

    let (mut variables, mut allowance) = (Vec::new(), MOST_DEFAULTS);
    for (child, block) in domains.iter().zip(&blocks) {
        let name = child.name;
        let missing = || Fault::new(name, format!("`{name}` has no probability block"));
        let block = block.as_ref().ok_or_else(missing)?;
        index(block.parents.iter().copied()).map_err(|parent| {
            Fault::new(parent, format!("`{parent}` is a parent of `{name}` twice"))
        })?;
        let parents = block.parents.iter().map(|parent| position(parent));
        let parents = parents.collect::<Result<Vec<_>, _>>()?;
        let family = Family { child, parents: parents.iter().map(|&it| &domains[it]).collect() };
        let table = family.table(block, &mut allowance)?;
        let states = child.states.iter().map(|&state| state.into()).collect();
        variables.push(Variable { name: name.into(), states, parents, table });
    }

    if let Some(block) = on_a_cycle(&variables).and_then(|variable| blocks[variable].as_ref()) {
        let cause = format!("the network has a cycle: `{}` is its own ancestor", block.child);
        return Err(Fault::new(block.child, cause));
    }
    let positions = positions.into_iter().map(|(name, position)| (name.into(), position)).collect();
    Ok(Network { variables, positions })
}

/// A variable that is its own ancestor, by depth-first search.
fn on_a_cycle(variables: &[Variable]) -> Option<usize> {
    let mut unvisited: Vec<_> = variables.iter().map(Variable::parents).collect();
    let mut is_on_path = vec![false; variables.len()];
    for start in 0..variables.len() {
        let mut path = vec![start];
        while let Some(&variable) = path.last() {
            is_on_path[variable] = true;
            match unvisited[variable].next() {
                Some(parent) if is_on_path[parent] => return Some(parent),
                Some(parent) => path.push(parent),
                None => {
                    is_on_path[variable] = false;
                    path.pop();
                }
            }
        }
    }
    None
}
