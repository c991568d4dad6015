"""The manual's generated pages: ``python -m rocover_checks.report.manual docs``."""

import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from rocover.files import atomic_text
from rocover_checks.evidence.errata import SLIPS
from rocover_checks.experiments import growth
from rocover_checks.proofs import place_of
from rocover_checks.report.result import BROKEN_ALGORITHM
from rocover_checks.report.wording import errata_of
from rocover_checks.statements.ledger import CLAIMS, PAPER_ORDER, statement_of
from rocover_checks.statements.statement import Erratum, Statement

TABULATED = (4, 16, 64, 128)
"""The sizes in the manual's table. The plot has them all."""

_BLOCK = r"(<!-- generated: {0} -->\n).*?(<!-- end: {0} -->)"


def _text(text: str) -> str:
    """Mathematics in plain text, kept from being read as Markdown."""
    return re.sub(r"([*_|<])", r"\\\1", text)


def _table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _link(text: str, path: str) -> str:
    """Lines move with every edit, so a link leads to the file."""
    return f"[{text}](../{path.partition(':')[0]})"


def _coq(statement: Statement) -> str:
    places = {claim.id: place_of(claim.theorem) for claim in statement.claims}
    files = dict.fromkeys(place.partition(":")[0] for place in places.values() if place)
    missing = [f"`{claim_id}` not proved" for claim_id, place in places.items() if not place]
    return ", ".join([*(_link(Path(file).stem, file) for file in files), *missing])


def ledger_table() -> str:
    """Each statement in the paper's order, with its file, its theorems and its code."""
    rows = [
        [
            ", ".join(dict.fromkeys(re.sub(r" \([^A].*", "", item) for item in s.items)),
            " ".join(
                [_link(f"`{s.id}`", s.file), *(f"`{c.id[len(s.id) :]}`" for c in s.claims[1:])]
            ),
            ". ".join(
                _text(c.text) if c is s.claims[0] else f"`{c.id[len(s.id) :]}`: {_text(c.text)}"
                for c in s.claims
                if c is s.claims[0] or (c.items and not c.erratum)
            ),
            f"{_coq(s)}; {_link(Path(s.code).name, f'reference/rocover/{s.code}')}",
        ]
        for s in PAPER_ORDER
    ]
    return _table(["paper", "id", "claim", "Coq; the code it is about"], rows)


def _finding(erratum: Erratum) -> str:
    place = _link(erratum.place, statement_of(erratum.claim).file)
    affects = (
        "" if erratum.affects.startswith("Nothing") else f" *Affects:* {_text(erratum.affects)}"
    )
    return (
        f"**{place}.** {_text(erratum.printed)} *Counterexample:* {_text(erratum.counterexample)} "
        f"*Repair:* {_text(erratum.repair)}{affects}\n"
    )


def broken_algorithm() -> str:
    """The erratum that changes an algorithm."""
    return "".join(map(_finding, CLAIMS[BROKEN_ALGORITHM].errata))


def findings() -> str:
    """The other errata, in the paper's order."""
    return "".join(f"- {_finding(e)}" for e in errata_of(CLAIMS.keys() - {BROKEN_ALGORITHM}))


def slips() -> str:
    """The omissions and misprints."""
    return "".join(f"- **{place}.** {_text(text)}\n" for place, text in SLIPS)


def growth_table(rows: list[growth.Growth]) -> str:
    """The CIP family's ratios."""
    cells = [[str(row.n), growth.show(row.printed), growth.show(row.repaired)] for row in rows]
    return _table(["n", "printed", "repaired"], cells)


def with_block(page: str, name: str, content: str) -> str:
    """``page`` with the generated block of that name replaced."""
    pattern = re.compile(_BLOCK.format(name), re.DOTALL)
    if not pattern.search(page):
        raise LookupError(f"the page has no generated block named {name}")
    return pattern.sub(lambda match: match[1] + content + match[2], page)


BLOCKS: dict[tuple[str, str], Callable[[], str]] = {
    ("ledger.md", "ledger"): ledger_table,
    ("errata.md", "algorithm"): broken_algorithm,
    ("errata.md", "findings"): findings,
    ("errata.md", "slips"): slips,
}


def main(docs: Path) -> None:
    """Rewrite every generated block, and the plot of the CIP family."""
    from rocover_checks.report.plots import cip_growth

    family = growth.growth()
    blocks = dict(BLOCKS)
    blocks["errata.md", "growth"] = partial(growth_table, [r for r in family if r.n in TABULATED])
    for (name, block), generate in blocks.items():
        page = with_block((docs / name).read_text(encoding="utf-8"), block, generate())
        with atomic_text(docs / name) as stream:
            stream.write(page)
    with atomic_text(docs / "cip-growth.svg") as stream:
        stream.write(cip_growth(family))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
