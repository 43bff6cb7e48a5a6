//! The formulas of the examples, which the reference translator's snapshots show too.

use insta::assert_snapshot;
use maxasp_encode::{Encoder, Loops};
use maxasp_formula::{Formula, Linear, Relation, Term};
use maxasp_program::Program;
use maxasp_testkit::{examples, to_source};

/// The literal of each atom, and the formula with its sums still unencoded.
fn listing(program: &Program, loops: Loops) -> String {
    let mut formula = Formula::new();
    let encoding = Encoder::new().loops(loops).encode(program, &mut formula).unwrap();
    let atoms = program.atoms().map(|atom| {
        format!("{} = {:?}", program.name(atom).unwrap(), encoding.lit(atom.positive()))
    });
    let clauses = formula.clauses().iter().map(|clause| format!("clause {clause:?}"));
    let sums = formula.linears().iter().map(linear);
    let costs = encoding
        .objectives()
        .iter()
        .map(|objective| format!("minimize {} + {}", objective.offset(), sum(objective.terms())));
    Vec::from_iter(atoms.chain(clauses).chain(sums).chain(costs)).join("\n")
}

fn sum(terms: &[Term]) -> String {
    let terms = terms.iter().map(|term| format!("{}[{:?}]", term.weight, term.lit));
    Vec::from_iter(terms).join(" + ")
}

fn linear(linear: &Linear) -> String {
    let relation = if linear.relation == Relation::AtLeast { ">=" } else { "<=" };
    format!("if [{:?}] then {} {relation} {}", linear.condition, sum(&linear.terms), linear.bound)
}

#[test]
fn examples_keep_their_formulas() {
    for (name, program) in examples::all() {
        assert_snapshot!(
            name,
            format!("{}\n{}", to_source(&program), listing(&program, Loops::Auto))
        );
    }
}

#[test]
fn each_complete_treatment_of_loops_keeps_its_formula() {
    for loops in [Loops::Formulas, Loops::Ranking, Loops::Elimination] {
        let name = format!("positive_loop_by_{}", loops.name());
        assert_snapshot!(name, listing(&examples::positive_loop(), loops));
    }
}
