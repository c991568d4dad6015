"""``make record``: check the Coq files that have changed, and rewrite the record."""

import sys

from rocover.errors import RocoverError
from rocover_checks.proofs.checking import check_sources
from rocover_checks.proofs.record import RECORD, write_record
from rocover_checks.proofs.sources import read_sources


def _report(done: int, total: int) -> None:
    print(f"{done} of {total} files", end="\r" if done < total else "\n", file=sys.stderr)


if __name__ == "__main__":
    try:
        check = check_sources(read_sources(), reuse=True, progress=_report)
    except RocoverError as error:
        sys.exit(str(error))
    write_record(check)
    print(f"{RECORD}: {len(check.theorems)} theorems")
    sys.exit("\n".join(check.flaws) or None)
