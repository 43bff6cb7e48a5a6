//! That a variable is in a state, written `VARIABLE=STATE`.

use super::Error;
use crate::Network;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Event {
    pub(super) variable: usize,
    pub(super) state: usize,
}

impl Event {
    /// Both names may hold `=`, so this takes the first split that names an event.
    pub(super) fn parse(network: &Network, text: &str) -> Result<Self, Error> {
        let mut error = match text.split_once('=') {
            Some((name, _)) => Error::UnknownVariable(name.into()),
            None => Error::NoEvent(text.into()),
        };
        for (split, _) in text.match_indices('=') {
            let (name, state) = (&text[..split], &text[split + 1..]);
            let Some(&variable) = network.positions.get(name) else { continue };
            let states = &network.variables[variable].states;
            if let Some(state) = states.iter().position(|it| it == state) {
                return Ok(Self { variable, state });
            }
            let (variable, state, states) = (name.into(), state.into(), states.clone());
            error = Error::UnknownState { variable, state, states };
        }
        Err(error)
    }

    /// The names of the variable and of the state.
    pub(super) fn names(self, network: &Network) -> (&str, &str) {
        let variable = &network.variables[self.variable];
        (&variable.name, &variable.states[self.state])
    }

    pub(super) fn text(self, network: &Network) -> String {
        let (variable, state) = self.names(network);
        format!("{variable}={state}")
    }
}
