"""What the statements read, sooner: merged states, and closed forms that enumerate no coins."""
