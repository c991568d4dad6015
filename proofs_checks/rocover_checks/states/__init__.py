"""What the statements read: exact facts about an instance, its reachable states and its runs."""
