"""The standard itself: a module for each table, and one for the appendices. `fill` runs them in order."""
