//! Whole random programs.

use std::fmt;
use std::ops::Deref;

use maxasp_program::{Atom, Literal, Penalty, Priority, Program};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::draft::DraftRule;
use crate::motif::{Motifs, one_of};
use crate::{Construct, Shape, to_source};

/// Few and sparse, so that cycles are common and nodes cannot be mistaken for indices.
const NODES: [u32; 4] = [0, 1, 5, 1000];

/// Few, so that outputs share names.
const OUTPUT_NAMES: [&str; 3] = ["out(1)", "out(2)", "\"an ö\""];

/// A [`Program`] that prints as source text when a test fails.
#[derive(Clone)]
pub struct RandomProgram(Program);

impl Deref for RandomProgram {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.0
    }
}

impl From<RandomProgram> for Program {
    fn from(program: RandomProgram) -> Self {
        program.0
    }
}

impl From<Program> for RandomProgram {
    fn from(program: Program) -> Self {
        Self(program)
    }
}

impl fmt::Debug for RandomProgram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", to_source(self))
    }
}

/// Random programs of a shape. Their atoms are named `a`, `b`, `c`, … and all are shown.
pub fn programs(shape: Shape) -> impl Strategy<Value = RandomProgram> {
    let by_size = (2..=shape.atoms).map(|atoms| (atoms as u32 - 1, programs_over(shape, atoms)));
    one_of(by_size)
}

fn programs_over(shape: Shape, atoms: usize) -> BoxedStrategy<RandomProgram> {
    let motifs = Motifs::new(shape, atoms);
    let levels = prop_oneof![1..=shape.levels, Just(shape.levels)];
    let rules = (rules(shape, motifs, atoms), prices(shape));
    let directives = (edges(shape, motifs), outputs(shape, motifs), projection(shape, motifs));
    (rules, levels, penalties(shape, motifs), directives)
        .prop_map(move |((rules, prices), levels, penalties, (edges, outputs, projection))| {
            let mut program = Program::new();
            for index in 0..atoms {
                program.new_shown_atom(&atom_name(index));
            }
            for (position, rule) in rules.iter().enumerate() {
                let price = prices.get(position).copied().flatten();
                let price = price.map(|(weight, level)| (weight, priority(level % levels)));
                rule.add_to(&mut program, price);
            }
            for (position, (literal, weight)) in penalties.into_iter().enumerate() {
                program.add_penalty(Penalty {
                    literal,
                    weight,
                    priority: priority(position % levels),
                });
            }
            for (from, to, condition) in edges {
                program.add_edge(from, to, &condition);
            }
            for (name, condition) in outputs {
                program.add_output(name, &condition);
            }
            for atoms in projection {
                program.add_projection(&atoms);
            }
            RandomProgram(program)
        })
        .boxed()
}

fn atom_name(index: usize) -> String {
    ('a'..='z').nth(index).map_or_else(|| format!("a{index}"), String::from)
}

/// 0, 2, -2, 4, -4, …: priorities have gaps, may be negative, and come in no order.
fn priority(level: usize) -> Priority {
    let level = level as i32;
    Priority(if level % 2 == 1 { level + 1 } else { -level })
}

/// Values of `strategy` in the given share of the programs that may have `construct`, and the
/// empty list in the rest.
fn sometimes<T: Clone + fmt::Debug + 'static>(
    shape: Shape,
    construct: Construct,
    percent: u32,
    strategy: impl Strategy<Value = Vec<T>> + 'static,
) -> BoxedStrategy<Vec<T>> {
    let present = shape.frequency(construct, percent);
    one_of([(100 - percent, Just(Vec::new()).boxed()), (present, strategy.boxed())])
}

fn rules(shape: Shape, motifs: Motifs, atoms: usize) -> impl Strategy<Value = Vec<DraftRule>> {
    // The guess is optional only so that shrinking can remove it.
    let guess = prop::option::weighted(0.97, motifs.guess());
    let guesses = vec(guess, 1..=atoms.div_ceil(4));
    // Too many rules on few atoms leave no answer set.
    let others = vec(motifs.any(), 0..=(shape.rules * atoms).div_ceil(2 * shape.atoms));
    (guesses, motifs.alias(), others).prop_map(move |(guesses, alias, others)| {
        let groups = guesses.into_iter().flatten().chain([alias]).chain(others);
        groups.flatten().take(shape.rules).collect()
    })
}

/// For each position in the list of rules, the weight and the level if the rule is soft.
fn prices(shape: Shape) -> BoxedStrategy<Vec<Option<(u32, usize)>>> {
    let price = prop::option::weighted(0.35, (shape.weights.strategy(), 0..shape.levels));
    sometimes(shape, Construct::SoftRules, 65, vec(price, shape.rules))
}

fn penalties(shape: Shape, motifs: Motifs) -> BoxedStrategy<Vec<(Literal, i32)>> {
    let has_rewards = shape.allows(Construct::Rewards);
    let weight =
        (shape.weights.strategy(), prop::bool::weighted(0.3)).prop_map(move |(weight, reward)| {
            if reward && has_rewards { -(weight as i32) } else { weight as i32 }
        });
    let penalties = vec((motifs.literal(), weight), 1..=shape.atoms + 2 * shape.levels);
    sometimes(shape, Construct::Penalties, 70, penalties)
}

fn edges(shape: Shape, motifs: Motifs) -> BoxedStrategy<Vec<(u32, u32, Vec<Literal>)>> {
    let step = prop_oneof![9 => 1..NODES.len(), 1 => Just(0)];
    let condition = prop_oneof![1 => Just(Vec::new()), 7 => vec(motifs.literal(), 1..=2)];
    let edge = (0..NODES.len(), step, condition).prop_map(|(from, step, condition)| {
        (NODES[from], NODES[(from + step) % NODES.len()], condition)
    });
    sometimes(shape, Construct::Edges, 25, vec(edge, 1..=8))
}

fn outputs(shape: Shape, motifs: Motifs) -> BoxedStrategy<Vec<(&'static str, Vec<Literal>)>> {
    let output = (prop::sample::select(&OUTPUT_NAMES[..]), vec(motifs.literal(), 0..=2));
    sometimes(shape, Construct::ConditionalOutputs, 30, vec(output, 1..=3))
}

fn projection(shape: Shape, motifs: Motifs) -> BoxedStrategy<Vec<Vec<Atom>>> {
    sometimes(shape, Construct::Projection, 25, vec(vec(motifs.atom(), 0..=3), 1..=2))
}
