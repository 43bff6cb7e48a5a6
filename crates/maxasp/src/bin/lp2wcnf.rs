//! `maxasp translate` under a name of its own.

#[global_allocator]
static ALLOCATOR: maxasp_memory::Allocator = maxasp_memory::Allocator;

fn main() {
    maxasp::lp2wcnf(std::env::args_os())
}
