"""What is run by hand and is no test: generators, benchmarks and the release script. CONTRIBUTING.md lists them."""
