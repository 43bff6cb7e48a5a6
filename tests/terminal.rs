//! The live line and the colours, on a pseudo-terminal.

use crate::runner::shell;

/// Takes a second and a half, with an answer set early on and no proof.
const LONG: &str = "maxasp fixtures/solve/parity.lp --time-limit=1.5 -t1";

/// All that `script` writes to its terminal.
fn on_terminal(script: &str) -> String {
    let python = "import pty, sys; pty.spawn(['sh', '-c', sys.argv[1]])";
    let script =
        format!("unset NO_COLOR CLICOLOR CI; export TERM=xterm; stty cols 100 rows 30; {script}");
    shell("python -c \"$0\" \"$1\"").args([python, &script]).run().exits(0).stdout
}

/// What stays of each line, after a carriage return has started it anew.
fn screen(written: &str) -> Vec<&str> {
    written.split("\r\n").map(|line| line.rsplit("\r\x1b[2K").next().unwrap()).collect()
}

#[test]
fn long_work_shows_one_line_and_leaves_no_trace_of_it() {
    let written = on_terminal(LONG);
    for part in ["solving 00:00:01", "answer sets", "lower 0", "upper"] {
        assert!(written.contains(part), "no {part:?} in {written:?}");
    }
    let screen = screen(&written);
    assert!(screen.contains(&"SATISFIABLE") && !screen.concat().contains("solving"), "{screen:#?}");
}

#[test]
fn json_beside_the_line_stays_whole() {
    let written = on_terminal(&format!("{LONG} --outf=2"));
    let json: serde_json::Value = serde_json::from_str(&screen(&written).concat()).unwrap();
    assert!(written.contains("solving") && json["Result"] == "SATISFIABLE");
}

#[test]
fn there_is_no_line_in_a_pipe_or_for_short_work() {
    for script in [format!("{LONG} | cat"), format!("{LONG} 2>&1 | cat"), "maxasp --help".into()] {
        assert!(!on_terminal(&script).contains("solving 0"), "{script}");
    }
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let is_coloured =
        |command| on_terminal(&format!("echo 'a b.' | {command}")).contains("\x1b[1m");
    assert!(is_coloured("maxasp"));
    assert!(!is_coloured("NO_COLOR=1 maxasp") && !is_coloured("maxasp 2>&1 | cat"));
}
