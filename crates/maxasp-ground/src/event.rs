//! What the grounding thread tells the thread that waits for it.

use std::sync::mpsc::Sender;

pub(crate) enum Event {
    Warning(String),
    /// The ground program has become large.
    ManyRules,
}

impl Event {
    pub(crate) fn send(self, events: &Sender<Self>) {
        // Without a receiver, nobody wants to know.
        let _ = events.send(self);
    }
}
