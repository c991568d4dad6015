"""One use of each dependency. ``lowest_versions.py`` runs this on the oldest that we declare."""

import ast
import re
import sys
import tomllib

from helpers import rocover as cli
from helpers import rocover_json
from sessions import ROOT


def test_what_is_imported_is_what_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {re.split(r"[-\[>]", requirement)[0] for requirement in project["dependencies"]}
    imported = set()
    for path in (*ROOT.glob("reference/**/*.py"), *ROOT.glob("proofs_checks/**/*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported.update(alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                imported.add(node.module.partition(".")[0])
    ours = {"rocover", "rocover_checks", "dask", "distributed"}
    assert imported - sys.stdlib_module_names - ours == declared


def test_the_commands_that_lean_on_libraries(tmp_path):
    (instance := tmp_path / "instance.json").write_text(cli("example").stdout)
    assert rocover_json("run", instance)["solution"]
    assert rocover_json("check", instance, "--report", tmp_path / "check")["verdicts"]
    assert "data:image/svg+xml" in (tmp_path / "check" / "index.html").read_text("utf-8")
    arguments = ["product-bound.printed", "--workers", 2, "--report", tmp_path / "verify"]
    assert rocover_json("verify", *arguments)["verdicts"][0]["status"] == "fails"
    assert "<math" in (tmp_path / "verify" / "index.html").read_text("utf-8")
