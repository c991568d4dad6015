"""The examples in docs/proofs.md run."""

import re
from pathlib import Path

MANUAL = Path(__file__).parents[3] / "docs" / "proofs.md"


def test_the_examples_run_and_hold():
    names = {}
    for example in re.findall(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL):
        exec(example, names)
    assert names["result"].status == "holds"
    assert [proof.check().status for proof in names["PROOFS"]] == ["holds"]
