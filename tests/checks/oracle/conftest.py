import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]
sys.path += [str(ROOT / "examples"), str(ROOT / "benchmarks")]
