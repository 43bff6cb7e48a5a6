//! The limits of `ulimit -v` and `ulimit -d`, which count memory that is reserved but never used.

/// The bytes that the process may reserve, if that is limited.
pub fn limit() -> Option<u64> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: The pointer is live.
        let is_known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
    });
    limits.min()
}

/// Under a [`limit`], has threads share the arenas of glibc's `malloc`. Call this before any thread
/// starts.
///
/// Each thread would get an arena of its own, which reserves 64 MiB. With one arena for each GiB,
/// they waste a sixteenth of the limit at most.
pub fn fit_arenas_to_limit() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let Some(Ok(arenas)) = limit().map(|bytes| ((bytes >> 30) + 1).try_into()) {
        // SAFETY: The call takes no pointer, and only sets a parameter under malloc's own lock.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, arenas) };
    }
}
