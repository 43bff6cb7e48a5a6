//! The `maxasp` command.

fn main() {
    maxasp::maxasp()
}
