"""`make bench`. Method and results are in docs/performance.md."""
