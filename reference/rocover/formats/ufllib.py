"""UflLib's simple format.

A ``FILE:`` line and the numbers m, n and 0 precede m records. Record i holds i, c_i and the n
distances to facility i.
"""

from rocover.formats.protocol import Likeness
from rocover.formats.stream import WordStream, stream_format
from rocover.problems.facility_location import FacilityLocation


def _read(stream: WordStream) -> FacilityLocation:
    facilities, customers = stream.header("facilities", "customers")
    if stream.take(1, stream.wholes, "the header") != [0]:
        raise stream.error("the header must be 'facilities customers 0'")
    if customers and not facilities:
        raise stream.error("customer 1 cannot be satisfied: there are no facilities")
    stream.expect(facilities * (2 + customers))
    costs, columns = [], []
    for i in range(1, facilities + 1):
        (index,) = stream.take(1, stream.wholes, f"the index of facility {i}")
        if index != i:
            cause = "indices from 0?" if index == i - 1 else "is a cost missing, or one too many?"
            raise stream.error(f"expected facility {i}, but found {index!s:.40}; {cause}")
        costs += stream.take(1, stream.amounts, f"the opening cost of facility {i}")
        columns.append(stream.take(customers, stream.amounts, f"facility {i}"))
    stream.finish()
    return FacilityLocation(costs, list(zip(*columns, strict=True)))


def _layout(header: list[str], lines: list[list[str]]) -> Likeness:
    if header[2:] != ["0"]:
        return Likeness.POSSIBLE
    counted = lines[0][0] == "1" and str(len(lines[0]) - 2) in header[:2]
    return Likeness.COUNTED if counted else Likeness.USUAL


FORMAT = stream_format("ufllib", _read, _layout)
