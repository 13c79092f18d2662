"""Measures `rap` beside general solvers. docs/performance.md gives the method."""
