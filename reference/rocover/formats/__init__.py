"""Reading and writing instances. ``detection`` lists the formats."""

from rocover.formats.data import from_data
from rocover.formats.reading import load
from rocover.formats.writing import convert

__all__ = ["convert", "from_data", "load"]
