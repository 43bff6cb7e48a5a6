//! What happens when memory runs out: the search stops as on a signal, and the exit code is 33.
//!
//! Checking and printing the best answer set take memory too. So some is set aside at the start,
//! and freed block by block for the allocations that fail. The thread that failed then goes on
//! until it sees the stop. It cannot simply be left waiting, since it may hold a lock that the main
//! thread needs for printing.

use std::cell::Cell;
use std::io::{self, ErrorKind};
use std::process::ExitCode;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use maxasp_solve::Stop;

use super::exit::{self, OutOfMemory};
use crate::print::diagnostics;

/// The reserve is this fraction of the limit, within the two sizes that follow.
const RESERVE_DIVISOR: u64 = 32;
const LEAST_RESERVE: u64 = 8 << 20;
const MOST_RESERVE: u64 = 256 << 20;

/// The blocks of the reserve, and how many of them only the main thread may free.
const BLOCKS: usize = 16;
const BLOCKS_FOR_PRINTING: usize = 6;

/// How long a thread other than the main one waits before each new attempt. A grounder never sees
/// the stop, and would otherwise use up what is freed before the summary is printed.
const RETRY_DELAY: Duration = Duration::from_millis(30);

/// If a thread still lacks memory this long after the first failure, the process ends without a
/// summary.
const TIMEOUT: Duration = Duration::from_secs(10);

/// Never written to, so it counts against a limit but takes no physical memory.
static RESERVE: Mutex<Vec<Vec<u8>>> = Mutex::new(Vec::new());
static STOP: OnceLock<Stop> = OnceLock::new();
static FIRST_FAILURE: OnceLock<Instant> = OnceLock::new();

thread_local! {
    static IS_MAIN_THREAD: Cell<bool> = const { Cell::new(false) };
}

/// Runs a command. If a lack of memory stops it or makes it fail, the result is [`OutOfMemory`].
pub(crate) fn guard(
    command: impl FnOnce() -> anyhow::Result<ExitCode>,
) -> anyhow::Result<ExitCode> {
    maxasp_memory::fit_arenas_to_limit();
    IS_MAIN_THREAD.set(true);
    maxasp_memory::on_failure(handle_failure);
    let size = maxasp_memory::limit().map_or(0, |limit| limit / RESERVE_DIVISOR);
    let size = size.clamp(LEAST_RESERVE, MOST_RESERVE) as usize;
    let reserve = (0..BLOCKS).map(|_| Vec::with_capacity(size / BLOCKS)).collect();
    *RESERVE.lock().unwrap_or_else(PoisonError::into_inner) = reserve;

    match command() {
        Ok(code) if has_run_out() && exit::is_of_stopped_search(code) => Err(OutOfMemory.into()),
        Err(error) if has_caused(&error) => Err(OutOfMemory.into()),
        result => result,
    }
}

/// For a command that searches: a lack of memory requests `stop`, so that the best result so far is
/// printed. Any other command ends at once.
pub(crate) fn stop_on_failure(stop: &Stop) {
    STOP.get_or_init(|| stop.clone());
}

/// Whether memory has run out, counting the failure that `error` may tell of. From then on, a
/// stopped search ends with [`OutOfMemory`].
pub(crate) fn has_caused(error: &anyhow::Error) -> bool {
    if is_lack_of_memory(error) {
        FIRST_FAILURE.get_or_init(Instant::now);
    }
    has_run_out()
}

fn has_run_out() -> bool {
    FIRST_FAILURE.get().is_some()
}

/// Whether `error` tells of memory that was asked for past the allocators: the stack of a thread,
/// or a `malloc` of gringo.
fn is_lack_of_memory(error: &anyhow::Error) -> bool {
    let system_error = match diagnostics::load_error(error) {
        Some(maxasp_ground::Error::Thread(cause)) => Some(cause),
        Some(error) => return error.to_string() == "error: std::bad_alloc",
        None => error.chain().find_map(|cause| cause.downcast_ref::<io::Error>()),
    };
    // A thread is refused with the same code for lack of memory and for a limit on their number.
    system_error.is_some_and(|cause| match cause.kind() {
        ErrorKind::WouldBlock => maxasp_memory::limit().is_some(),
        kind => kind == ErrorKind::OutOfMemory,
    })
}

/// Prepares the next attempt of an allocation, or ends the process. This allocates nothing.
fn handle_failure() {
    let since = FIRST_FAILURE.get_or_init(Instant::now);
    let Some(stop) = STOP.get() else { give_up() };
    stop.request();
    if IS_MAIN_THREAD.get() {
        if !free_block(0) {
            give_up();
        }
    } else {
        thread::sleep(RETRY_DELAY);
        if !free_block(BLOCKS_FOR_PRINTING) && since.elapsed() > TIMEOUT {
            give_up();
        }
    }
}

/// Frees a block of the reserve, unless only `kept` are left.
fn free_block(kept: usize) -> bool {
    let mut reserve = RESERVE.lock().unwrap_or_else(PoisonError::into_inner);
    reserve.len() > kept && reserve.pop().is_some()
}

fn give_up() -> ! {
    while free_block(0) {}
    exit::for_lack_of_memory()
}
