"""A program in any language, spoken to in JSON Lines over its stdin and stdout."""

import json
import os
import selectors
import shlex
import signal
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass

from rocover import InputError, RocoverError
from rocover_checks.oracle.messages import Message

TIMEOUT = 10.0

_BLOCK = 2**16
_LONG_MESSAGE = 2**18
_STDERR_KEPT = 600
_POLL = 0.05
_GRACE = 0.5


@dataclass(frozen=True)
class Command:
    """A command line, split as a shell would split it but run without one.

    ``timeout`` is the seconds allowed for each reply, start-up included, and again for each
    256 KiB of the message.
    """

    line: str
    timeout: float = TIMEOUT


class ProtocolError(RocoverError):
    """The program hung, crashed or wrote something other than one reply."""


class HangError(ProtocolError):
    """The program gave no reply in time."""


class Process:
    """A running command. ``close`` ends it and every child in its process group."""

    def __init__(self, command: Command) -> None:
        if not 0 < command.timeout < float("inf"):
            raise InputError(f"the timeout is {command.timeout}; give a positive number of seconds")
        if os.name != "posix":
            raise InputError("driving a command needs Linux, macOS or WSL; write traces instead")
        try:
            if not (words := shlex.split(command.line)):
                raise ValueError("it is empty")
            self._child = subprocess.Popen(
                words,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError(f"cannot start the command {command.line!r}: {cause}") from None
        self._pipes = [p for p in (self._child.stdin, self._child.stdout, self._child.stderr) if p]
        self._stdin, self._stdout, self._stderr = (pipe.fileno() for pipe in self._pipes)
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._stdout, selectors.EVENT_READ)
        self._selector.register(self._stderr, selectors.EVENT_READ)
        os.set_blocking(self._stdin, False)
        self._unsent, self._heard = memoryview(b""), bytearray()
        self._timeout, self._complaints = command.timeout, b""

    def ask(self, messages: list[Message], longest: int, ahead: int = 0) -> str:
        """Send ``messages`` and return the next line, of at most ``longest`` bytes.

        ``ahead`` more replies are due after it, to arrivals that were sent early.
        """
        unsent, heard, waited = self._unsent, self._heard, False
        if messages:
            unsent = memoryview("".join(json.dumps(m) + "\n" for m in messages).encode())
        deadline = time.monotonic() + self._timeout * (1 + len(unsent) // _LONG_MESSAGE)
        if messages and (unsent := self._write(unsent)):
            self._selector.register(self._stdin, selectors.EVENT_WRITE)
        while b"\n" not in heard:
            if time.monotonic() > deadline:
                raise HangError(self._explained(self._silence(heard)))
            ended = waited and self._child.poll() is not None
            waited = True
            ready = {key.fd for key, _ in self._selector.select(0 if ended else _POLL)}
            if self._stdin in ready and not (unsent := self._write(unsent)):
                self._selector.unregister(self._stdin)
            if self._stderr in ready:
                self._complaints = (self._complaints + self._read(self._stderr))[-_STDERR_KEPT:]
            if self._stdout in ready:
                heard += self._read(self._stdout)
                heard = heard.lstrip() if heard[:1].isspace() else heard
            if ended and self._stdout not in ready and self._stderr not in ready:
                raise ProtocolError(self._explained(self._ending(heard)))
            if len(heard) > longest * (1 + ahead):
                raise ProtocolError(f"the program wrote over {longest:,} bytes for one arrival")
        if ahead:
            line, _, rest = heard.partition(b"\n")
            self._unsent, self._heard = unsent, rest.lstrip()
            return line.decode(errors="replace")
        self._unsent, self._heard = unsent, bytearray()
        reply, _, extra = heard.decode(errors="replace").partition("\n")
        if extra.strip() or unsent:
            raise ProtocolError(
                f"the program wrote {reply!r:.60} and "
                + ("had not read the message" if unsent else f"then {extra.strip()!r:.60}")
                + "; write one line for each arrival and nothing else, and log to stderr"
            )
        return reply

    def close(self, *, gently: bool) -> None:
        """End the program. ``gently`` first lets it see the end of its input and finish."""
        try:
            self._pipes[0].close()
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(_GRACE if gently else 0)
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, signal.SIGKILL)
            self._child.wait()
            self._selector.close()
            for pipe in self._pipes:
                pipe.close()

    def _write(self, unsent: memoryview) -> memoryview:
        try:
            return unsent[os.write(self._stdin, unsent[:_BLOCK]) :]
        except BlockingIOError:
            return unsent
        except BrokenPipeError:  # Its exit status or its silence will say why.
            return unsent[:0]

    def _read(self, descriptor: int) -> bytes:
        if not (block := os.read(descriptor, _BLOCK)):
            self._selector.unregister(descriptor)
        return block

    def _silence(self, heard: bytearray) -> str:
        seen = f"an unfinished line, {bytes(heard[:40])!r}," if heard else "no reply"
        return f"{seen} within {self._timeout:g} s; end each reply with a newline and flush stdout"

    def _ending(self, heard: bytearray) -> str:
        status = self._child.returncode
        how = f"exited with status {status}"
        if status < 0:
            how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
        partial = f" after the unfinished line {bytes(heard[:40])!r}" if heard else ""
        return f"the program {how}{partial}; it must serve every message until its stdin closes"

    def _explained(self, fault: str) -> str:
        complaints = self._complaints.decode(errors="replace").strip()
        return f"{fault}. Its stderr ends: {complaints}" if complaints else fault
