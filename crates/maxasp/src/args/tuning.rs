//! The flags that only tune the search of clasp or asprin. They are accepted, so that their
//! scripts still run.

use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::print::diagnostics;

/// Flags whose value may be the next word.
const WITH_VALUE: &str = "approximation configs improve-limit on-opt-heur pref-trans-ext \
    block-restarts configuration contraction counter-restarts del-cfl \
    del-glue del-grow del-init del-max del-on-restart deletion distribute dom-mod eq \
    forget-on-step global-restarts heuristic init-watches integrate opt-heuristic opt-strategy \
    opt-usc-shrink rand-freq rand-prob reset-restarts restarts score-other score-res share shuffle \
    sign-def sign-def-disj strengthen tester trans-ext update-lbd update-mode vsids-progress";

/// Flags that have no value, or one after an equals sign.
const WITHOUT_VALUE: &str = "delete-better ground-once no-check no-opt-improving preference-unsat \
    release-last total-order volatile-improving volatile-optimal \
    acyc-prop backprop berk-huang del-estimate eq-dfs fast-exit \
    init-moms learn-explicit local-restarts lookahead nant no-backprop no-gamma no-init-moms \
    no-local-restarts no-lookback no-restart-on-model otfs partial-check restart-on-model \
    reverse-arcs sat-prepro save-progress sign-fix single-shot update-act vsids-acids";

/// The flag of asprin that has two values.
const WITH_PAIR: &str = "dom-heur";

/// The names of those that were given.
pub(crate) struct Tuning(Vec<&'static str>);

impl Tuning {
    pub(crate) fn note(&self) {
        if !self.0.is_empty() {
            let flags = self.0.join(", --");
            diagnostics::note(format_args!("ignoring what only tunes clasp's search: --{flags}"));
        }
    }
}

impl clap::FromArgMatches for Tuning {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let names = WITH_VALUE.split(' ').chain(WITHOUT_VALUE.split(' ')).chain([WITH_PAIR]);
        Ok(Self(names.filter(|name| matches.contains_id(name)).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|tuning| *self = tuning)
    }
}

impl clap::Args for Tuning {
    fn augment_args(command: Command) -> Command {
        let flag = |name| Arg::new(name).long(name).hide(true).action(ArgAction::Append);
        let bare = |name| flag(name).num_args(0..=1).require_equals(true);
        let command = command.arg(flag(WITH_PAIR).num_args(2).allow_negative_numbers(true));
        command.args(WITH_VALUE.split(' ').map(flag)).args(WITHOUT_VALUE.split(' ').map(bare))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
