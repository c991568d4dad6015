import os
import shutil

import pytest


@pytest.fixture(scope="session")
def shared_cache(tmp_path_factory):
    """One cache of compiled files for this run and all its workers, away from the user's."""
    base = tmp_path_factory.getbasetemp()
    return (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"


@pytest.fixture(scope="module")
def coq(shared_cache):
    """For tests that run Coq. Without it they skip, or fail if CI is set."""
    if not all(map(shutil.which, ("coqc", "coqdep", "coqchk"))):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Coq is not installed")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", os.environ.get("ROCOVER_TEST_CACHE", str(shared_cache)))
        yield
