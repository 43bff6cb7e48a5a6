//! Several engines on one problem, each as a worker with its own thread and SAT solver.
//!
//! [`members`] says which workers there are, [`run`] starts them, and the [`scheduler`] shares the
//! cores among them. They have two things in common: the [`bounds`] with the best model, and the
//! [`shared_formula`] with all that refiners and engines add to it. The native SAT solvers also
//! share one copy of the short clauses, and trade the best that they learn. An engine sees all of this through its [`worker`].

pub(crate) mod bounds;
pub(crate) mod members;
pub(crate) mod oracle_pool;
pub(crate) mod race;
pub(crate) mod run;
pub(crate) mod scheduler;
pub(crate) mod shared_formula;
pub(crate) mod worker;
pub(crate) mod worker_id;
