"""A matrix saved from a spreadsheet."""
