//! Sends the destructors of this module's C++ globals to `exit_handlers.rs`.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,--wrap=__cxa_atexit");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
