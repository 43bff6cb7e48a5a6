//! Taking aggregates out of a listing, so that gringo does no arithmetic on their weights.
//!
//! The sum number n, `L <= #sum{ W,T : C } <= U` with the global variables X and the context B, is
//! replaced by the atom `sum(n,v(X),b(L,U))`, and these statements are added:
//!
//! ```text
//! #external sum(n,v(X),b(L,U)) : B.
//! #external instance(n,v(X)) : B. [true]
//! #show element(n,v(X),W,T) : instance(n,v(X)), C.
//! ```
//!
//! The atom `instance` binds X without bringing the variables of B into the scope of C.

use std::fmt::Write;

use maxasp_parse::source::Sum;

use super::inventory::Occurrence;
use crate::auxiliary::{REPORT, SUM, SUM_INSTANCE};
use crate::listing::Listing;

/// The topic of the reports `(n,v(X),b(L,U))`, whose condition is the atom.
pub(super) const ATOMS: &str = "sum";
/// The topic of the reports `(n,v(X),W,T)`, whose condition is that of the element.
pub(super) const ELEMENTS: &str = "summand";

/// `listing` without the `chosen` sums, which have a context and come in their order.
pub(super) fn replace(listing: &Listing, chosen: &[(usize, &Occurrence<'_>)]) -> Listing {
    let text = |span: std::ops::Range<usize>| String::from_utf8_lossy(&listing.text()[span]);
    let (mut result, mut copied) = (String::new(), 0);
    for together in chosen.chunk_by(|(_, a), (_, b)| a.statement == b.statement) {
        let statement = together[0].1.statement.clone();
        result += &text(copied..statement.start);
        copied = statement.start;
        let (mut heads, mut rest) = (vec![String::new()], String::new());
        for &(number, occurrence) in together {
            let (sum, span) = (&occurrence.sum, occurrence.in_listing(&occurrence.sum.span));
            if sum.is_head {
                // The head keeps its choice, and a second rule demands its bounds.
                let choice = text(occurrence.in_listing(&sum.unbounded)).into_owned();
                heads = vec![choice, format!("not not {}", atom(number, sum))];
            } else {
                let _ = write!(rest, "{} {}", text(copied..span.start), atom(number, sum));
            }
            copied = span.end;
        }
        rest += &text(copied..statement.end);
        copied = statement.end;
        for head in heads {
            let _ = writeln!(result, "{head}{rest}");
        }
    }
    result += &text(copied..listing.text().len());
    result += &format!("#show {REPORT}{ATOMS}(N,V,B) : {SUM}(N,V,B).\n");
    result.extend(chosen.iter().map(|(number, occurrence)| reports(*number, &occurrence.sum)));
    let mut replaced = Listing::default();
    replaced.write(&result);
    replaced
}

fn key(number: usize, sum: &Sum) -> String {
    format!("{number},v({})", sum.variables.join(","))
}

fn atom(number: usize, sum: &Sum) -> String {
    let bounds: Vec<_> = sum.bounds.iter().map(|(_, term)| term.as_str()).collect();
    format!("{SUM}({},b({}))", key(number, sum), bounds.join(","))
}

fn reports(number: usize, sum: &Sum) -> String {
    let key = key(number, sum);
    let context: String = sum.context.iter().flatten().map(|it| format!("; {it}")).collect();
    let mut text = format!(
        "#external {} : #true{context}.\n#external {SUM_INSTANCE}({key}) : #true{context}. [true]\n",
        atom(number, sum)
    );
    for element in &sum.elements {
        let condition: String = element.condition.iter().map(|it| format!(", {it}")).collect();
        let report = format!("{REPORT}{ELEMENTS}({key},{})", element.tuple);
        let _ = writeln!(text, "#show {report} : {SUM_INSTANCE}({key}){condition}.");
    }
    text
}
