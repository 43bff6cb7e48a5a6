//! Every tuned constant of the search. Each trades one kind of speed for another, or speed for
//! memory, and none changes an answer.

maxasp_sat::params! {
    /// The parameters of the engines, the portfolio and the SAT solvers. They are for benchmarks
    /// and tests: any release may rename or drop one.
    pub struct Params {
        /// The microseconds of a time slice. Shorter slices share the cores more evenly, and lose
        /// more to cold caches.
        slice_micros: u64 = 30_000, 1..;
        /// The part of a worker's credit for progress that is left after a second of running.
        credit_decay: f64 = 0.5, 0.0..=1.0;
        /// The most that credit adds to a worker's share of time, as a multiple of that share.
        max_boost: f64 = 2.0, 0.0..=1e3;
        /// The credit, in parts of the gap between the bounds, that earns half of `max_boost`.
        half_boost_credit: f64 = 0.1, 1e-6..=1e3;
        /// The share of time of solution-improving search in the portfolio.
        linear_share: f64 = 1.0, 1e-3..=1e3;
        /// The share of time of OLL in the portfolio.
        oll_share: f64 = 1.0, 1e-3..=1e3;
        /// The nanoseconds that each coefficient adds to a slice, to make a round of delay.
        round_nanos_per_coefficient: u64 = 100, 0..=1_000_000;
        /// The share of time of large neighbourhood search in the portfolio.
        lns_share: f64 = 0.4, 1e-3..=1e3;
        /// The share of time of HiGHS in the portfolio.
        mip_share: f64 = 0.7, 1e-3..=1e3;
        /// The share of time of each worker that is added to fill a core.
        extra_share: f64 = 1.0, 1e-3..=1e3;
        /// No worker is added to fill a core beyond this many, since each copies the formula.
        max_workers: usize = 8, 1..=64;
        /// Nor beyond this many coefficients in all copies together. The default is about 3 GB.
        max_copied_coefficients: usize = 30_000_000, 0..;
        /// From this many terms in weighted sums on, CaDiCaL is not used to optimize, since the
        /// clauses of the sums would outnumber all others.
        many_weighted_terms: usize = 20_000, 0..;
        /// In a query without an objective, the conflicts that one SAT solver has before the
        /// other is loaded to race it.
        race_head_start: u32 = 3_000, 1..=1_000_000_000;
        /// The clauses that a worker loads before it can be paused or stopped.
        load_batch: usize = 20_000, 1..=1_000_000_000;
        /// The native solver loads the redundant clauses if there are at most this many. They
        /// give it more variables to learn over, and slow its propagation.
        native_redundant_clauses: usize = 30_000, 0..;

        /// The conflicts for the attempt at a first model that avoids all terms of the objectives.
        best_case_conflicts: u32 = 100, 0..=1_000_000_000;
        /// The conflicts after which OLL assumes more, or looks for a better upper bound.
        oll_call_conflicts: u32 = 300, 1..=1_000_000_000;
        /// Whether the decisions of OLL avoid the terms that it does not assume.
        oll_is_optimistic: bool = false, ..;
        /// The milliseconds of work for one pass of propagation over the terms of an objective.
        probing_millis: u64 = 50, 0..=1_000_000;
        /// The conflicts that core minimization may spend to drop one assumption.
        core_test_conflicts: u32 = 300, 1..=1_000_000_000;
        /// The decisions that one such test may take.
        core_test_decisions: u32 = 3_000, 1..=1_000_000_000;
        /// Up to this many variables, tests are cheap, and minimization and exhaustion have no budget.
        core_unlimited_vars: usize = 30_000, 0..;
        /// Beyond that, their work as a multiple of that for finding cores.
        core_effort: f64 = 0.5, 0.0..=1e3;
        /// The milliseconds of work that they have on each level beyond that.
        core_free_millis: u64 = 10, 0..=1_000_000;
        /// The conflicts that minimization may spend on one core.
        core_conflicts: u32 = 5_000, 0..;
        /// It keeps the rest of a core after failing to drop this many assumptions in a row.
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
        /// The models in a row after which it starts to double its steps.
        linear_step_patience: u32 = 2, 0..;
        /// Whether its decisions avoid the terms that the best model pays.
        linear_is_optimistic: bool = false, ..;
        /// It runs on CaDiCaL only if a bound on the objective takes at most this many clauses.
        linear_objective_clauses: usize = 100_000, 0..;
        /// The least limit on the conflicts of one step of large neighbourhood search.
        lns_min_conflicts: u32 = 30, 1..=1_000_000_000;
        /// The greatest such limit on the highest open level. It halves for the next three.
        lns_max_conflicts: u32 = 4_000, 1..=1_000_000_000;
        /// The greatest such limit where the step keeps some choices.
        lns_kept_conflicts: u32 = 200, 1..=1_000_000_000;
        /// Whether its decisions avoid the terms that the current solution pays.
        lns_is_optimistic: bool = false, ..;
        /// The steps of one round of it on the highest open level.
        lns_steps: usize = 20, 1..=1_000_000;
        /// The steps of one round on each lower level.
        lns_lower_steps: usize = 6, 0..=1_000_000;
        /// It gives up after this many fruitless steps for each term that the best model pays.
        lns_patience: usize = 40, 0..=1_000_000;
        /// HiGHS joins the portfolio up to this many coefficients. Beyond the default, the linear
        /// relaxation alone takes seconds.
        mip_max_coefficients: usize = 200_000, 0..;
        /// The milliseconds that HiGHS runs before it can be dropped from the portfolio.
        mip_trial_millis: u64 = 700, 0..;
        /// It has the most credit while it holds the lower bound and the gap is this part of that.
        mip_lead_gap: f64 = 0.1, 0.0..=1e3;
        /// It is dropped once the gap of its own bound is this many times the shared gap.
        mip_max_lag: i64 = 2, 1..;
        /// The conflicts that a SAT solver may spend to confirm and complete a solution of HiGHS.
        mip_completion_conflicts: u32 = 10_000, 1..=1_000_000_000;
        /// The conflicts that it may spend to repair the rounded optimum of the relaxation.
        mip_rounding_conflicts: u32 = 500, 1..=1_000_000_000;
        /// The rounds of cuts at the root that may pass without raising the bound.
        mip_stalled_cut_rounds: usize = 8, 0..;
        /// The steps that the search for disjunctions of exclusive literals may take.
        mip_partition_steps: usize = 20_000_000, 0..;
        /// Implicit hitting sets start from the linear relaxation up to this many literals.
        ihs_lp_literals: usize = 300_000, 0..;

        /// The share of time of smart enumeration in a ranking, and of HiGHS if it joins.
        rank_share: f64 = 1.0, 1e-3..=1e3;
        /// The share of time of each core-guided worker in a ranking.
        rank_core_share: f64 = 0.5, 1e-3..=1e3;
        /// A window is this many times as large as the list so far. Larger windows need fewer
        /// proofs, and wait longer for their first entry.
        rank_window_growth: usize = 16, 1..=1_000_000;
        /// A window takes all that is still wanted if that is within this many times its size.
        rank_window_reach: usize = 128, 0..=1_000_000;
        /// The bytes that a window may take.
        rank_window_bytes: usize = 256 << 20, 0..;
        /// The blocking clauses from which weight enumeration may take over a ranking.
        rank_many_blocked: usize = 20_000, 1..;
        /// It takes over only if there have been this many solutions for each cost on average.
        rank_many_ties: usize = 200, 0..=1_000_000;
        /// A solution that took this many conflicts is blocked for all workers, and not only
        /// for the one that found it.
        rank_share_conflicts: u64 = 30, 0..;
        /// A worker that lists this many solutions in one slice runs the next slice alone.
        rank_solo_ties: usize = 10, 1..;
        /// The conflicts that smart enumeration spends on one solution before it raises its bound.
        smart_call_conflicts: u32 = 1_000, 1..=1_000_000_000;
        /// If nothing new was within that bound, its distance from the lower bound grows by this
        /// many times itself. Larger steps save proofs, and admit more that is replaced later.
        smart_leap: i64 = 7, 0..;

        /// The conflicts that one run of an outside solver counts as, where callers have a budget.
        outside_run_conflicts: u64 = 1_000, 1..=1_000_000_000;
    }
    nested {
        /// The parameters of the SAT solvers.
        sat: maxasp_sat::Params;
    }
}
