"""Check mode: fitting the tables to a pair that exists, from its drawing."""
