//! Preference relations between answer sets, and the search for preferred ones.
