"""Check mode and `identify`: fitting the tables to a pair that exists."""
