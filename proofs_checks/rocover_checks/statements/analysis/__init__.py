"""§1.2, §3 and §4.3: from the potential to the competitive ratio."""
