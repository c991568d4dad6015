"""What all commands share: the version, usage errors under --json, and encodings."""

import json
import os
import subprocess
import sys

import pytest

from helpers import rocover
from rocover import load
from rocover.version import __version__

NAMES = {"element_names": ["Łódź"], "resource_names": ["東京 α \U0001f600"]}
EVERY_HELP = """
import pkgutil
from rocover_checks.cli import app, commands
for words in [[], *([module.name] for module in pkgutil.iter_modules(commands.__path__))]:
    assert app.app([*words, "--help"], prog_name="rocover", standalone_mode=False) == 0
"""


def python(encoding, *words, cwd=None):
    """Run Python with ``encoding`` on its streams, and ASCII as the default for files."""
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    environment = {**os.environ, **ascii_locale, "PYTHONIOENCODING": encoding}
    return subprocess.run([sys.executable, *words], capture_output=True, env=environment, cwd=cwd)


@pytest.fixture
def folder(tmp_path):
    instance = {"problem": "set-cover", "costs": ["3/2"], "elements": [[0]], **NAMES}
    (tmp_path / "named.json").write_text(json.dumps(instance))
    return tmp_path


def test_a_command_loads_no_other():
    script = "import sys; from rocover_checks.cli.app import app; "
    script += "app(['example'], standalone_mode=False); print(*sys.modules)"
    loaded = python("utf-8", "-c", script).stdout.decode().split()
    assert [m for m in loaded if ".commands." in m] == ["rocover_checks.cli.commands.example"]


def test_the_version():
    done = rocover("--version")
    assert (done.returncode, done.stdout) == (0, f"rocover {__version__}\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve --json", "FILE"),
        ("solve x --json --wrong", "--wrong"),
        ("solve x --time-limit soon --json", "--time-limit"),
        ("solve x --json --time-limit", "--time-limit"),
        ("slove --json", "slove"),
        ("--json solve x", "--json"),
    ],
)
def test_a_bad_command_line_gives_one_json_object(words, cause):
    done = rocover(*words.split())
    printed = json.loads(done.stdout)
    assert done.returncode == printed["exit_status"] == 2
    assert cause in printed["error"] and done.stderr


@pytest.mark.parametrize("words", ["solve --wrong", "solve x -- --json"])
def test_without_the_flag_there_is_no_json(words):
    done = rocover(*words.split())
    assert (done.returncode, done.stdout) == (2, "")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_every_help_prints(encoding):
    done = python(encoding, "-c", EVERY_HELP)
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.count(b"Usage") > 10 and b"<= 1" in done.stdout


@pytest.mark.parametrize(
    "words", ["solve", "run --trace t.jsonl", "expect", "check", "convert --output out.lp"]
)
def test_names_of_any_characters_print(words, folder):
    command, *options = words.split()
    done = python("ascii", "-m", "rocover_checks", command, "named.json", *options, cwd=folder)
    assert done.returncode == 0 and done.stdout, done.stderr


def test_a_converted_file_keeps_its_names_on_any_stream(folder):
    words = ["-m", "rocover_checks", "convert", "named.json", "--to", "lp"]
    (folder / "out.lp").write_bytes(python("cp1252", *words, cwd=folder).stdout)
    assert load(folder / "out.lp") == load(folder / "named.json")


@pytest.mark.parametrize("words", [["solve", "東京.json"], ["solve", "--東京"], ["verify", "東京"]])
def test_errors_print_in_any_encoding(words, folder):
    done = python("cp1252", "-m", "rocover_checks", *words, cwd=folder)
    assert done.returncode == 2 and done.stderr and b"Traceback" not in done.stderr
