"""The same answers as the reference, sooner. Each part is tested for exact equality with it."""
