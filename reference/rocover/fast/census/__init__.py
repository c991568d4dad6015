"""The reachable states one by one, merged as the fast engine merges them: what a check reads."""
