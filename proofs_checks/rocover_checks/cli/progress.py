"""Progress on stderr, once the work proves long: a bar on a terminal, and lines elsewhere."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress, TimeElapsedColumn

_SECONDS_BEFORE_THE_BAR = 0.5
_SECONDS_BETWEEN_LINES = 10.0


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None]]:
    """A callback for (done, total). The clock runs before its first call too."""
    console, finished = Console(stderr=True), threading.Event()
    columns = (*Progress.get_default_columns()[:2], MofNCompleteColumn(), TimeElapsedColumn())
    bar = Progress(*columns, console=console, transient=True, redirect_stdout=False)
    task_id = bar.add_task(description, total=None)

    def draw() -> None:
        if not finished.wait(_SECONDS_BEFORE_THE_BAR):
            with bar:
                finished.wait()

    def log() -> None:
        (task,) = bar.tasks
        with suppress(OSError):
            while not finished.wait(_SECONDS_BETWEEN_LINES):
                count = f"{task.completed:,.0f} of {task.total:,.0f}" if task.total else "preparing"
                print(f"{description}: {count} ({task.elapsed:.0f} s)", file=sys.stderr)

    watcher = threading.Thread(target=draw if console.is_terminal else log, daemon=True)
    watcher.start()
    try:
        yield lambda done, total: bar.update(task_id, completed=done, total=total)
    finally:
        finished.set()
        watcher.join()
