//! An encoding as source text, for clingo and `maxasp solve`.

use maxasp_program::{Literal, Program};

use super::factor::SCALE;

/// The rules and costs of `program`. A constant lets the user require or forbid `query`.
pub(super) fn text(program: &Program, query: Option<Literal>) -> String {
    let name = |literal: Literal| program.name(literal.atom()).unwrap_or_default();
    let mut lines = vec![
        "% Each answer set is an assignment. Its cost is -ln(probability), times".into(),
        format!("% {SCALE}, less a constant. costs(V,C): the table of V costs at least C."),
        "#show value/2.".into(),
    ];
    lines.extend(program.rules().map(|rule| program.text_of(rule)));
    for penalty in program.penalties() {
        let atom = name(penalty.literal);
        lines.push(format!(":~ {atom}. [{},{atom}]", penalty.weight));
    }
    if program.penalties().is_empty() {
        lines.push("#minimize { 0 }.".into());
    }
    if let Some(query) = query.map(name) {
        lines.extend([
            "% Set -c query=true or -c query=false for the two sides of the estimate.".into(),
            "#const query=open.".into(),
            "#defined value/2.".into(),
            format!(":- query=true, not {query}."),
            format!(":- query=false, {query}."),
        ]);
    }
    lines.join("\n") + "\n"
}
