"""The inputs of statements that need no instance: grids to exhaust and strategies to sample."""
