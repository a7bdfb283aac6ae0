"""Fitting a pair to the values of a drawing, or to measurements. docs/checking.md has the rules."""
