"""``python -m rocover_checks`` is the ``rocover`` command."""

from rocover_checks.cli.app import main

if __name__ == "__main__":
    main()
