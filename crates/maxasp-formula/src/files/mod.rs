//! Formulas as WCNF, CNF and OPB files, and what solvers print about them.
//!
//! An [`Export`] writes a formula behind a description in comments: its size, its levels, the
//! caller's [`Note`]s and a checksum. An [`Import`] reads such a file back and checks a solver's
//! output against it. [`Wcnf`] reads a WCNF file from any source.
//!
//! ```
//! use maxasp_formula::files::{Export, Format, Import, Status};
//! use maxasp_formula::{Formula, Objective, Term};
//!
//! let mut formula = Formula::new();
//! let [a, b] = [(); 2].map(|()| formula.new_lit());
//! formula.add_clause(&[a, b]);
//! formula.set_objectives(vec![Objective::new([Term::new(a, 2), Term::new(b, 3)], 10)]);
//!
//! let mut file = Vec::new();
//! Export::new(formula, Format::Wcnf)?.write_to(&mut file)?;
//!
//! let import = Import::read("example.wcnf", &file)?;
//! let report = import.check("output", b"o 12\ns OPTIMUM FOUND\nv 101\n")?;
//! assert_eq!(report.status, Status::Optimal);
//! assert_eq!(report.solutions[0].cost, [12]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod checksum;
mod description;
mod dimacs;
mod error;
mod export;
mod flatten;
mod format;
mod import;
mod lines;
mod note;
mod opb;
mod printer;
mod report;
mod solver_output;
mod wcnf;

pub use error::{ExportError, ReadError};
pub use export::Export;
pub use format::Format;
pub use import::Import;
pub use note::{Field, Note};
pub use report::{Report, Solution};
pub use solver_output::Status;
pub use wcnf::{SoftClause, Wcnf};
