//! The outline of Max-ASP source: its statements, the parts and scopes of a rule, and preferences.
//!
//! The grammar proper is left to gringo. Text that is not well-formed gets some outline all the
//! same, so that it is gringo that reports it.
//!
//! ```
//! use maxasp_parse::source::{Rule, statements};
//!
//! let text = b"talk(1..3).\nattend(T) :- talk(T). [2@1]";
//! let soft = statements(text).last().unwrap()?;
//! assert_eq!(soft.line, 2);
//! assert!(soft.weight.is_some());
//! assert_eq!(Rule::new(&soft.tokens).global_variables()[0].text, b"T");
//! # Ok::<(), maxasp_parse::Error>(())
//! ```

mod expansion;
mod nesting;
mod node;
mod preference;
mod rule;
mod script;
mod statement;
mod sum;
mod token;

pub use expansion::Explosion;
pub use node::{Group, Node};
pub use preference::{Directive, Entry, Formula, Operand, PreferenceElement, Signature, Subject};
pub use rule::{Element, Head, Rule};
pub use script::defines_main;
pub use statement::{Part, Statement, StatementKind, Weight, statements};
pub use sum::{Sum, SumElement, sums};
pub use token::{Token, TokenKind, split_arguments, tokens};
