"""Benchmarks: `make benchmark`. See docs/performance.md."""
