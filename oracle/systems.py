"""Socle and its peers as long-lived processes that answer one line at a time."""

import os
import resource
import select
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

PRELUDES = Path(__file__).resolve().parent / "preludes"
START_SECONDS = 120
PEER_BYTES = 4 << 30
# Macaulay2 slows down as old rings pile up.
REQUESTS_PER_PROCESS = 4000
VALUE, END = "@@value ", "@@end"


class Status(Enum):
    VALUE = "value"
    ERROR = "error"
    TIMEOUT = "timeout"


@dataclass(frozen=True)
class Answer:
    status: Status
    text: str = ""

    def __str__(self) -> str:
        return self.text if self.status is Status.VALUE else f"{self.status.value}: {self.text}"


@dataclass(frozen=True)
class Dialect:
    title: str
    command: Sequence[str]
    # Each has a {} for the code, and ends by printing END.
    execute: str
    evaluate: str
    capped: bool = True


def socle_dialect(binary: Path) -> Dialect:
    return Dialect("Socle", [str(binary), "run", str(PRELUDES / "socle.m2")], "{}; true", "{}", capped=False)


def macaulay2(*packages: str) -> Dialect:
    """A family loads only the packages that it needs, since some change the meaning of core operators."""
    return Dialect("Macaulay2", ["M2", "--script", str(PRELUDES / "macaulay2.m2"), *packages], "{}; true", "{}")


GAP = Dialect(
    "GAP",
    ["gap", "-q", "-A", "-T", "-r", str(PRELUDES / "gap.g")],
    f'{{}};; Print("{VALUE}true");\nPrint("\\n{END}\\n");',
    f'Print("{VALUE}", Show({{}}));\nPrint("\\n{END}\\n");',
)
SINGULAR = Dialect(
    "Singular",
    ["Singular", "-q", "--no-tty", "--no-warn", "--no-rc", str(PRELUDES / "singular.sing")],
    f'{{}}; "{VALUE}true";\n"{END}";',
    f'"{VALUE}" + string({{}});\n"{END}";',
)


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (PEER_BYTES, PEER_BYTES))


class System:
    def __init__(self, dialect: Dialect, seconds: float) -> None:
        self.dialect = dialect
        self.seconds = seconds
        self._process: subprocess.Popen[bytes] | None = None
        self._requests = 0
        self._setup: str | None = None

    def begin_case(self) -> None:
        self._setup = None
        if self._requests > REQUESTS_PER_PROCESS:
            self.close()

    def ask(self, setup: str, expression: str) -> Answer:
        """Evaluates the expression. The setup runs once in a case, so later probes meet the caches of earlier ones."""
        if self._process is None:
            self._start()
        if self._setup != setup:
            answer = self._request(self.dialect.execute.format(setup), self.seconds)
            if answer.status is not Status.VALUE:
                return Answer(answer.status, f"in the setup: {answer.text}")
            self._setup = setup
        return self._request(self.dialect.evaluate.format(expression), self.seconds)

    def close(self) -> None:
        if self._process is not None:
            with suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.communicate()
        self._process, self._setup, self._requests = None, None, 0

    def _start(self) -> None:
        self._process = subprocess.Popen(
            self.dialect.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            cwd=PRELUDES,
            env={"SOCLE_MEMORY": "2GB", "ORACLE_SECONDS": str(max(1, int(self.seconds / 2))), **os.environ},
            start_new_session=True,
            preexec_fn=cap_memory if self.dialect.capped else None,
        )
        answer = self._request(self.dialect.evaluate.format("1"), START_SECONDS)
        if answer != Answer(Status.VALUE, "1"):
            raise RuntimeError(f"{self.dialect.title} does not start: {answer}")

    def _request(self, code: str, seconds: float) -> Answer:
        assert self._process and self._process.stdin and self._process.stdout
        self._requests += 1
        with suppress(BrokenPipeError):
            self._process.stdin.write(code.encode() + b"\n")
        deadline = time.monotonic() + seconds
        output = b""
        while not output.endswith(END.encode() + b"\n"):
            if not select.select([self._process.stdout], [], [], max(0, deadline - time.monotonic()))[0]:
                self.close()
                return Answer(Status.TIMEOUT)
            chunk = self._process.stdout.read(1 << 16)
            if not chunk:
                self.close()
                return Answer(Status.ERROR, output.decode(errors="replace").strip().split("\n")[0])
            output += chunk
        return self._parse(output.decode(errors="replace").removesuffix(END + "\n"))

    def _parse(self, output: str) -> Answer:
        noise, found, value = output.partition(VALUE)
        if "@@timeout" in noise:
            self._setup = None  # an interrupted computation may have left half a cache
            return Answer(Status.TIMEOUT)
        if not found or "   ? " in noise or "Error, " in output or "Syntax error" in output:
            return Answer(Status.ERROR, noise.strip().split("\n")[0])
        return Answer(Status.VALUE, "\n".join(line.rstrip() for line in value.rstrip().split("\n")))
