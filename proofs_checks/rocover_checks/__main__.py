"""The entry point of the ``rocover`` command, and of ``python -m rocover_checks``."""

import sys

_INTERRUPTED = 130


def main() -> None:
    """Run the command line. Ctrl-C leaves no traceback, even while the modules load."""
    try:
        from rocover_checks.cli.app import app

        app(prog_name="rocover")
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)


if __name__ == "__main__":
    main()
