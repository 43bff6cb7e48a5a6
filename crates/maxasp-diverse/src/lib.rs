//! Solutions that are far apart or close together.
