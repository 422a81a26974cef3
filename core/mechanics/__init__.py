"""Numerical solvers that know no standard. They take and give plain SI numbers."""
