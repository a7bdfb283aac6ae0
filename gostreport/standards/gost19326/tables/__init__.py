"""The standard itself: a module for each table and appendix. `fill` runs them in order for one `Choice`."""
