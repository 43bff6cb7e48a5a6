//! What the reference implementation refuses.

/// Why the paper's definitions cannot be applied to a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two atoms of a disjunction lie on one loop, so normal rules cannot replace it.
    #[error(
        "the reference translator needs normal rules, but the disjunction of {first} and {second} \
         is on a head cycle"
    )]
    HeadCycle {
        /// The name of one atom.
        first: String,
        /// The name of the other.
        second: String,
    },
    /// Algorithm 1 was given more than normal rules, integrity constraints and weights.
    #[error(
        "branch and bound is for normal programs, but this one has {construct}{}",
        head.as_ref().map_or_else(String::new, |head| format!(" for {head}"))
    )]
    #[non_exhaustive]
    NotNormal {
        /// The first other construct, with its article.
        construct: &'static str,
        /// An atom in the head of that rule, if one has a name.
        head: Option<String>,
    },
    /// Following a definition literally would take too long.
    #[error(
        "the reference translator and solver are for small programs, and take at most {limit} {what}"
    )]
    TooLarge {
        /// What there is too much of.
        what: &'static str,
        /// The most that is accepted.
        limit: usize,
    },
    /// The priority levels do not fit into one.
    #[error("on a single level, the weights would add up to 2^63 or more")]
    WeightsTooLarge,
}

/// A size beyond which a definition is not attempted.
pub(crate) struct Limit(pub(crate) usize, pub(crate) &'static str);

impl Limit {
    pub(crate) fn check(&self, size: usize) -> Result<(), Error> {
        let Self(limit, what) = *self;
        if size <= limit { Ok(()) } else { Err(Error::TooLarge { what, limit }) }
    }
}
