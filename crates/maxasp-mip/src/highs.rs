//! The C interface of HiGHS. All columns lie between 0 and 1, and all rows have a lower bound only.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{self, NonNull};
use std::slice;

use highs_sys as sys;

const SIMPLEX_INTERRUPT: c_int = 1;
const MIP_SOLUTION: c_int = 3;
const MIP_INTERRUPT: c_int = 6;

/// What HiGHS reports while it runs.
#[derive(Debug)]
pub(crate) enum Signal {
    /// One iteration on a linear program.
    Pivot,
    /// The state of branch and bound.
    Node { pivots: u64, bound: f64 },
    /// An integer solution, which need not be the best so far.
    Solution(Vec<f64>),
}

/// Says whether HiGHS is to go on. It must not panic.
type Listener<'a> = &'a mut dyn FnMut(Signal) -> bool;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Bool(bool),
    Int(i32),
    Real(f64),
}

/// The values and duals at the end of a run.
#[derive(Debug)]
pub(crate) struct Optimal {
    pub(crate) values: Vec<f64>,
    pub(crate) duals: Vec<f64>,
}

#[derive(Debug)]
pub(crate) struct Highs(NonNull<c_void>);

// SAFETY: an instance has one owner, and holds no state that is tied to a thread between runs.
unsafe impl Send for Highs {}

impl Highs {
    pub(crate) fn new() -> Self {
        // SAFETY: the function has no precondition.
        Self(NonNull::new(unsafe { sys::Highs_create() }).expect("HiGHS is out of memory"))
    }

    pub(crate) fn set(&mut self, option: &CStr, value: Value) {
        let (highs, option) = (self.0.as_ptr(), option.as_ptr());
        // SAFETY: the instance is live, and the name ends in a null.
        check(unsafe {
            match value {
                Value::Bool(value) => sys::Highs_setBoolOptionValue(highs, option, value.into()),
                Value::Int(value) => sys::Highs_setIntOptionValue(highs, option, value),
                Value::Real(value) => sys::Highs_setDoubleOptionValue(highs, option, value),
            }
        });
    }

    pub(crate) fn add_columns(&mut self, costs: &[f64]) {
        let (lower, upper) = (vec![0.0; costs.len()], vec![1.0; costs.len()]);
        // SAFETY: the three arrays have one length, and without entries the matrix may be null.
        check(unsafe {
            sys::Highs_addCols(
                self.0.as_ptr(),
                count(costs.len()),
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                0,
                ptr::null(),
                ptr::null(),
                ptr::null(),
            )
        });
    }

    /// Each row is its coefficients by column, and its lower bound.
    pub(crate) fn add_rows<'a>(&mut self, rows: impl Iterator<Item = (&'a [(usize, i64)], i64)>) {
        let (mut lower, mut starts, mut columns, mut values) = (vec![], vec![], vec![], vec![]);
        for (entries, bound) in rows {
            lower.push(bound as f64);
            starts.push(count(columns.len()));
            columns.extend(entries.iter().map(|&(column, _)| count(column)));
            values.extend(entries.iter().map(|&(_, coefficient)| coefficient as f64));
        }
        let upper = vec![f64::INFINITY; lower.len()];
        // SAFETY: each array has the length that is passed for it. HiGHS checks the columns.
        check(unsafe {
            sys::Highs_addRows(
                self.0.as_ptr(),
                count(lower.len()),
                lower.as_ptr(),
                upper.as_ptr(),
                count(columns.len()),
                starts.as_ptr(),
                columns.as_ptr(),
                values.as_ptr(),
            )
        });
    }

    /// Makes all columns integer, of which there is at least one.
    pub(crate) fn make_integer(&mut self) {
        let types = vec![sys::VAR_TYPE_INTEGER; self.size().0];
        let last = count(types.len()) - 1;
        // SAFETY: there is a type for each column of the range.
        check(unsafe {
            sys::Highs_changeColsIntegralityByRange(self.0.as_ptr(), 0, last, types.as_ptr())
        });
    }

    /// Solves the program. There is no result if that is interrupted, infeasible or fails.
    pub(crate) fn run(&mut self, mut listener: Listener<'_>) -> Option<Optimal> {
        let highs = self.0.as_ptr();
        // SAFETY: the callback is only called during a run, and each run sets it anew with a
        // listener that outlives the run.
        let is_optimal = unsafe {
            check(sys::Highs_setCallback(highs, Some(callback), (&raw mut listener).cast()));
            for kind in [SIMPLEX_INTERRUPT, MIP_SOLUTION, MIP_INTERRUPT] {
                check(sys::Highs_startCallback(highs, kind));
            }
            sys::Highs_run(highs) != sys::STATUS_ERROR
                && sys::Highs_getModelStatus(highs) == sys::MODEL_STATUS_OPTIMAL
        };
        is_optimal.then(|| {
            let (columns, rows) = self.size();
            let mut optimal = Optimal { values: vec![0.0; columns], duals: vec![0.0; rows] };
            let (values, duals) = (optimal.values.as_mut_ptr(), optimal.duals.as_mut_ptr());
            // SAFETY: HiGHS writes at most one value for each column and one dual for each row,
            // and skips the null arrays.
            check(unsafe {
                sys::Highs_getSolution(highs, values, ptr::null_mut(), ptr::null_mut(), duals)
            });
            optimal
        })
    }

    /// The numbers of columns and rows.
    fn size(&self) -> (usize, usize) {
        let highs = self.0.as_ptr();
        // SAFETY: the instance is live.
        unsafe { (sys::Highs_getNumCol(highs) as usize, sys::Highs_getNumRow(highs) as usize) }
    }
}

impl Drop for Highs {
    fn drop(&mut self) {
        // SAFETY: the instance is live, and never used again.
        unsafe { sys::Highs_destroy(self.0.as_ptr()) }
    }
}

/// # Safety
/// The arguments are those of a callback of HiGHS, with a [`Listener`] as the user's data.
unsafe extern "C" fn callback(
    kind: c_int,
    _message: *const c_char,
    state: *const sys::HighsCallbackDataOut,
    reply: *mut sys::HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: by the contract above; nothing else uses the listener during the run.
    let (state, reply, listener) =
        unsafe { (&*state, reply.as_mut(), &mut *listener.cast::<Listener<'_>>()) };
    if kind == MIP_SOLUTION {
        if !state.mip_solution.is_null() {
            let len = state.mip_solution_size as usize;
            // SAFETY: HiGHS passes the solution with its length.
            let values = unsafe { slice::from_raw_parts(state.mip_solution, len) };
            listener(Signal::Solution(values.to_vec()));
        }
        // This kind of callback must not interrupt.
        reply.into_iter().for_each(|reply| reply.user_interrupt = 0);
    } else if let Some(reply) = reply {
        let pivots = state.mip_total_lp_iterations.try_into().unwrap_or(0);
        let node = Signal::Node { pivots, bound: state.mip_dual_bound };
        let goes_on = listener(if kind == MIP_INTERRUPT { node } else { Signal::Pivot });
        reply.user_interrupt = (!goes_on).into();
    }
}

fn count(number: usize) -> sys::HighsInt {
    number.try_into().expect("an integer program has fewer than 2^31 entries")
}

fn check(status: sys::HighsInt) {
    assert_ne!(status, sys::STATUS_ERROR, "HiGHS refused a call");
}
