"""The entry point of the ``rocover`` command, and of ``python -m rocover_checks``."""

import os
import sys
from contextlib import suppress
from typing import NoReturn

_INTERRUPTED = 130


def main() -> None:
    """Run the command line. Ctrl-C leaves no traceback, even while the modules load."""
    try:
        from rocover_checks.cli.app import app

        app(prog_name="rocover")
    except KeyboardInterrupt:
        _leave(_INTERRUPTED)
    except SystemExit as leaving:
        _leave(leaving.code)


def _leave(status: str | int | None) -> NoReturn:
    """Exit, without waiting for a solver that has not yet noticed that its time is up."""
    highs = sys.modules.get("rocover.offline.highs")
    if isinstance(status, int) and highs and highs.is_running():
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        os._exit(status)
    sys.exit(status)


if __name__ == "__main__":
    main()
