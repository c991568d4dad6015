"""Exact expectations over the random order and the coins, computed two ways."""
