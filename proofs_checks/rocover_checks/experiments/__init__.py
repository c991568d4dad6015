"""Measurements of the algorithm: beside its baselines, along a family, and at its worst."""
