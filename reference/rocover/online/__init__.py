"""The algorithm with no instance given in advance."""
