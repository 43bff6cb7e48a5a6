//! `--solver`, with RC2 and with scripts that misbehave.

use std::path::PathBuf;
use std::time::Duration;
use std::{fs, thread};

use serde_json::json;
use tempfile::TempDir;

use crate::runner::{Command, Run, maxasp, shell};

const ROUTE: &str = "fixtures/outside/route.lp";
const HANG: &str = "fixtures/outside/hang.sh LOG";
const ANYTIME: &str = "fixtures/outside/anytime.sh LOG";

/// A folder for temporary files, and a file in which a script notes its processes.
struct Scene(TempDir);

impl Scene {
    fn new() -> Self {
        let scene = Self(TempDir::new().unwrap());
        fs::create_dir(scene.temporary()).unwrap();
        scene
    }

    fn temporary(&self) -> PathBuf {
        self.0.path().join("temporary")
    }

    fn log(&self) -> PathBuf {
        self.0.path().join("log")
    }

    /// maxasp with `solver`, in which `LOG` stands for the log.
    fn solve(&self, solver: &str, arguments: &str) -> Command {
        let solver = solver.replace("LOG", self.log().to_str().unwrap());
        let folder = self.temporary();
        shell(&format!("TMPDIR={folder:?} exec maxasp {ROUTE} --solver '{solver}' {arguments}"))
    }

    /// Runs maxasp to a time limit, which grows until a busy machine lets the solver note `count`
    /// processes before it.
    fn time_out(solver: &str, arguments: &str, count: usize) -> (Self, Run) {
        let attempt = |seconds: &u32| {
            let scene = Self::new();
            let run = scene.solve(solver, &format!("{arguments} --time-limit={seconds}")).run();
            (scene.processes().len() == count).then_some((scene, run))
        };
        [1, 4, 16, 64].iter().find_map(attempt).expect("the solver starts")
    }

    /// Sends `signal` to maxasp once the solver has noted `count` processes.
    fn interrupt(&self, solver: &str, arguments: &str, count: usize, signal: &str) -> Run {
        let mut child = self.solve(solver, &format!("{arguments} --outf=2")).spawn();
        while self.processes().len() < count && child.try_wait().unwrap().is_none() {
            thread::sleep(Duration::from_millis(10));
        }
        shell(&format!("kill -{signal} {}", child.id())).run().exits(0);
        Run::of(child)
    }

    fn processes(&self) -> Vec<String> {
        let log = fs::read_to_string(self.log()).unwrap_or_default();
        log.split_whitespace().map(String::from).collect()
    }

    #[track_caller]
    fn assert_nothing_is_left(&self) {
        assert_eq!(fs::read_dir(self.temporary()).unwrap().count(), 0);
        // A killed process needs a moment to go, and an orphan may stay a zombie.
        let is_gone = |id: &String| {
            let state = shell(&format!("ps -o stat= -p {id}")).run();
            assert_eq!(state.stderr, "");
            let is_gone = state.stdout.trim().chars().next().is_none_or(|state| state == 'Z');
            thread::sleep(Duration::from_millis(if is_gone { 0 } else { 50 }));
            is_gone
        };
        for id in self.processes() {
            assert!((0..100).any(|_| is_gone(&id)), "process {id} is still there");
        }
    }
}

#[test]
fn optimum_with_levels_and_lazy_loops_is_that_of_the_bundled_engines() {
    let scene = Scene::new();
    let expected = maxasp(&format!("{ROUTE} -q1 --outf=2")).run().exits(30).witnesses();
    for solver in ["rc2", "rc2.py -vv", "env WCNF={} rc2.py -vv {}"] {
        let run = scene.solve(solver, "--loops lazy -q1 --outf=2").run().exits(30);
        assert_eq!(run.witnesses(), expected);
        assert_eq!(run.json()["Models"]["Costs"], json!([5, 2]));
    }
    scene.assert_nothing_is_left();
}

#[test]
fn best_answer_sets_come_in_the_same_order() {
    let expected = maxasp(&format!("{ROUTE} --top 3 --outf=2")).run();
    let run = Scene::new().solve("rc2.py -vv", "--top 3 --outf=2").run().exits(expected.code);
    let costs = |run: &Run| {
        (0..3).map(|at| run.json()["Call"][0]["Witnesses"][at]["Costs"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(costs(&run), costs(&expected));
    assert_eq!(costs(&run)[..2], [json!([5, 2]), json!([5, 5])]);
}

#[test]
fn each_failure_is_named_and_leaves_nothing() {
    for (solver, complaint) in [
        ("no-such-solver", "cannot run the solver `no-such-solver`"),
        ("false", "failed with exit status: 1"),
        ("fixtures/outside/crash.sh", "(SIGKILL); its last message: out of memory"),
        ("true", "there is no `s` or `v` line"),
        ("fixtures/outside/garbage.sh LOG", "found `Hello,`"),
        ("fixtures/outside/wrong_model.sh", "the model breaks a hard clause"),
        ("fixtures/outside/wrong_cost.sh", "not 12345"),
        ("rc2.py -v", "needs an option to print models"),
        ("yes v", "far longer than any model"),
    ] {
        let scene = Scene::new();
        let run = scene.solve(solver, "").run().exits(65).complains(complaint);
        assert!(!run.stdout.contains("Answer"), "{run:?}");
        scene.assert_nothing_is_left();
    }
}

#[test]
fn time_limit_without_an_answer_is_no_error() {
    let (scene, run) = Scene::time_out(HANG, "--solver-grace=0.1 --outf=2", 2);
    let json = run.exits(1).json();
    assert_eq!((&json["Result"], &json["TIME LIMIT"]), (&json!("UNKNOWN"), &json!(1)));
    scene.assert_nothing_is_left();
}

#[test]
fn solver_that_is_told_the_time_stops_by_itself() {
    let solver = "fixtures/outside/punctual.sh LOG {seconds}";
    let (scene, run) = Scene::time_out(solver, "--solver-grace=600 --outf=2", 1);
    assert_eq!(run.exits(11).witnesses().len(), 1);
    scene.assert_nothing_is_left();
}

#[test]
fn launcher_has_time_to_pass_on_the_signal_and_leaves_no_process_in_any_session() {
    let scene = Scene::new();
    let solver = format!("fixtures/outside/launcher.sh LOG {ANYTIME}");
    // Two of its processes ignore the signal, so this takes all of the grace time.
    let run = scene.interrupt(&solver, "--solver-grace=10", 4, "TERM");
    assert_eq!(run.exits(11).witnesses().len(), 1);
    scene.assert_nothing_is_left();
}

#[test]
fn process_that_prints_nothing_has_time_to_clean_up() {
    let scene = Scene::new();
    scene.interrupt("fixtures/outside/wrapper.sh LOG", "--solver-grace=600", 2, "TERM").exits(1);
    assert!(scene.log().with_extension("clean").exists());
    scene.assert_nothing_is_left();
}

#[test]
fn launcher_that_is_killed_leaves_no_process_either() {
    let scene = Scene::new();
    let solver = format!("fixtures/outside/launcher.sh LOG {HANG}");
    scene.interrupt(&solver, "--solver-grace=0", 4, "INT").exits(1);
    scene.assert_nothing_is_left();
}

#[test]
fn levels_and_loops_take_one_run_where_the_weights_fit() {
    // The cheapest model of its completion is unfounded, and it has a thousand loops.
    let head_cycle = "{ on }. q(1); q(2) :- on. q(1..10) :- q(X). :- not q(1). :~ on. [1@3]";
    let in_steps =
        &format!("#include <incmode>. {head_cycle} #program step(t). #program check(t).");
    let many_levels =
        "{ p(1..70) }. :- not p(X), X = 1..70, X \\ 2 = 0, not p(X-1). :~ p(X). [1@X]";
    let runs = |program: &str, arguments: &str| {
        let (scene, arguments) = (Scene::new(), format!("- -q --outf=2 {arguments}"));
        let run = scene.solve("fixtures/outside/logged.sh LOG", &arguments).stdin(program).run();
        let expected = maxasp(&format!("{ROUTE} {arguments}")).stdin(program).run().exits(30);
        assert_eq!(run.exits(30).json()["Models"]["Costs"], expected.json()["Models"]["Costs"]);
        scene.processes().len()
    };
    assert_eq!(["", head_cycle, many_levels].map(|it| runs(it, "")), [1, 1, 2]);
    for program in [head_cycle, in_steps] {
        assert!(runs(program, "") < runs(program, "--loops lazy"), "{program}");
    }
}

#[test]
fn signal_leaves_nothing_of_a_solver_that_ignores_it() {
    for signal in ["INT", "TERM"] {
        let scene = Scene::new();
        let run = scene.interrupt(HANG, "--solver-grace=0.1", 2, signal).exits(1);
        assert_eq!(run.json()["Result"], "UNKNOWN");
        scene.assert_nothing_is_left();
    }
}

#[test]
fn best_model_of_an_anytime_solver_is_not_proved() {
    let scene = Scene::new();
    let run = scene.interrupt(ANYTIME, "--solver-grace=600", 2, "INT").exits(11);
    assert_eq!(run.json()["Result"], "SATISFIABLE");
    assert_eq!(run.witnesses().len(), 1);
    scene.assert_nothing_is_left();
}
