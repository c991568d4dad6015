"""The inputs of statements that need no instance: boxes to exhaust and strategies to sample."""
