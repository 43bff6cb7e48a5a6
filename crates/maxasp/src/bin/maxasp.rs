//! The `maxasp` command.

#[global_allocator]
static ALLOCATOR: maxasp_memory::Allocator = maxasp_memory::Allocator;

fn main() {
    maxasp::maxasp(std::env::args_os())
}
