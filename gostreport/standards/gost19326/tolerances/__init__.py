"""The tolerances of a bevel pair, from the tables of GB/T 11365-1989. docs/tolerances.md tells of their origin."""
