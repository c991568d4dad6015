"""Which strips of a matrix hold the costs and the demands."""

from functools import partial

from rocover.formats.matrix import Entries
from rocover.formats.table import words
from rocover.formats.table.cells import is_empty, is_text
from rocover.formats.table.frame import Side
from rocover.formats.table.weighing import Choice, Weight
from rocover.formats.table.words import Label
from rocover.formats.text import listing, quote
from rocover.problems import PROBLEMS

_LIKELY, _POSSIBLE, _REMOTE = Weight
_EDGE = 8


def cost_choices(elements: Side) -> list[Choice[int | None]]:
    """The costs lie along the elements. ``None`` means that every cost is 1."""
    sheet, labels = elements.sheet, elements.cost_labels
    if given := sheet.options.csv_costs:
        return [Choice(None if given == "unit" else _found(elements, "--csv-costs", given))]
    choice = partial(_choice, elements, "csv_costs")
    if len(labels) > 1:
        both = " and ".join(quote(elements.names[k]) for k in list(labels)[:2])
        return [choice(k, _POSSIBLE, f"{both} both seem to hold the costs") for k in labels]
    for k, label in labels.items():
        ones = set(elements.values(k)) == {1} and k in (0, len(elements) - 1)
        like_the_rest = elements.is_binary(k) or elements.names[k] == "Price"
        if label is Label.WEAK and like_the_rest and not ones:
            doubt = f"{elements.shown(k)} may hold the costs, or be named so by chance"
            return [choice(k, _POSSIBLE, doubt), choice(None, _POSSIBLE, doubt)]
        return [choice(k, _LIKELY)]
    if sheet.entries is Entries.MARKS:
        priced = [k for k in _ends(elements) if elements.stands_out(k)]
        return [choice(None, _LIKELY), *(choice(k, _REMOTE) for k in priced)]
    doubt = "nothing is named 'cost'"
    weights = {k: _REMOTE if elements.is_regular(k) else _POSSIBLE for k in _ends(elements)}
    return [*(choice(k, w, doubt) for k, w in weights.items()), choice(None, _POSSIBLE, doubt)]


def demand_choices(resources: Side, cost: int | None) -> list[Choice[int | None]]:
    """The demands lie along the resources. ``None`` means that every demand is 1."""
    sheet, labels = resources.sheet, resources.demand_labels
    if given := sheet.options.csv_demands:
        return [Choice(None if given == "unit" else _found(resources, "--csv-demands", given))]
    if sheet.entries is Entries.DISTANCES:
        return [Choice(next((k for k in labels if set(resources.values(k, [cost])) == {1}), None))]
    choice = partial(_choice, resources, "csv_demands")
    if len(labels) > 1:
        both = " and ".join(quote(resources.names[k]) for k in labels[:2])
        return [choice(k, _POSSIBLE, f"{both} both seem to hold the demands") for k in labels]
    if labels:
        return [choice(labels[0], _LIKELY), choice(None, _REMOTE)]
    named = [k for k in resources.special if words.MAYBE_DEMAND.fullmatch(resources.names[k])]
    what = "demands" if sheet.entries is Entries.MARKS else "right sides (rhs)"
    choices = [
        choice(k, weight, f"{resources.shown(k)} may be a resource, or hold the {what}")
        for k in dict.fromkeys([*named[:_EDGE], *reversed(_ends(resources))])
        if (weight := _as_demands(resources, k, cost, named=k in named)) is not None
    ]
    best = min((choice.weight for choice in choices), default=_REMOTE)
    return [*choices, choice(None, Weight(_REMOTE - best))]


def _choice(
    side: Side, key: str, k: int | None, weight: Weight, doubt: str = ""
) -> Choice[int | None]:
    """A strip under the flag ``key``. First and last mean nothing until the rows are known."""
    flags = {key: "unit" if k is None else side.flag(k)}
    if flags[key] in ("first", "last"):
        upright = (side.noun == "row") == (key == "csv_costs")
        flags["csv_rows"] = "elements" if upright else "resources"
    return Choice(k, weight, flags, doubt, side.sheet.lines[0].number)


def _as_demands(resources: Side, k: int, cost: int | None, *, named: bool) -> Weight | None:
    """How much speaks for demands in a strip with no firm label. A cost speaks against them."""
    sheet, values = resources.sheet, resources.values(k, [cost])
    price = None if cost is None else resources.cell(k, cost)
    unpriced = price is not None and not sheet.value(price)
    named = (
        named
        and not resources.is_regular(k)
        and (len(resources.names[k]) > 1 or k in (0, len(resources) - 1))
    )
    if not values or len(resources) < 2 or (resources.names and not resources.name(k)):
        return None
    if named and price is not None and is_empty(price):
        return _LIKELY if sheet.entries is Entries.AMOUNTS else _POSSIBLE
    last, full = k == len(resources) - 1, all(values)
    if sheet.entries is Entries.MARKS:
        problem = sheet.options.problem
        counted = problem and any(field.shape == "elements" for field in PROBLEMS[problem].schema)
        asked = named or (counted and last and not resources.is_regular(k))
        if (
            named
            and words.NEED.fullmatch(resources.names[k])
            and not resources.is_binary(k, [cost])
        ):
            return _LIKELY
        if asked and full and (price is None or unpriced or named):
            return _POSSIBLE
        return _REMOTE if resources.stands_out(k) else None
    if named and (price is None or unpriced or k in (resources.odd or ())):
        return _POSSIBLE
    if unpriced and (full or not resources.is_regular(k)):
        return _POSSIBLE if full else _REMOTE
    if price is None and not resources.is_regular(k):
        odd = k in (resources.odd or ())
        return (
            _POSSIBLE if full and (odd or (last and any(v and v > 1 for v in values))) else _REMOTE
        )
    return None


def _ends(side: Side) -> list[int]:
    """Where costs or demands are put: at an end, with or without extras, or where they show."""
    near = sorted({*range(len(side))[:_EDGE], *range(len(side))[-_EDGE:]})
    near = [k for k in near if not side.is_footnote(k)]
    if len(near) < 2:
        return []
    ends = {near[0], near[-1], *sorted(side.odd or ())[:_EDGE]}
    facts = (words.TOTAL, words.ATTRIBUTE)
    inner = [k for k in near if not any(word.fullmatch(side.name(k)) for word in facts)]
    ends |= {*inner[:1], *inner[-1:]}
    if side.sheet.entries is Entries.MARKS:
        ends |= {k for k in near if is_text(side.name(k)) and side.stands_out(k)}
    return sorted(ends)


def _found(side: Side, flag: str, given: str) -> int:
    if (k := side.find(given)) is None:
        names = f"the {side.noun}s are {listing(side.names)}" if side.names else "nothing is named"
        cause = f"{flag} is {quote(given)}, but {names}; it also takes first, last or unit"
        raise side.sheet.source.error(side.sheet.lines[0].number, cause)
    return k
