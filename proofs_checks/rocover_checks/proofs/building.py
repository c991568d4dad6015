"""Compiling Coq files in a temporary directory, on all cores."""

import hashlib
import re
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from rocover.errors import LimitError
from rocover_checks.proofs import cache
from rocover_checks.proofs.result import ProofError
from rocover_checks.proofs.sources import Sources

LOAD_PATH = ("-Q", ".", "Rocover")
_FLAGS = (*LOAD_PATH, "-w", "+local-declaration")  # A Variable outside a section is an axiom.
_INSTALL = "install Coq 8.16 with `apt-get install coq libcoq-stdlib`, or with opam"


def require(*programs: str) -> None:
    """Say how to install Coq if one of its ``programs`` is missing."""
    for program in programs:
        if shutil.which(program) is None:
            raise LimitError(f"{program} was not found: {_INSTALL}")


class Build:
    """A directory of sources, which are compiled on demand. With ``reuse`` it reads the cache."""

    def __init__(self, directory: Path, sources: Sources, reuse: bool) -> None:
        self.directory, self._sources, self._reuse = directory, sources, reuse
        self._running: set[subprocess.Popen[str]] = set()
        self._lock, self._stopped = threading.Lock(), False
        self._digests: dict[str, bytes] = {}
        for path, text in sources.items():
            (directory / path).parent.mkdir(exist_ok=True)
            (directory / path).write_bytes(text.encode())
        self.version = self.run("coqc", "-print-version").split()[0]
        prelude = Path(self.run("coqc", "-where").strip(), "theories", "Init", "Prelude.vo")
        if not prelude.exists():
            raise LimitError(f"Coq's standard library was not found: {_INSTALL}")
        self._installation = hashlib.sha256(prelude.read_bytes()).hexdigest()
        rules = re.findall(r"^(\S+\.v)o .*?:(.*)", self.run("coqdep", *LOAD_PATH, *sources), re.M)
        self._imports = {
            Path(path).as_posix(): [Path(p).as_posix() for p in re.findall(r"(\S+\.v)o\b", needs)]
            for path, needs in rules
        }

    def needed(self, targets: Iterable[str]) -> set[str]:
        """``targets`` and all that they import."""
        found, pending = set(), list(targets)
        while pending:
            if (path := pending.pop()) not in found:
                found.add(path)
                pending += self._imports[path]
        return found

    def compile(self, targets: Iterable[str], done: Callable[[], None] = lambda: None) -> None:
        """Compile what ``targets`` need, and call ``done`` after each file. Stop at an error."""
        from loky import cpu_count

        order = TopologicalSorter({p: self._imports[p] for p in sorted(self.needed(targets))})
        try:
            order.prepare()
        except CycleError as error:
            raise ProofError(f"these import each other: {', '.join(error.args[1])}") from None
        jobs: dict[Future[None], str] = {}
        with self.threads(cpu_count()) as pool:
            while order.is_active():
                for path in order.get_ready():
                    if path in self._digests:
                        order.done(path)
                    else:
                        jobs[pool.submit(self._compile, path)] = path
                for job in wait(jobs, return_when=FIRST_COMPLETED).done:
                    job.result()
                    order.done(jobs.pop(job))
                    done()

    def product(self, path: str, suffix: str) -> str:
        """Of a compiled file: ``.out``, what Coq printed, or ``.glob``, the names that it cites."""
        return (self.directory / path).with_suffix(suffix).read_text("utf-8")

    def run(self, *words: str, seconds: float | None = None) -> str:
        """What one of Coq's programs prints in this directory."""
        with self._lock:
            if self._stopped:
                raise ProofError("the build was stopped")
            process = subprocess.Popen(
                words,
                cwd=self.directory,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
            self._running.add(process)
        with process:
            try:
                output, errors = process.communicate(timeout=seconds)
            finally:
                process.kill()
        if process.returncode < 0 or re.search("Stack overflow|Out of memory", errors, re.I):
            raise LimitError(f"{words[0]} ran out of memory or was killed on {words[-1]}")
        if process.returncode:
            raise ProofError(f"{words[0]} rejects {words[-1]}:\n{(errors or output).strip()}")
        return output

    @contextmanager
    def threads(self, count: int) -> Iterator[ThreadPoolExecutor]:
        """A pool. An exception in its block, Ctrl-C included, ends every program of this build."""
        with ThreadPoolExecutor(count) as pool:
            try:
                yield pool
            except BaseException:
                with self._lock:
                    self._stopped = True
                    for process in self._running:
                        process.kill()
                raise

    def _compile(self, path: str) -> None:
        files = [(self.directory / path).with_suffix(s) for s in (".vo", ".glob", ".out")]
        imported = [self._digests[other] for other in self._imports[path]]
        inputs = (self.version, self._installation, _FLAGS, path, self._sources[path], imported)
        key = hashlib.sha256(repr(inputs).encode()).hexdigest()
        if not (self._reuse and cache.fetch(key, files)):
            files[-1].write_text(self.run("coqc", *_FLAGS, path), "utf-8")
            cache.store(key, files)
        self._digests[path] = hashlib.sha256(files[0].read_bytes()).digest()


@contextmanager
def building(sources: Sources, *, reuse: bool) -> Iterator[Build]:
    """A ``Build`` that is removed afterwards."""
    require("coqc", "coqdep")
    with tempfile.TemporaryDirectory(prefix="rocover-coq-") as directory:
        yield Build(Path(directory), sources, reuse)
