"""From inequalities to a verdict, with a witness that replays."""
