//! Every flag of clingo and asprin, and what `maxasp solve` does with it.
//!
//! To make an ignored or refused flag work, add it to a group of arguments and change its row here.

use self::Treatment::{Ignored, Implied, Refused, Works, WorksExceptFor, WorksOnlyFor};
use self::Value::{Absent, Optional, Pair, Required};

/// Whether a flag takes a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Absent,
    /// Only in the same word, as in `--quiet=1` and `-q1`.
    Optional,
    /// In the same word or the next.
    Required,
    /// The next two words.
    Pair,
}

/// What becomes of a flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Treatment {
    /// A group of arguments declares it.
    Works,
    /// The same, but with one of these values it is ignored.
    WorksExceptFor(&'static [&'static str]),
    /// It works with this value, whatever follows that after a comma, and is otherwise ignored.
    WorksOnlyFor(&'static str),
    /// It asks for what maxasp always does, and is dropped without a word.
    Implied,
    /// It only tunes the search, and is dropped with a note.
    Ignored,
    /// It would change the results in a way that maxasp lacks. This is the reason.
    Refused(&'static str),
}

/// A row of the tables.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flag {
    pub(super) name: &'static str,
    pub(super) short: Option<char>,
    pub(super) value: Value,
    /// Whether `--no-NAME` stands for `--NAME=no`.
    pub(super) is_negatable: bool,
    pub(super) treatment: Treatment,
}

const fn flag(name: &'static str, value: Value, treatment: Treatment) -> Flag {
    Flag { name, short: None, value, is_negatable: false, treatment }
}

impl Flag {
    const fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    const fn negatable(self) -> Self {
        Self { is_negatable: true, ..self }
    }
}

const SUPPORTED_MODELS: Treatment =
    Refused("it admits models that are not stable, and maxasp prints only answer sets");
const LEMMAS: Treatment = Refused("lemmas are clasp's own, and maxasp neither reads nor logs them");

/// The flags of clingo 5.8, in the order of `clingo --help=3`.
pub(super) const CLINGO: &[Flag] = &[
    // Clasp.Config
    flag("configuration", Required, Ignored),
    flag("tester", Required, Ignored),
    flag("stats", Optional, Works).short('s'),
    flag("parse-ext", Absent, Implied).negatable(),
    flag("parse-maxsat", Absent, Refused("`maxasp wcnf2lp` reads MaxSAT instances")).negatable(),
    // Clasp.Context
    flag("share", Required, Ignored).negatable(),
    flag("learn-explicit", Absent, Ignored),
    flag("sat-prepro", Optional, Ignored).negatable(),
    // Clasp.ASP
    flag("trans-ext", Required, Ignored).negatable(),
    flag("eq", Required, Ignored),
    flag("backprop", Absent, Ignored).negatable(),
    flag("supp-models", Absent, SUPPORTED_MODELS),
    flag("no-ufs-check", Absent, SUPPORTED_MODELS),
    flag("no-gamma", Absent, Ignored),
    flag("eq-dfs", Absent, Ignored),
    // Clasp.Solving
    flag("solve-limit", Required, Works),
    flag("parallel-mode", Required, Works).short('t'),
    flag("global-restarts", Required, Ignored),
    flag("distribute", Required, Ignored).negatable(),
    flag("integrate", Required, Ignored),
    flag("enum-mode", Required, Works).short('e'),
    flag("project", Optional, Works).negatable(),
    flag("models", Required, Works).short('n'),
    flag("opt-mode", Required, Works),
    flag("opt-stop", Required, Works),
    // Clasp.Search
    flag("opt-strategy", Required, Ignored),
    flag("opt-usc-shrink", Required, Ignored),
    flag("opt-heuristic", Required, Ignored),
    flag("restart-on-model", Absent, Ignored).negatable(),
    flag("lookahead", Optional, Ignored).negatable(),
    flag("heuristic", Required, WorksOnlyFor("domain")),
    flag("init-moms", Absent, Ignored).negatable(),
    flag("score-res", Required, Ignored),
    flag("score-other", Required, Ignored),
    flag("sign-def", Required, Works),
    flag("sign-fix", Absent, Ignored).negatable(),
    flag("berk-huang", Absent, Ignored).negatable(),
    flag("vsids-acids", Absent, Ignored).negatable(),
    flag("vsids-progress", Required, Ignored),
    flag("nant", Absent, Ignored).negatable(),
    flag("dom-mod", Required, Ignored),
    flag("save-progress", Optional, Ignored),
    flag("init-watches", Required, Ignored),
    flag("update-mode", Required, Ignored),
    flag("acyc-prop", Optional, Ignored),
    flag("seed", Required, Works),
    flag("partial-check", Optional, Ignored),
    flag("sign-def-disj", Required, Ignored),
    flag("rand-freq", Required, Works).negatable(),
    flag("rand-prob", Required, Ignored),
    // Clasp.Lookback
    flag("no-lookback", Absent, Ignored),
    flag("forget-on-step", Required, Ignored),
    flag("strengthen", Required, Ignored).negatable(),
    flag("otfs", Optional, Ignored),
    flag("update-lbd", Required, Ignored).negatable(),
    flag("update-act", Absent, Ignored),
    flag("reverse-arcs", Optional, Ignored),
    flag("contraction", Required, Ignored).negatable(),
    flag("loops", Required, WorksExceptFor(&["common", "distinct", "shared", "no"])),
    flag("restarts", Required, Ignored).short('r').negatable(),
    flag("reset-restarts", Required, Ignored),
    flag("local-restarts", Absent, Ignored).negatable(),
    flag("counter-restarts", Required, Ignored),
    flag("block-restarts", Required, Ignored),
    flag("shuffle", Required, Ignored).negatable(),
    flag("deletion", Required, Ignored).short('d').negatable(),
    flag("del-grow", Required, Ignored).negatable(),
    flag("del-cfl", Required, Ignored).negatable(),
    flag("del-init", Required, Ignored),
    flag("del-estimate", Optional, Ignored),
    flag("del-max", Required, Ignored).negatable(),
    flag("del-glue", Required, Ignored),
    flag("del-on-restart", Required, Ignored),
    // Gringo
    flag("text", Absent, Works),
    flag("const", Required, Works).short('c'),
    flag("output", Required, Works).short('o'),
    flag("output-debug", Required, Refused("--text prints the ground rules")),
    flag("warn", Required, Works).short('W'),
    flag("rewrite-minimize", Absent, Refused("weak constraints always stay costs")),
    flag("preserve-facts", Required, Works),
    flag("reify-sccs", Absent, Works),
    flag("reify-steps", Absent, Works),
    flag("show-preds", Required, Refused("write `#show NAME/ARITY.` in a file instead")),
    flag("single-shot", Absent, Implied),
    // Basic
    flag("help", Optional, Works).short('h'),
    flag("version", Absent, Works).short('v'),
    flag("verbose", Optional, Works).short('V'),
    flag("time-limit", Required, Works),
    flag("fast-exit", Absent, Implied),
    flag("print-portfolio", Absent, Refused("--stats=2 names the workers of a run")),
    flag("quiet", Optional, Works).short('q'),
    flag("pre", Optional, Refused("--mode=gringo prints the ground program")),
    flag("outf", Required, Works),
    flag("out-atomf", Required, Works),
    flag("out-ifs", Required, Works),
    flag("out-hide-aux", Absent, Works),
    flag("lemma-in", Required, LEMMAS),
    flag("lemma-out", Required, LEMMAS),
    flag("lemma-out-lbd", Required, LEMMAS),
    flag("lemma-out-max", Required, LEMMAS),
    flag("lemma-out-dom", Required, LEMMAS),
    flag("lemma-out-txt", Absent, LEMMAS),
    flag("hcc-out", Required, Refused("clasp's programs for head cycles do not exist here")),
    flag("compute", Required, Refused("write an integrity constraint instead")),
    flag("mode", Required, Works),
    flag("enable-python", Absent, Refused("scripts need --grounder")).negatable(),
    // Left out of the help
    flag("file", Required, Works).short('f'),
    flag("keep-facts", Absent, Works),
];

/// The flags of asprin 3 that only tune its search. Its others are declared by the arguments.
pub(super) const ASPRIN: &[Flag] = &[
    flag("approximation", Required, Ignored),
    flag("configs", Required, Ignored),
    flag("delete-better", Absent, Ignored),
    flag("dom-heur", Pair, Ignored),
    flag("ground-once", Absent, Ignored),
    flag("improve-limit", Required, Ignored),
    flag("no-check", Absent, Ignored),
    flag("no-opt-improving", Absent, Ignored),
    flag("on-opt-heur", Required, Ignored),
    flag("pref-trans-ext", Required, Ignored),
    flag("preference-unsat", Absent, Ignored),
    flag("release-last", Absent, Ignored),
    flag("total-order", Absent, Ignored),
    flag("volatile-improving", Absent, Ignored),
    flag("volatile-optimal", Absent, Ignored),
];
