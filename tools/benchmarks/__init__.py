"""Measurements of speed and of the search's results. docs/speed.md and the standards' pages quote them."""
