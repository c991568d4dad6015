"""Install the lowest version of each dependency that pyproject.toml declares, and test with them.

Usage: python tests/project/lowest_versions.py [PYTEST ARGUMENTS]
"""

import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SWEEP = "tests/checks/evidence/sweep/test_scaling_out.py"
TESTS = [
    "tests/project/test_dependencies.py",
    "tests/checks/cli/test_app.py",
    f"{SWEEP}::test_a_cluster_without_workers_is_a_limit",
    f"{SWEEP}::test_the_callers_hypothesis_is_left_alone_and_has_no_say",
    "tests/checks/oracle/test_driving.py::test_an_exception_is_shrunk_and_located",
    "tests/reference/offline/test_coarse.py",
    "-k not left_to_the_exact_search",
    "tests/reference/test_numbers.py",
]


def lowest() -> list[str]:
    """Each requirement of a user's install, pinned to its lower bound."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = [*project["dependencies"], *project["optional-dependencies"]["dask"]]
    if unbounded := [requirement for requirement in declared if ">=" not in requirement]:
        sys.exit(f"no lower bound is declared for {', '.join(unbounded)}")
    return [requirement.replace(">=", "==") for requirement in declared]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        python = str(Path(folder, "Scripts" if sys.platform == "win32" else "bin", "python"))
        install = ["pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
        for command in (
            [sys.executable, "-m", "venv", folder],
            [python, "-m", *install, str(ROOT), "pytest", *lowest()],
            [python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *(sys.argv[1:] or TESTS)],
        ):
            if status := subprocess.run(command, cwd=ROOT, check=False).returncode:
                return status
    return 0


if __name__ == "__main__":
    sys.exit(main())
