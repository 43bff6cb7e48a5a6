//! Several engines on one problem, each as a worker with its own thread and SAT solver.
//!
//! [`members`] says which workers there are, [`run`] starts them, and the [`scheduler`] shares the
//! CPUs among them. They have the [`bounds`] with the best model in common, and the
//! [`shared_formula`] with all that refiners and engines add to it. Their native SAT solvers also
//! use one copy of the short clauses, share one [`preprocessing`], and trade the best that they
//! learn. An engine sees all of this through its [`worker`].

pub(crate) mod bounds;
pub(crate) mod collector;
pub(crate) mod members;
pub(crate) mod oracle_pool;
pub(crate) mod preprocessing;
pub(crate) mod race;
pub(crate) mod run;
pub(crate) mod scheduler;
pub(crate) mod shared_formula;
pub(crate) mod worker;
pub(crate) mod worker_id;
