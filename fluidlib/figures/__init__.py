"""Drawings of results and apparatus, one module a lesson, on the shared `picture` and `parts`."""
