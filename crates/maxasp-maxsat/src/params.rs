//! The tuned constants of the engines and the portfolio. Each trades one kind of speed for another,
//! or speed for memory, and none changes an answer. Refiners, preferences and diverse sets keep
//! their constants beside their code, and so do the data structures of the native solver.

use maxasp_formula::Formula;
use maxasp_sat::Mode;

maxasp_sat::params! {
    /// The parameters of the engines, the portfolio and the SAT solvers. They are for benchmarks
    /// and tests: any release may rename or drop one.
    pub struct Params {
        /// The microseconds of a time slice. Shorter slices share the CPUs more evenly, and lose
        /// more to cold caches.
        slice_micros: u64 = 30_000, 1..;
        /// The part of a worker's credit for progress that is left after a second of running.
        credit_decay: f64 = 0.5, 0.0..=1.0;
        /// The most that credit adds to a worker's share of time, as a multiple of that share.
        max_bonus: f64 = 2.0, 0.0..=1e3;
        /// The credit, in parts of the gap between the bounds, that earns half of `max_bonus`.
        half_bonus_credit: f64 = 0.1, 1e-6..=1e3;
        /// The share of time of solution-improving search in the portfolio.
        linear_share: f64 = 1.0, 1e-3..=1e3;
        /// The share of time of OLL in the portfolio.
        oll_share: f64 = 1.0, 1e-3..=1e3;
        /// The estimated nanoseconds to load one coefficient. Late workers wait that much longer.
        load_nanos_per_coefficient: u64 = 100, 0..=1_000_000;
        /// The share of time of large neighbourhood search in the portfolio.
        lns_share: f64 = 0.4, 1e-3..=1e3;
        /// The share of time of HiGHS in the portfolio.
        mip_share: f64 = 0.7, 1e-3..=1e3;
        /// The share of time of each worker that is added to fill a CPU.
        extra_share: f64 = 1.0, 1e-3..=1e3;
        /// No worker is added to fill a CPU beyond this many, since each copies the formula.
        max_workers: usize = 8, 1..=64;
        /// No worker is added once all copies of the formula have this many coefficients (about 3
        /// GB).
        max_copied_coefficients: usize = 30_000_000, 0..;
        /// From this many terms in weighted sums on, CaDiCaL is not used to optimize, since the
        /// clauses of the sums would outnumber all others.
        many_weighted_terms: usize = 20_000, 0..;
        /// In a query without an objective, the conflicts that one SAT solver has before the
        /// other is loaded to race it.
        race_head_start: u32 = 1_000, 1..=1_000_000_000;
        /// CaDiCaL joins that race up to this many coefficients.
        race_cadical_coefficients: usize = 2_000_000, 0..;
        /// The clauses that a worker loads before it can be paused or stopped.
        load_batch: usize = 20_000, 1..=1_000_000_000;
        /// The native solver loads the redundant clauses if there are at most this many. They
        /// give it more variables to learn over, and slow its propagation. To list many answer
        /// sets, it loads none.
        native_redundant_clauses: usize = 30_000, 0..;
        /// Preprocessing starts after so many units, each a slice plus the time to load a solver.
        preprocess_delay: u32 = 2, 0..=1_000;
        /// The share of time of preprocessing, beside the workers of the portfolio.
        preprocess_share: f64 = 4.0, 1e-3..=1e3;
        /// A formula is preprocessed up to this many coefficients.
        preprocess_coefficients: usize = 5_000_000, 0..;
        /// The workers start again only if preprocessing has removed this part of the clauses.
        preprocess_min_gain: f64 = 0.1, 0.0..=1.0;

        /// The conflicts for the attempt at a first model that avoids all terms of the objectives.
        best_case_conflicts: u32 = 100, 0..=1_000_000_000;
        /// The attempt at a first model and each call of OLL have at most this many conflicts
        /// divided by the number of variables.
        short_call_size: u32 = 10_000_000, 0..;
        /// The conflicts after which OLL assumes more, or looks for a better upper bound.
        oll_call_conflicts: u32 = 300, 1..=1_000_000_000;
        /// The milliseconds of work without any core, after which OLL simplifies the formula for
        /// the case that no term is paid, and searches that.
        best_case_millis: u64 = 200, 0..;
        /// The milliseconds of work for one pass of propagation over the terms of an objective.
        probing_millis: u64 = 50, 0..=1_000_000;
        /// The conflicts that core minimization may spend to drop one assumption.
        core_test_conflicts: u32 = 300, 1..=1_000_000_000;
        /// The decisions of one test of core minimization or exhaustion.
        core_test_decisions: u32 = 3_000, 1..=1_000_000_000;
        /// Up to this many variables, core minimization and exhaustion have no budget.
        core_unlimited_vars: usize = 30_000, 0..;
        /// On larger formulas, the work of core minimization and exhaustion, as a multiple of the
        /// work of finding cores.
        core_effort: f64 = 0.5, 0.0..=1e3;
        /// The milliseconds that core minimization and exhaustion get on each level, on top of
        /// `core_effort`.
        core_free_millis: u64 = 10, 0..=1_000_000;
        /// The conflicts that core minimization may spend on one core.
        core_conflicts: u32 = 5_000, 0..;
        /// Core minimization keeps the rest of a core after failing to drop this many assumptions
        /// in a row.
        core_patience: usize = 40, 0..;
        /// The conflicts that one step of core exhaustion may take.
        oll_exhaustion_conflicts: u32 = 2_000, 1..=1_000_000_000;
        /// Each stratum of OLL reaches down to its heaviest weight divided by this.
        oll_stratum_ratio: i64 = 2, 2..;
        /// The pairs of terms that at-most-one detection may store.
        at_most_one_pairs: usize = 2_000_000, 0..;
        /// The conflicts that OLL may spend to reformulate the objective for another engine.
        core_boosting_conflicts: u32 = 5_000, 0..=1_000_000_000;
        /// The conflicts after which solution-improving search looks for a better upper bound.
        linear_call_conflicts: u32 = 1_000, 1..=1_000_000_000;
        /// The conflicts after which solution-improving search gives up a step of more than 1.
        linear_step_conflicts: u32 = 100, 1..=1_000_000_000;
        /// In place of `search_mode`, for the workers that improve models: `linear` and `lns`.
        improving_mode: Mode = Mode::Stable, ..;
        /// In place of `luby_unit`, for the workers that improve models.
        improving_luby_unit: u64 = 100, 1..=1 << 32;
        /// The models in a row after which solution-improving search starts to double its steps.
        linear_step_patience: u32 = 2, 0..;
        /// Solution-improving search runs on CaDiCaL only if a bound on the objective takes at most
        /// this many clauses.
        linear_objective_clauses: usize = 100_000, 0..;
        /// The least limit on the conflicts of a step of large neighbourhood search (LNS).
        lns_min_conflicts: u32 = 30, 1..=1_000_000_000;
        /// The greatest limit on the conflicts of an LNS step on the highest open level. It halves
        /// for each of the next three levels.
        lns_max_conflicts: u32 = 4_000, 1..=1_000_000_000;
        /// The greatest limit on the conflicts of an LNS step that keeps some choices.
        lns_kept_conflicts: u32 = 200, 1..=1_000_000_000;
        /// The steps of one round of LNS on the highest open level.
        lns_steps: usize = 20, 1..=1_000_000;
        /// The steps of one round of LNS on each lower level.
        lns_lower_steps: usize = 6, 0..=1_000_000;
        /// The cores after which an LNS step gives up. Together they free a neighbourhood's size.
        lns_cores_per_step: usize = 4, 1..=1_000_000;
        /// The choices that a neighbourhood of LNS frees at first.
        lns_first_size: f64 = 8.0, 1.0..=1e9;
        /// The factor by which the size of a neighbourhood grows or shrinks.
        lns_adaptation: f64 = 1.2, 1.0..=1e3;
        /// The part of its recent improvements that a neighbourhood keeps after each of its steps.
        lns_gain_decay: f64 = 0.95, 0.0..=1.0;
        /// What each recent improvement adds to a neighbourhood's share of time.
        lns_gain_share: f64 = 2.0, 0.0..=1e3;
        /// LNS gives up after this many fruitless steps for each term that the best model pays.
        lns_patience: usize = 40, 0..=1_000_000;
        /// HiGHS joins the portfolio up to this many coefficients. Beyond the default, the linear
        /// relaxation alone takes seconds.
        mip_max_coefficients: usize = 200_000, 0..;
        /// The milliseconds that HiGHS runs before it can be dropped from the portfolio.
        mip_trial_millis: u64 = 700, 0..;
        /// HiGHS keeps full credit while it holds the lower bound and the gap is at most this
        /// fraction of that bound.
        mip_lead_gap: f64 = 0.1, 0.0..=1e3;
        /// HiGHS is dropped once the gap of its own bound is this many times the shared gap.
        mip_max_lag: i64 = 2, 1..;
        /// The conflicts that a SAT solver may spend to confirm and complete a solution of HiGHS.
        mip_completion_conflicts: u32 = 10_000, 1..=1_000_000_000;
        /// The conflicts that a SAT solver may spend to repair the rounded optimum of the linear
        /// relaxation.
        mip_rounding_conflicts: u32 = 500, 1..=1_000_000_000;
        /// The rounds of cuts at the root that may pass without raising the bound.
        mip_stalled_cut_rounds: usize = 8, 0..;
        /// The steps that the search for disjunctions of exclusive literals may take.
        mip_partition_steps: usize = 20_000_000, 0..;
        /// The share of time of dual ascent in the portfolio.
        ascent_share: f64 = 4.0, 1e-3..=1e3;
        /// The arcs that dual ascent may look at.
        ascent_steps: usize = 200_000_000, 0..;
        /// After dual ascent, the SAT solver searches only if the cuts have at most this many
        /// nodes and free arcs together.
        ascent_search_size: usize = 2_000_000, 0..;
        /// The conflicts of each search for a solution over the free arcs.
        ascent_conflicts: u32 = 10_000, 1..=1_000_000_000;
        /// Implicit hitting sets start from the linear relaxation up to this many literals.
        ihs_lp_literals: usize = 300_000, 0..;
        /// The milliseconds of work in which they look for terms that imply each other.
        ihs_probing_millis: u64 = 500, 0..=1_000_000;
        /// The conflicts that they spend on a core which the next hitting set can do without.
        ihs_call_conflicts: u32 = 300, 1..=1_000_000_000;
        /// The conflicts that they spend to drop or weaken one literal of a core.
        ihs_test_conflicts: u32 = 300, 1..=1_000_000_000;

        /// The share of time of smart enumeration in a ranking.
        rank_share: f64 = 1.0, 1e-3..=1e3;
        /// The same for the worker that bounds by the linear relaxation, where HiGHS has proved the
        /// optimum.
        rank_mip_share: f64 = 4.0, 1e-3..=1e3;
        /// The share of time of each core-guided worker in a ranking.
        rank_oll_share: f64 = 0.5, 1e-3..=1e3;
        /// A window is this many times as large as the list so far. Larger windows need fewer
        /// proofs, and wait longer for their first entry.
        rank_window_growth: usize = 16, 1..=1_000_000;
        /// A window takes all that is still wanted if that is within this many times its size.
        rank_window_reach: usize = 128, 0..=1_000_000;
        /// The bytes that a window may take.
        rank_window_bytes: usize = 256 << 20, 0..;
        /// The blocking clauses from which weight enumeration may take over a ranking.
        rank_many_blocked: usize = 20_000, 1..;
        /// Weight enumeration takes over only if there have been this many solutions for each cost
        /// on average.
        rank_many_ties: usize = 200, 0..=1_000_000;
        /// A solution that took this many conflicts is blocked for all workers, and not only
        /// for the one that found it.
        rank_blocking_conflicts: u64 = 30, 0..;
        /// A worker that lists this many solutions in one slice runs the next slice alone.
        rank_solo_ties: usize = 10, 1..;
        /// The conflicts that smart enumeration spends on one solution before it raises its bound.
        smart_call_conflicts: u32 = 1_000, 1..=1_000_000_000;
        /// If nothing new was within that bound, its distance from the lower bound grows by this
        /// many times itself. Larger steps save proofs, and admit more that is replaced later.
        smart_leap: i64 = 7, 0..;

        /// The share of time of the worker that proves a Pareto front point by point.
        front_sweep_share: f64 = 1.0, 1e-3..=1e3;
        /// The share of time of the worker that proves all of its points at once.
        front_exhaust_share: f64 = 2.0, 1e-3..=1e3;
        /// The share of time of OLL on a Pareto front, and of HiGHS.
        front_oll_share: f64 = 0.25, 1e-3..=1e3;
        /// The solutions of one point of a front that are blocked one by one. If there are more,
        /// they take a search of their own once the point is proved.
        front_ties: usize = 32, 1..;

        /// The conflicts that one run of an outside solver counts as, where callers have a budget.
        outside_run_conflicts: u64 = 1_000, 1..=1_000_000_000;
    }
    nested {
        /// The parameters of the SAT solvers.
        sat: maxasp_sat::Params;
    }
}

impl Params {
    /// Whether native solvers take the redundant constraints of `formula`.
    pub(crate) fn takes_all(&self, formula: &Formula) -> bool {
        formula.redundant_clause_count() <= self.native_redundant_clauses
    }

    /// The limit of a call that should be short. A conflict costs more on a formula with many
    /// variables, so there it is less than `conflicts`.
    pub(crate) fn short_call(&self, conflicts: u32, var_count: usize) -> u32 {
        let affordable = self.short_call_size as usize / var_count.max(1);
        conflicts.min(affordable.max(1) as u32)
    }
}
