//! Soft rules on their way through a grounder that knows none.
//!
//! A grounder would take a soft fact for true and simplify by it. So `H :- B. [W@P]`, the soft rule
//! number n with the global variables X, is first [rewritten](rewrite) to
//!
//! ```text
//! {marker_n(X)} :- B.
//! H :- marker_n(X).
//! #show instance(n,X) : marker_n(X).
//! #show cost(n,W,P,X) : marker_n(X).
//! ```
//!
//! The grounder can assume nothing about a choice. Afterwards the two rules of each marker are
//! [merged](merge) into one soft rule, which the shown terms describe. They travel in plain aspif,
//! so this works with any gringo.
//!
//! That needs `H` to stay one ground rule, as a disjunction of atoms does. Any other head gets
//!
//! ```text
//! body_n(X) :- B.
//! violated_n(X) :- body_n(X), not H.
//! H :- body_n(X), not violated_n(X).
//! :- violated_n(X). [W@P]
//! ```
//!
//! where an aggregate gives up only its bounds. The user's atoms determine the new ones, so no
//! answer set is repeated. Rules that are ground already take a [shorter way](switches).

mod merge;
mod rewrite;
mod rule;
mod switches;
mod template;

pub(crate) use self::merge::merge;
pub(crate) use self::rewrite::rewrite;
pub(crate) use self::rule::SoftRule;
pub(crate) use self::switches::Switches;
