"""Measures maxasp: solving against clingo, translation, scaling and repair."""
