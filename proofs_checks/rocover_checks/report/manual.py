"""The manual's generated pages: ``python -m rocover_checks.report.manual docs``."""

import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from rocover.files import atomic_text
from rocover_checks.evidence.cases import domain_of
from rocover_checks.evidence.errata import FINDINGS, SLIPS, reproduce
from rocover_checks.evidence.fault_matrix import fault_matrix
from rocover_checks.experiments import growth
from rocover_checks.faults.catalogue import FAULTS
from rocover_checks.proofs import PROVED, prove
from rocover_checks.statements.ledger import STATEMENTS
from rocover_checks.statements.statement import Claim, Statement

_BLOCK = r"(<!-- generated: {0} -->\n).*?(<!-- end: {0} -->)"


def _text(text: str) -> str:
    """Mathematics in plain text, kept from being read as Markdown."""
    return re.sub(r"([*_|<])", r"\\\1", text)


def _table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _source(statement: Statement) -> str:
    package = Path(__file__).parent.parent
    (path,) = package.glob(f"statements/*/{statement.id.replace('-', '_')}.py")
    return f"../proofs_checks/rocover_checks/{path.relative_to(package).as_posix()}"


def _evidence(claim: Claim) -> str:
    if claim.erratum:
        return "false: counterexample"
    kinds = []
    if claim.id in PROVED and (proof := prove(claim.id)).status == "holds":
        kinds.append("proved" if proof.complete else "proved in part")
    inputs = ["instances"] * claim.speaks_of_instances + ["numbers"] * bool(domain_of(claim))
    return "; ".join([*kinds, f"exhausted and sampled on {' and '.join(inputs)}"])


def ledger_table() -> str:
    """Each item of the paper, with its code, claims and evidence."""
    rows = [
        [
            ", ".join(statement.items) if first else "",
            f"[{statement.code}](../reference/rocover/{statement.code})" if first else "",
            f"[`{claim.id}`]({_source(statement)})",
            _text(claim.text),
            _evidence(claim),
        ]
        for statement in STATEMENTS
        for claim in statement.claims
        for first in [claim.id == statement.id]
    ]
    return _table(["in the paper", "code", "id", "claim", "evidence"], rows)


def fault_table() -> str:
    """Each seeded fault and the claims that it trips."""
    rows = [
        [f"`{name}`", _text(FAULTS[name].what), ", ".join(row)]
        for name, row in fault_matrix().items()
    ]
    return _table(["fault", "what is wrong", "trips"], rows)


def findings() -> str:
    """A section for each erratum, with the command that reproduces it."""
    sections = []
    for finding in FINDINGS:
        witness = reproduce(finding).witness
        paragraph = (
            f"{finding.place}. **Printed:** {_text(finding.printed)} "
            f"**Counterexample:** {_text(finding.counterexample)} "
            f"**Repair:** {_text(finding.repair)} **Affects:** {_text(finding.affects)}"
        )
        command = witness.command if witness else ""
        sections.append(f"### {finding.title}\n\n{paragraph}\n\n```sh\n{command}\n```\n")
    return "\n".join(sections)


def slips() -> str:
    """The omissions and misprints."""
    return _table(["place", "remark"], [[place, _text(text)] for place, text in SLIPS])


def growth_table(rows: list[growth.Growth]) -> str:
    """The CIP family's ratios."""
    cells = [[str(row.n), growth.show(row.printed), growth.show(row.repaired)] for row in rows]
    return _table(["n", "as printed", "repaired"], cells)


def with_block(page: str, name: str, content: str) -> str:
    """``page`` with the generated block of that name replaced."""
    pattern = re.compile(_BLOCK.format(name), re.DOTALL)
    if not pattern.search(page):
        raise LookupError(f"the page has no generated block named {name}")
    return pattern.sub(lambda match: match[1] + content + match[2], page)


BLOCKS: dict[tuple[str, str], Callable[[], str]] = {
    ("ledger.md", "ledger"): ledger_table,
    ("ledger.md", "faults"): fault_table,
    ("errata.md", "findings"): findings,
    ("errata.md", "slips"): slips,
}


def main(docs: Path) -> None:
    """Rewrite every generated block, and the plot of the CIP family."""
    from rocover_checks.report.plots import cip_growth

    family = growth.growth()
    blocks = dict(BLOCKS)
    blocks["errata.md", "growth"] = partial(growth_table, family)
    for (name, block), generate in blocks.items():
        page = with_block((docs / name).read_text(encoding="utf-8"), block, generate())
        with atomic_text(docs / name) as stream:
            stream.write(page)
    with atomic_text(docs / "cip-growth.svg") as stream:
        stream.write(cip_growth(family))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
