"""The HTML report and the generated pages of the manual: presentation only."""
