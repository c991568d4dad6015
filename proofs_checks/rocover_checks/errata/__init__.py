"""Where the paper is wrong: each finding with its counterexample and its repair."""
