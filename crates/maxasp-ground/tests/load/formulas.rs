//! Random formulas, held to their truth tables.

use maxasp_testkit::{answer_sets, config, shown_names};
use proptest::prelude::*;

use crate::harness::load;

/// Each free atom, and the bits of the rows in which it is true.
const ATOMS: [(&str, u8); 3] = [("a", 0b1010_1010), ("b(1)", 0b1100_1100), ("-c", 0b1111_0000)];

/// A formula with no more parentheses than it needs.
#[derive(Clone, Debug)]
struct Formula {
    text: String,
    /// 0 for `|`, 1 for `&`, and 2 for all others.
    precedence: u8,
    table: u8,
}

impl Formula {
    fn within(&self, precedence: u8) -> String {
        if self.precedence < precedence { format!("({})", self.text) } else { self.text.clone() }
    }
}

fn formulas() -> impl Strategy<Value = Formula> {
    let decided = [("#true", !0), ("#false", 0), ("fact", !0), ("b(2)", 0), ("|1-3| < 2", 0)];
    let leaves = prop::sample::select([&ATOMS[..], &ATOMS, &decided].concat());
    let leaves =
        leaves.prop_map(|(text, table)| Formula { text: text.into(), precedence: 2, table });
    leaves.prop_recursive(3, 6, 2, |part| {
        (0..3_u8, part.clone(), part).prop_map(|(precedence, f, g)| {
            let (left, right) = (f.within(precedence), g.within(precedence));
            let (text, table) = match precedence {
                0 => (format!("{left} | {right}"), f.table | g.table),
                1 => (format!("{left} & {right}"), f.table & g.table),
                _ => (format!("not {left}"), !f.table),
            };
            Formula { text, precedence, table }
        })
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_literal_is_true_exactly_where_its_formula_is(formula in formulas()) {
        let text = &formula.text;
        let program =
            load(&format!("{{a; b(1); -c}}. fact. #preference(p,subset) {{ {text} }}. #optimize(p)."));
        let literal = program.preferences().unwrap().formulas[0];
        let models = answer_sets(&program);
        prop_assert_eq!(models.len(), 8);
        for (model, _) in models {
            let names = shown_names(&program, &model);
            let column = |&(atom, rows): &(&str, u8)| if names.iter().any(|it| it == atom) { rows } else { !rows };
            let row = ATOMS.iter().map(column).fold(!0, |rows, column| rows & column);
            prop_assert_eq!(model.satisfies(literal), formula.table & row != 0);
        }
    }
}
