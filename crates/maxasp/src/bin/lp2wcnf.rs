//! `maxasp translate` under a name of its own.

fn main() {
    maxasp::lp2wcnf()
}
