//! Files are written, solved by means that share nothing with their writer, and decoded.

mod against_oracle;
mod clause_program;
mod instance;
mod preferences;
mod records;
mod structures;
