"""OR-Library facility location, read without its capacities and demands.

After the counts m and n come m pairs (capacity, opening cost) and n records of 1 + m numbers: a
demand, and a connection cost for every facility that already accounts for that demand.
"""

from rocover.formats.numbers import Parsed, amount
from rocover.formats.protocol import Likeness
from rocover.formats.stream import WordStream, stream_format
from rocover.problems.facility_location import FacilityLocation


def _read(stream: WordStream) -> FacilityLocation:
    facilities, customers = stream.header("facilities", "customers")
    if customers and not facilities:
        raise stream.error("customer 1 cannot be satisfied: there are no facilities")
    stream.expect(2 * facilities + customers * (1 + facilities))
    capacity = Parsed(lambda word: None if word.lower() == "capacity" else amount(word))
    costs, distances = [], []
    for i in range(1, facilities + 1):
        stream.take(1, capacity, f"the capacity of facility {i}")
        costs += stream.take(1, stream.amounts, f"the opening cost of facility {i}")
    for e in range(1, customers + 1):
        distances.append(stream.take(1 + facilities, stream.amounts, f"customer {e}")[1:])
    stream.finish()
    return FacilityLocation(costs, distances)


def _layout(header: list[str], lines: list[list[str]]) -> Likeness:
    pairs = next((k for k, line in enumerate(lines) if len(line) != 2), len(lines))
    usual = len(header) == 2 and pairs and (pairs > 2 or str(pairs) in header)
    return Likeness.USUAL if usual else Likeness.POSSIBLE


FORMAT = stream_format("cap", _read, _layout)
