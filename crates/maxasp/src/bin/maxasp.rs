//! The `maxasp` command.

fn main() {
    maxasp::maxasp(std::env::args_os())
}
