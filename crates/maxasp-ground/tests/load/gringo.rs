//! Programs that gringo grounded wrongly before version 5.8.2.

use maxasp_ground::Loader;

use crate::harness::{answers, load, source};

#[test]
fn comparisons_with_bounds_near_the_largest_integer_lose_no_instance() {
    let packs = "{pack(1..3)}. :- pack(A), pack(B), A<2000000000, B<2000000000, A+B>=3.
                 #maximize{A:pack(A)}.";
    assert_eq!(answers(&load(packs)), ["[0]", "pack(1) [-1]"]);
    let euros = "euros(1..3). dear(E) :- euros(E), E<=30000000, 100*E>=300. #show dear/1.";
    assert_eq!(answers(&load(euros)), ["dear(3) []"]);
}

#[test]
fn a_constant_leaves_the_classically_negated_atom_of_its_name_alone() {
    assert_eq!(answers(&load("#const lamp=torch. lamp. -lamp.")), [""; 0]);
    assert_eq!(answers(&load("#const lamp=7. -lamp.")), ["-lamp []"]);
    let overridden = Loader::new().constant("lamp=7").load(source("-lamp. p(-lamp).")).unwrap();
    assert_eq!(answers(&overridden), ["-lamp p(-7) []"]);
}

#[test]
fn comparisons_that_contradict_each_other_end_with_no_instance() {
    let text = "#const rest=2. hour(1..5). tight(S,E) :- hour(S), hour(E), S>0, S+rest<=E, E<=S+1.";
    assert_eq!(answers(&load(text)), ["hour(1) hour(2) hour(3) hour(4) hour(5) []"]);
}

#[test]
fn integers_may_be_hexadecimal_octal_or_binary() {
    let text = "p(0xFF). q(0o700). r(0xab). s(0b101).";
    assert_eq!(answers(&load(text)), ["p(255) q(448) r(171) s(5) []"]);
}

#[test]
fn a_comparison_may_come_before_the_aggregates_that_assign_its_variables() {
    let text = "p(A,B) :- A != B, A = #max{ 3 }, B = #count{ 1; 2 }.";
    assert_eq!(answers(&load(text)), ["p(3,2) []"]);
}
