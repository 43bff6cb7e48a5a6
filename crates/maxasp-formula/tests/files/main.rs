//! Formulas as files, and solvers' output about them.

mod import;
mod solver_output;
mod wcnf;

use maxasp_formula::files::{Export, Format};
use maxasp_formula::{Formula, Objective, Term};

/// `1 or 2`, and `3` exactly if `1`. The variables 1 and 2 cost 2 and 3.
fn example(format: Format) -> String {
    let mut formula = Formula::new();
    let [a, b, c] = [(); 3].map(|()| formula.new_lit());
    [[a, b], [!a, c], [a, !c]].iter().for_each(|clause| formula.add_clause(clause));
    formula.set_objectives(vec![Objective::new([Term::new(a, 2), Term::new(b, 3)], 0)]);
    let mut file = Vec::new();
    Export::new(formula, format).unwrap().write_to(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// `text` as editors and shells on other systems save it.
fn as_saved_elsewhere(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n\t").replace(' ', " \t").into(),
        text.trim_end().into(),
        utf16(text, u16::to_le_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
    ]
}
