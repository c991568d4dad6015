"""Where chunks run: in this process, on the local cores, or on a Dask cluster."""

import gc
import logging
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from rocover import InputError, LimitError
from rocover_checks.evidence.sweep.release import Release, this_release

Result = TypeVar("Result")

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60
_IN_FLIGHT = 1024


def completed(
    jobs: Sequence[Callable[[], Result]], workers: int | None, scheduler: str | None
) -> Generator[tuple[int, Result], None, None]:
    """Each job's position and result, in the order in which they finish."""
    if scheduler is not None:
        yield from _on_cluster(jobs, scheduler)
    elif workers == 1 or len(jobs) < 2:
        yield from ((k, job()) for k, job in enumerate(jobs))
    else:
        yield from _on_cores(jobs, workers)


def _on_cores(
    jobs: Sequence[Callable[[], Result]], workers: int | None
) -> Generator[tuple[int, Result], None, None]:
    # Unlike multiprocessing, loky does not import the caller's script again in each worker.
    import loky

    count = min(workers or loky.cpu_count(), len(jobs))
    pool = loky.ProcessPoolExecutor(count, initializer=_serve, initargs=(os.getpid(),))
    queue, running = enumerate(jobs), dict[Future[Result], int]()
    try:
        while True:
            running |= {pool.submit(job): k for k, job in islice(queue, 2 * count - len(running))}
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
    except BrokenExecutor:
        raise LimitError(
            "a worker process was killed, perhaps for lack of memory. Use fewer --workers; "
            "with --checkpoint the same command resumes"
        ) from None
    finally:
        pool.shutdown(wait=True, kill_workers=bool(running))


def _serve(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)  # A chunk makes millions of objects, and keeps most until it ends.

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _with_same_code(release: Release, job: Callable[[], Result]) -> Result:
    if this_release() != release:
        raise InputError(
            "a worker of the cluster runs other code; install the same rocover and Hypothesis there"
        )
    return job()


@contextmanager
def _quiet(*names: str) -> Iterator[None]:
    """Dask logs a lost connection as a traceback; the error raised here says it in one line."""
    levels = {logger: logger.level for logger in map(logging.getLogger, names)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


def _on_cluster(
    jobs: Sequence[Callable[[], Result]], address: str
) -> Generator[tuple[int, Result], None, None]:
    """Dask runs a lost worker's chunks again elsewhere."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs the dask extra: pip install '.[dask]'") from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"--scheduler {address}: cannot connect: {error}") from None
    with _quiet("distributed", "distributed.client", "tornado"), client:
        queue, running, finished = enumerate(jobs), {}, dask.as_completed(loop=client.loop)

        def submit(count: int) -> None:
            for k, job in islice(queue, count):
                future = client.submit(_with_same_code, this_release(), job, pure=False)
                running[future] = k
                finished.add(future)

        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
            submit(_IN_FLIGHT)
            for future in finished:
                yield running.pop(future), future.result()
                submit(1)
        except (dask.KilledWorker, dask.CancelledError, OSError) as error:
            cause = f"the cluster could not finish a chunk ({type(error).__name__})"
            raise LimitError(
                f"--scheduler {address}: {cause if running else 'no worker joined'}; "
                "with --checkpoint the same command resumes"
            ) from None
