"""What a program can rely on, as lines of text. ``python tests/surface.py`` prints them.

A line is a subject, a colon and its parts. A later release keeps every part of every subject.
"""

import contextlib
import importlib
import inspect
import json
import re
import tempfile
from collections import defaultdict
from pathlib import Path

import typer.main
from typer.testing import CliRunner

import rocover
from rocover_checks.cli.app import app

MODULES = [
    *("rocover", "rocover.formats", "rocover_checks", "rocover_checks.oracle"),
    *("rocover_checks.proofs", "rocover_checks.strategies"),
]
COMMANDS = [
    *("run named.json --trace t.jsonl", "expect named.json", "solve named.json", "errata"),
    *("check named.json", "compare named.json", "convert named.json", "example cip"),
    *("conform named.json t.jsonl", "conform other.json t.jsonl", "run missing.json"),
    *("verify product-bound.printed --workers 1", "verify --list", "worst cip --tries 2"),
]
_HOOKS = {"__call__", "__getitem__", "__iter__", "__len__", "__enter__", "__bool__"}


def parameters(function):
    """``name`` if it can be given by name, ``k@name`` by position, and ``name=default``."""
    try:
        given = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return
    for k, p in enumerate(p for p in given if p.name != "self"):
        if p.kind is not p.POSITIONAL_ONLY:
            yield p.name
        if p.kind not in (p.KEYWORD_ONLY, p.VAR_KEYWORD):
            yield f"{k}@{p.name}"
        if isinstance(p.default, str | int | float | None):
            yield f"{p.name}={p.default}"
        elif p.default is not p.empty:
            yield f"{p.name}=…"
        elif p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            yield f"!{p.name}"


def members(name, kind, seen):
    """The attributes of a class, and of the project's classes that its fields hold."""
    own = [base for base in kind.__mro__ if base.__module__.startswith("rocover")]
    names = {n for base in own for n in [*vars(base), *vars(base).get("__annotations__", ())]}
    public = {n for n in names if not n.startswith("_") or n in _HOOKS}
    yield name, public | {f"<{base.__name__}" for base in kind.__mro__[1:] if base in seen}
    required = public if getattr(kind, "_is_protocol", False) else ()
    yield name, {f"!{n}" for n in required or getattr(kind, "__abstractmethods__", ())}
    for member in public:
        if inspect.isfunction(method := getattr(kind, member, None)) or inspect.ismethod(method):
            yield f"{name}.{member}()", set(parameters(method))


def python_surface():
    exported = {}
    for module in map(importlib.import_module, MODULES):
        yield module.__name__, set(module.__all__)
        for name in module.__all__:
            exported.setdefault(id(value := getattr(module, name)), (module, name, value))
    classes = [value for *_, value in exported.values() if inspect.isclass(value)]
    for module, name, value in exported.values():
        if inspect.isclass(value):
            yield from members(f"{module.__name__}.{name}", value, classes)
        if inspect.isclass(value) or inspect.isfunction(value):
            yield f"{module.__name__}.{name}()", set(parameters(value))
    for kind in ("set-cover", "multicover", "cip", "facility-location"):
        yield f"example {kind}", {n for n in vars(rocover.example(kind)) if n[0] != "_"}


def keys(value, path):
    if isinstance(value, dict):
        yield path, {key for key in value if not key.isdigit()}
        yield path, {f"id={value['id']}"} if "id" in value else set()
        for key, item in value.items():
            yield from keys(item, f"{path}.{key}") if key not in ("witness", "case") else ()
        yield f"{path}.witness", set(value.get("witness") or ())
    elif isinstance(value, list):
        for item in value:
            yield from keys(item, path)


def command_surface():
    group = typer.main.get_command(app)
    group.make_context("rocover", [], resilient_parsing=True)  # which loads every command
    for name, command in group.commands.items():
        flags = {f for p in command.params for f in (*p.opts, *p.secondary_opts) if f[0] == "-"}
        yield f"$ {name}", flags
    names = rocover.Names(["a", "b"], ["x", "y"])
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for file, costs in (("named.json", [1, 2]), ("other.json", [2, 1])):
            instance = rocover.SetCover(costs, [[0, 1], [1]], names=names)
            Path(file).write_text(rocover.convert(instance), encoding="utf-8")
        for line in COMMANDS:
            done = CliRunner().invoke(app, [*line.split(), "--json"], catch_exceptions=False)
            yield from keys(json.loads(done.stdout), f"$ {line} →")


def surface():
    """The parts of each subject. One that begins with ``!`` is asked of the user."""
    parts = defaultdict(set)
    for subject, more in (*python_surface(), *command_surface()):
        parts[subject] |= {re.sub(r"\s", "_", part) for part in more}
    return parts


if __name__ == "__main__":
    for subject, parts in sorted(surface().items()):
        if parts or subject.endswith("()"):
            print(f"{subject}:", *sorted(parts))
