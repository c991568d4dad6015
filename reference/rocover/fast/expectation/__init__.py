"""Exact expectations over merged states, in integers over shared denominators."""
