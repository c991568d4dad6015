"""One run, step for step the reference's, in which a step costs little more than its row."""
