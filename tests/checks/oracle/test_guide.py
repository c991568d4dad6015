"""The guide's commands print what the guide shows."""

import shutil

import pytest

from sessions import blocks, commands, matches, shell

GUIDE = "docs/oracle.md"


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_commands(tmp_path):
    run, sessions = shell(tmp_path), commands(GUIDE)
    assert len(sessions) >= 5
    for command, shown in sessions:
        done = run(command)
        assert matches(shown, done.stdout), (command, done.stdout, done.stderr)
        assert done.returncode == shown.startswith("fails"), (command, done.stderr)
        if "reproduce:" in shown:
            again = run(done.stdout.splitlines()[-1]).stdout
            assert again.splitlines()[:5] == done.stdout.splitlines()[:5]


def test_the_pytest_example():
    (code,), scope = blocks(GUIDE, "python"), {}
    exec(code, scope)
    scope["test_my_implementation"]()
