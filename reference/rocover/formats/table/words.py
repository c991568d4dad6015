"""What the names in a table suggest. A word makes a reading plausible; cells make it fit."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import IntEnum

_UNIT = r"(?:\s*[(\[].*|[ _.](?:in[ _.]|per[ _.])\w+|[ _.]*(?:eur|usd|gbp|[$€£])\.?)?:?"
_OPENING = r"(?:opening|open|fixed|fix|setup|set|unit|facility)[\s_.-]?"


def _pattern(words: str, end: str = _UNIT) -> re.Pattern[str]:
    return re.compile(rf"(?:{'|'.join(words.split())}){end}", re.IGNORECASE)


COST = _pattern(rf"(?:{_OPENING})?costs? {_OPENING}(?:weight|price)s? (?:fix)?kosten co[uû]ts?")
OPENING_COST = re.compile(r"(?:open|fix|setup|facility)", re.IGNORECASE)
PRICE = _pattern("prices? preis prix")
MAYBE_COST = _pattern(
    r"weights? fixed opening setup rent fees? salary wages? obj objective c "
    r"(?:.*[\W_])?(?:cost|price)s?(?:[\W_].*)?"
)
DEMAND = _pattern(r"(?:demand|requirement|rhs)s? required needed right[\W_]?(?:hand[\W_]?)?sides?")
MAYBE_DEMAND = _pattern(
    r"b d k r needs? req requires? min minimum target times threshold quota bedarf besoin coverage "
    r"at[\W_]least (?:.*[\W_])?(?:demand|required|requirement|needed|rhs)(?:[\W_].*)? min[\W_].*"
)
NEED = _pattern(r"needs? req requires? minimum min[\W_].* at[\W_]least .*[\W_](?:required|needed)")
AMOUNT = _pattern(
    r"(?:.*[\W_])?(?:distance|dist|time|minutes|km|miles)(?:[\W_].*)? values? amount entry units "
    r"coef coeff coefficient coverage covers covered freq a d "
    r"(?:connection|transport|shipping|service|travel|assignment|delivery)[\W_]?cost"
)
DISTANCE = _pattern(r"distances? dist km miles minutes (?:travel[\W_]?)?time connection[\W_]?cost")
REMARK = _pattern("note comment remark description", "s?")
TOTAL = _pattern(r"(?:grand\s)?(?:total|sum)s?", ":?")
BOUND = _pattern(r"capacity capacities (?:upper|lower)[\s_-]?bounds? max[\s_-]?(?:units|copies)")
INDEX = _pattern(r"\# id index idx no\.? nr\.? number row unnamed:\s0 \.\.\.1 level_0", "")
ATTRIBUTE = _pattern(
    r"(?:.*[\W_])?(?:latitude|longitude|lat|lon|lng|coord|coordinate|population|pop|capacity"
    r"|weight|priority|id|index|zip|postcode|year|size|area|elevation|altitude|volume|total|sum"
    r"|count|mean|average|rank|rating|score|revenue|profit|income|households|residents|inhabitants"
    r"|easting|northing|supply|importance|age|ub|lb|max|code)(?:[\W_].*)? all unnamed:.* cap"
)
SITE_FACT = _pattern(
    r"(?:.*[\W_])?(?:throughput|employees|staff|workers|sales|visits|orders|customers|people|beds"
    r"|quantity|qty|tons|units|pallets|radius|range|rate|stock|limit|type|cluster|tier|sqft|sqm)"
    r"(?:[\W_].*)?"
)
SWITCH = _pattern(
    r"is[\W_].* active available selected chosen enabled covered solution flag weight priority"
)
MEMBERS = _pattern(r"members? covers contains includes covered serves list", r"(?:[\W_]?\d+)?")
HOLDERS = _pattern(r"(?:covered|served)[\W_]by in[\W_]sets?", "")
ENDS = _pattern("origin destination from to source target i j row col column var1 var2", "")

_IDENTIFIER = r"s?(?:[ _](?:id|name))?"
CORNER = _pattern(
    r"\# id index name label row element item client customer set subset resource facilit(?:y|ie) "
    r"unnamed:\s0",
    _IDENTIFIER,
)

_RESOURCES = """set subset resource facility warehouse depot station supplier vendor provider plant
factory hub site candidate server sensor camera tower antenna transmitter router employee worker
staff person nurse doctor driver guard crew team agent expert volunteer reviewer teacher engineer
consultant developer technician hospital clinic centre center dc bundle package pack plan option
offer bid pattern pairing route tour variable var column col test suite food ingredient machine
truck vehicle ambulance satellite subscription channel contractor firehouse reserve library kit
lager standort menge anbieter mitarbeiter entrepôt ensemble almacén conjunto"""
_ELEMENTS = """element elem client customer task job shift requirement constraint skill demand
consumer user patient household resident nutrient species feature topic target flight trip leg
day hour period slot street room edge bug kunde aufgabe elemento cliente"""
_PLACES = """town city village district zone region area neighborhood neighbourhood county ward item
point row zip zipcode postcode tract stadt ort ville"""
_ROLES = {
    **dict.fromkeys(_RESOURCES.split(), 6),
    **dict.fromkeys(_ELEMENTS.split(), -6),
    **dict.fromkeys(_PLACES.split(), -3),
}
_LETTERS = {"S": 2, "s": 1, "x": 2, **dict.fromkeys("fFwW", 2), **dict.fromkeys("eEtTr", -2)}
_QUANTITY = re.compile(
    r"(?:min|minimum|max|num|n|no|number)[\W_]|.*[\W_](?:cost|price)$", re.IGNORECASE
)
_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![a-z])")
_NUMBERED = re.compile(r"(\D*?)[ _.-]?\d+|(.+)[ _-][A-Z]")
_SAMPLE = 200


class Label(IntEnum):
    """How surely a name says what its row or column holds."""

    NONE = 0
    WEAK = 1
    FIRM = 2


def is_label(name: str) -> bool:
    """Whether the name may head costs or demands."""
    return any(word.fullmatch(name) for word in (COST, PRICE, DEMAND)) or (
        len(name) > 1 and any(word.fullmatch(name) for word in (MAYBE_COST, MAYBE_DEMAND))
    )


def are_words(names: Sequence[str]) -> bool:
    """Whether someone chose each name, as no one does for a, b, c or V1, V2."""
    return bool(names) and all(n[:1].isalpha() and series(n) is None for n in names[:_SAMPLE])


def is_plural(heading: str) -> bool:
    """Whether the heading ends as an English plural does."""
    return heading.endswith(("s", "S"))


def role(heading: str) -> int:
    """Positive if the heading is a word for resources, and negative if for elements."""
    if _QUANTITY.match(heading):
        return 0
    for word in map(str.lower, _WORD.findall(heading[:100])):
        for singular in (word, word.removesuffix("s"), word.removesuffix("ies") + "y"):
            if singular in _ROLES:
                return _ROLES[singular]
    return 0


def role_of_names(names: Sequence[str], *, clients: int = 0) -> int:
    """The same for names such as S1, S2, … or "North depot". It counts for less than a heading.

    c1, c2, … may be columns or clients, and count for as much as ``clients`` says.
    """
    sample = [name for name in names[:_SAMPLE] if not is_label(name)]
    letters = {**_LETTERS, "c": -clients, "C": -clients}
    roles = Counter(role(name) * 2 // 3 or letters.get(series(name) or "", 0) for name in sample)
    return next((r for r, count in roles.items() if 2 * count > len(sample)), 0)


def series(name: str) -> str | None:
    """What the name shares with its like: "f" for f1, and one word for all single capitals."""
    if numbered := _NUMBERED.fullmatch(name[:100]):
        return numbered[2] or numbered[1]
    if len(name) == 1 and name.isalpha():
        return "capitals" if name.isupper() else "letters"
    return None


def odd_ones(names: Sequence[str]) -> set[int] | None:
    """The names at either end that break the pattern of the rest. ``None`` if there is none."""
    for pattern in (series, _case):
        middle = names[max(0, len(names) // 2 - _SAMPLE) : len(names) // 2 + _SAMPLE]
        counts = Counter(kind for kind in map(pattern, middle) if kind is not None)
        usual = max(counts, key=counts.__getitem__, default="")
        if counts[usual] < 2 or (usual == "letters" and 2 * counts[usual] <= len(middle)):
            continue
        first = next(k for k, name in enumerate(names) if pattern(name) == usual)
        last = next(k for k in reversed(range(len(names))) if pattern(names[k]) == usual)
        odd = {*range(first), *range(last + 1, len(names))}
        kinds = [series(names[k]) for k in odd]
        twins = any(kind not in (None, "letters") and kinds.count(kind) > 1 for kind in kinds[:20])
        unbroken = all(pattern(name) == usual for name in names[first : min(last, first + _SAMPLE)])
        if unbroken and not twins and (odd or pattern is series):
            return odd
    return None


def _case(name: str) -> str | None:
    """Proper names are capitalised, and the headings of quantities seldom are."""
    return "proper" if name[:1].isupper() and not re.search(r"[_(\[]", name) else None
