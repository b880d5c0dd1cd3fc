"""The benchmarks, which `make benchmark` runs. docs/performance.md gives their main figures."""
