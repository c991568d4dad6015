"""From a template to ``index.html``. Users' text is always escaped."""

import base64
import json
import re
from functools import partial
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup

from rocover.files import atomic_text, make_directory
from rocover.version import __version__
from rocover_checks.report import wording
from rocover_checks.verdicts.showing import brief
from rocover_checks.verdicts.verdict import value_json

_WORDING = (
    wording.both_sides,
    wording.cases,
    wording.heading,
    wording.place,
    wording.premises,
    wording.proof_notes,
    wording.proved,
    wording.settings,
    wording.theorems,
)


def write_page(directory: Path, template: str, **context: object) -> Path:
    """Write ``directory/index.html`` in one step."""
    environment = Environment(
        loader=PackageLoader("rocover_checks.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {function.__name__: function for function in _WORDING}
    environment.filters |= {
        "brief": brief,
        "exact": value_json,
        "json": partial(json.dumps, ensure_ascii=False),
        "count": "{:,}".format,
        "image": lambda svg: "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode(),
        "mathml": _mathml,
    }
    page = environment.get_template(template).render(version=__version__, **context)
    path = make_directory(directory) / "index.html"
    with atomic_text(path) as stream:
        stream.write(page)
    return path


def _mathml(latex: str) -> Markup:
    """A line for each formula. They are the ledger's own: nothing from a user is marked safe."""
    lines = latex.replace(r"\ln ", r"\,\ln\, ").split(r"\quad ")
    pieces = ("".join(convert(piece, display="block") for piece in _pieces(line)) for line in lines)
    return Markup("".join(f'<div class="formula">{line}</div>' for line in pieces))


def _pieces(latex: str) -> list[str]:
    """Browsers do not wrap MathML, so it is cut before each outermost relation, sum or factor."""
    pieces = [""]
    for part in re.split(r" (?=\\le |\\Rightarrow |\+ )|(?<=\)) ?(?=\\left\()", latex):
        last = pieces[-1]
        if last.count("{") == last.count("}") and last.count(r"\left") == last.count(r"\right"):
            pieces.append(part.replace("+", r"+\;", 1) if part.startswith("+") else part)
        else:
            pieces[-1] += f" {part}"
    return pieces[1:]
