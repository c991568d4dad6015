"""What the statements read: exact facts about an instance and its reachable states."""
