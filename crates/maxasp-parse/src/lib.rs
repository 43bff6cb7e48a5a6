//! Parsers for aspif, smodels and the soft rules of Max-ASP source.
