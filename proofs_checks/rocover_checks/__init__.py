"""What the paper claims, checked exactly."""
