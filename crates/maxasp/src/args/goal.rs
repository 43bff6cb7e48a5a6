//! Clingo's arguments that say which answer sets are wanted.

use maxasp_solve::{Optimization, Program, Projection, Reasoning, Solver};

use crate::print::diagnostics;

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "Which answer sets")]
pub(crate) struct Goal {
    /// Find at most N answer sets, or all with 0; a bare number means the same
    #[arg(short = 'n', long, value_name = "N", value_parser = parse_models)]
    models: Option<Count>,

    /// Print the K best answer sets in order of cost, or all with 0
    #[arg(long, value_name = "K")]
    top: Option<u64>,

    /// Find an optimum (opt), all optima (optN), all within the bounds (enum), or ignore the costs
    #[arg(long, value_name = "MODE[,BOUND]...", default_value = "opt")]
    #[arg(value_parser = parse_opt_mode)]
    opt_mode: (Optimization, Vec<i64>),

    /// Stop optimizing at the first answer set that costs no more than this
    #[arg(long, value_name = "BOUND[,BOUND]...", value_parser = parse_opt_stop)]
    #[arg(hide_short_help = true)]
    opt_stop: Option<Target>,

    /// Asprin's name for --opt-mode=ignore
    #[arg(long, hide = true, conflicts_with = "opt_mode")]
    non_optimal: bool,

    /// Asprin's choice of a solving method, of which only `query` changes the answer
    #[arg(long, hide = true, value_parser = parse_meta)]
    meta: Option<()>,

    /// Find what some (brave) or all (cautious) answer sets show
    #[arg(short, long, value_name = "MODE", value_parser = parse_enum_mode)]
    enum_mode: Option<EnumMode>,

    /// Tell answer sets apart only by the shown atoms (show) or by #project (project)
    #[arg(long, value_name = "MODE", value_parser = parse_projection)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    project: Option<Project>,
}

#[derive(Clone, Copy)]
struct EnumMode(Option<Reasoning>);

/// The value of `--models`, in which -1 stands for the default.
#[derive(Clone, Copy)]
struct Count(Option<u64>);

/// The value of `--opt-stop`, which is empty for `no`.
#[derive(Clone)]
struct Target(Vec<i64>);

#[derive(Clone, Copy)]
struct Project(Option<Projection>);

impl Goal {
    /// Takes a bare number on the command line as `--models`, and checks that the flags agree.
    pub(crate) fn set_count(&mut self, numbers: &[u64]) -> anyhow::Result<()> {
        for &number in numbers {
            let is_first = self.models.replace(Count(Some(number))).is_none();
            anyhow::ensure!(is_first, "the number of answer sets is given more than once");
        }
        if self.top.is_some() {
            anyhow::ensure!(
                self.models().is_none_or(|count| count == 0),
                "--top gives the number of answer sets, so there can be no other"
            );
            anyhow::ensure!(
                self.reasoning().is_none(),
                "--top lists answer sets, not consequences"
            );
            anyhow::ensure!(
                self.optimization() != Optimization::Ignore,
                "--top needs the costs, which --opt-mode=ignore drops"
            );
        }
        Ok(())
    }

    /// Sets the option that clingo's configuration calls `key`. Returns whether it is one of these.
    pub(crate) fn set(&mut self, key: &str, value: &str) -> Result<bool, &'static str> {
        match key {
            "models" => self.models = Some(parse_models(value)?),
            "opt_mode" => (self.opt_mode, self.non_optimal) = (parse_opt_mode(value)?, false),
            "opt_stop" => self.opt_stop = Some(parse_opt_stop(value)?),
            "enum_mode" => self.enum_mode = Some(parse_enum_mode(value)?),
            "project" => self.project = Some(parse_projection(value)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The flags that give a `Control` of clingo the same options.
    pub(crate) fn flags(&self) -> Vec<String> {
        let mode = match self.optimization() {
            Optimization::AllOptima => "optN",
            Optimization::Enumerate => "enum",
            Optimization::Ignore => "ignore",
            _ => "opt",
        };
        let bounds = String::from_iter(self.opt_mode.1.iter().map(|bound| format!(",{bound}")));
        let reasoning = |it| if it == Reasoning::Brave { "brave" } else { "cautious" };
        let projection = |it| match it {
            Projection::Shown => "show",
            Projection::Declared => "project",
            _ => "auto",
        };
        let flags = [
            Some(format!("--opt-mode={mode}{bounds}")),
            self.models().map(|count| format!("--models={count}")),
            self.reasoning().map(|it| format!("--enum-mode={}", reasoning(it))),
            self.project.and_then(|it| it.0).map(|it| format!("--project={}", projection(it))),
        ];
        flags.into_iter().flatten().collect()
    }

    fn models(&self) -> Option<u64> {
        self.models?.0
    }

    /// The K of `--top`.
    pub(crate) fn top(&self) -> Option<u64> {
        self.top
    }

    pub(crate) fn apply(&self, solver: Solver) -> Solver {
        let mut solver = solver.optimization(self.optimization()).bound(self.opt_mode.1.clone());
        solver = self.models().into_iter().fold(solver, Solver::models);
        if let Some(Target(costs)) = self.opt_stop.clone().filter(|it| !it.0.is_empty()) {
            solver = solver.opt_stop(costs);
        }
        solver = self.top.into_iter().fold(solver, Solver::top);
        solver = self.reasoning().into_iter().fold(solver, Solver::reasoning);
        self.project.and_then(|project| project.0).into_iter().fold(solver, Solver::projection)
    }

    pub(crate) fn optimization(&self) -> Optimization {
        if self.non_optimal { Optimization::Ignore } else { self.opt_mode.0 }
    }

    /// Whether the preferences of `program` choose the answer sets.
    pub(crate) fn prefers(&self, program: &Program) -> bool {
        let optimizes =
            matches!(self.optimization(), Optimization::Optimum | Optimization::AllOptima);
        optimizes && program.preferences().is_some()
    }

    pub(crate) fn is_bounded(&self) -> bool {
        !self.opt_mode.1.is_empty()
    }

    pub(crate) fn reasoning(&self) -> Option<Reasoning> {
        self.enum_mode?.0
    }

    /// Gives clingo's warnings about options that may not do what they seem to.
    pub(crate) fn warn(&self, program: &Program) {
        let has_costs = program.priorities().len() > 0 && !self.prefers(program);
        let is_limited = self.models().is_some_and(|count| count > 0);
        let is_unordered = self.optimization() == Optimization::Enumerate && self.top.is_none();
        if has_costs && is_unordered && !self.is_bounded() {
            diagnostics::warning("opt-mode=enum: No bound given, optimize statement ignored.");
        }
        if is_limited && self.reasoning().is_some() {
            diagnostics::warning("#models not 0: last model may not cover consequences.");
        } else if is_limited && has_costs && self.optimization() == Optimization::Optimum {
            diagnostics::warning("#models not 0: optimality of last model not guaranteed.");
        }
    }
}

fn parse_models(text: &str) -> Result<Count, &'static str> {
    match text {
        "-1" => Ok(Count(None)),
        _ => text.parse().map(Some).map(Count).map_err(|_| "expected a number, or 0 for all"),
    }
}

fn parse_enum_mode(text: &str) -> Result<EnumMode, &'static str> {
    match text.to_lowercase().as_str() {
        "brave" => Ok(EnumMode(Some(Reasoning::Brave))),
        // `query` is another of clasp's algorithms for the same consequences.
        "cautious" | "query" => Ok(EnumMode(Some(Reasoning::Cautious))),
        // These choose among clasp's algorithms, which all list the same answer sets.
        "auto" | "bt" | "record" => Ok(EnumMode(None)),
        "domrec" => Err("domRec is not supported: #preference(p,subset) finds minimal answer sets"),
        _ => Err("expected brave, cautious, auto, bt or record"),
    }
}

fn parse_meta(text: &str) -> Result<(), &'static str> {
    match text.split(',').next() {
        Some("simple" | "combine" | "no") => Ok(()),
        Some("query") => Err("use `maxasp query query FILE...` instead"),
        _ => Err("expected simple, combine or no"),
    }
}

fn parse_opt_mode(text: &str) -> Result<(Optimization, Vec<i64>), &'static str> {
    let mut words = text.split(',');
    let mode = match words.next().unwrap_or_default().to_lowercase().as_str() {
        "opt" => Optimization::Optimum,
        "optn" => Optimization::AllOptima,
        "enum" => Optimization::Enumerate,
        "ignore" => Optimization::Ignore,
        _ => return Err("expected opt, optN, enum or ignore"),
    };
    Ok((mode, parse_bounds(words)?))
}

fn parse_opt_stop(text: &str) -> Result<Target, &'static str> {
    parse_bounds(text.split(',').filter(|_| text != "no")).map(Target)
}

fn parse_bounds<'a>(words: impl Iterator<Item = &'a str>) -> Result<Vec<i64>, &'static str> {
    let bounds = words.map(str::parse).collect::<Result<_, _>>();
    bounds.map_err(|_| "expected integers as bounds, highest priority first")
}

/// A number, alone or after a comma, tunes clasp's backtracking.
fn parse_projection(text: &str) -> Result<Project, &'static str> {
    let mode = match text.rsplit_once(',') {
        Some((mode, "0" | "1" | "2" | "3")) => mode,
        _ => text,
    };
    match mode.to_lowercase().as_str() {
        "no" | "0" => Ok(Project(None)),
        "show" => Ok(Project(Some(Projection::Shown))),
        "project" => Ok(Project(Some(Projection::Declared))),
        "auto" | "1" | "2" | "3" => Ok(Project(Some(Projection::Auto))),
        _ => Err("expected auto, show, project or no"),
    }
}
