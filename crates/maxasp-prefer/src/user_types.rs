//! The program that defines users' own types, made safe to add to a live formula.
//!
//! A copy of it must not rule out any model of the formula. So its constraints derive an atom
//! instead, and if it may still lack an answer set, all of its rules depend on an input that
//! switches them off.

use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::{Formula, Lit};
use maxasp_program::{Atom, Body, Comparison, Head, Literal, Program, RelationAtom, Rule};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::Error;
use crate::feature::Feature;

#[derive(Debug)]
pub(crate) struct UserTypes {
    program: Program,
    /// The atoms `holds` and `holds'` of each formula.
    formulas: Vec<(Feature, [Atom; 2])>,
    inputs: Vec<RelationAtom>,
    outputs: Vec<RelationAtom>,
    violated: Atom,
    /// The input under which the rules apply, unless the program is stratified.
    switch: Option<Atom>,
}

/// One copy of the program in a formula.
pub(crate) struct Instance {
    /// Literals that the caller must make equal to these relations of library types.
    pub(crate) inputs: Vec<(RelationAtom, Lit)>,
    pub(crate) outputs: Vec<(RelationAtom, Lit)>,
    /// Holds where the copy has an answer set of the original program.
    pub(crate) is_valid: Lit,
}

impl UserTypes {
    pub(crate) fn new(
        comparison: &Comparison,
        mut feature: impl FnMut(Literal) -> Feature,
    ) -> Self {
        let Comparison { program: original, formulas, inputs, outputs } = comparison;
        let formulas = formulas.iter().map(|it| (feature(it.literal), [it.holds, it.holds_other]));
        let formulas = Vec::from_iter(formulas);
        let mut is_input = vec![false; original.atom_count()];
        for atom in formulas.iter().flat_map(|it| it.1).chain(inputs.iter().map(|it| it.atom)) {
            is_input[atom.index()] = true;
        }
        let is_choice_of_inputs = |rule: &Rule<'_>| matches!(rule.head, Head::Choice(atoms) if atoms.iter().all(|it| is_input[it.index()]));
        let rules = Vec::from_iter(original.rules().filter(|rule| !is_choice_of_inputs(rule)));

        let mut program = Program::new();
        original.atoms().for_each(|_| _ = program.new_atom());
        let violated = program.new_atom();
        let switch = (!is_stratified(&rules, original.atom_count())).then(|| program.new_atom());
        for rule in rules {
            let head = match rule.head {
                Head::Disjunction([]) => Head::Disjunction(std::slice::from_ref(&violated)),
                head => head,
            };
            match switch {
                Some(switch) => add_switched(&mut program, head, rule.body, switch),
                None => program.add_rule(Rule::new(head, rule.body)),
            }
        }
        let (inputs, outputs) = (inputs.clone(), outputs.clone());
        Self { program, formulas, inputs, outputs, violated, switch }
    }

    /// Whether the two models determine all literals of an [`Instance`], so that it can also say
    /// that a relation does not hold.
    pub(crate) fn is_stratified(&self) -> bool {
        self.switch.is_none()
    }

    pub(crate) fn instance(
        &self,
        sides: [&[Lit]; 2],
        formula: &mut Formula,
    ) -> Result<Instance, Error> {
        let inputs = Vec::from_iter(self.inputs.iter().map(|&input| (input, formula.new_lit())));
        let switch = self.switch.map(|atom| (atom, formula.new_lit()));
        let holds = self
            .formulas
            .iter()
            .flat_map(|&(feature, atoms)| atoms.into_iter().zip(sides.map(|side| side[feature])));
        let ties = holds.chain(inputs.iter().map(|&(input, lit)| (input.atom, lit))).chain(switch);
        let encoding: Encoding =
            Encoder::new().encode_with_inputs(&self.program, &Vec::from_iter(ties), formula)?;
        let outputs = self.outputs.iter().map(|&it| (it, encoding.lit(it.atom.positive())));
        let is_on = switch.map_or(Lit::TRUE, |(_, lit)| lit);
        let is_valid = formula.and([is_on, encoding.lit(self.violated.negative())]);
        Ok(Instance { inputs, outputs: outputs.collect(), is_valid })
    }
}

fn add_switched(program: &mut Program, head: Head<'_>, body: Body<'_>, switch: Atom) {
    let mut literals = vec![switch.positive()];
    if let Body::Conjunction(conjuncts) = body {
        literals.extend(conjuncts);
    } else {
        let holds = program.new_atom();
        program.add_rule(Rule::new(Head::Disjunction(&[holds]), body));
        literals.push(holds.positive());
    }
    program.add_rule(Rule::new(head, Body::Conjunction(&literals)));
}

/// Whether `rules` make no guess, and no atom depends on its own negation.
fn is_stratified(rules: &[Rule<'_>], atom_count: usize) -> bool {
    let mut arcs = Vec::new();
    for rule in rules {
        match rule.head {
            Head::Disjunction([]) => {}
            Head::Disjunction(&[head]) => arcs.extend(rule.body.literals().map(|it| (head, it))),
            _ => return false,
        }
    }
    let node = |atom: Atom| atom.index() as u32;
    let graph: DiGraph<(), ()> =
        DiGraph::from_edges(arcs.iter().map(|&(head, literal)| (node(head), node(literal.atom()))));
    let mut components = vec![0; atom_count];
    for (number, component) in kosaraju_scc(&graph).into_iter().enumerate() {
        component.into_iter().for_each(|member| components[member.index()] = number);
    }
    arcs.iter().all(|&(head, literal)| {
        literal.is_positive() || components[head.index()] != components[literal.atom().index()]
    })
}
