"""Reading and writing instances. ``detection`` lists the formats."""

from rocover.formats.reading import load

__all__ = ["load"]
