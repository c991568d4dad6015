"""Sweeps: grids of instances, the chunks that they split into, and checkpoints."""
