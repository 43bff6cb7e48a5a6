//! `maxasp translate` under a name of its own.

fn main() {
    maxasp::lp2wcnf(std::env::args_os())
}
