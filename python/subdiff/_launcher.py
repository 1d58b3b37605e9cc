"""Runs a case with the `subdiff` program."""

import contextlib
import fcntl
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ._case import case_text, overrides
from ._errors import CaseError, StoppedError, SubdiffError
from ._folder import STOPPED, announce, read
from ._result import Result

WRONG_INPUT = 2
HEADER = "# Written by subdiff.run from a dict, and overwritten by the next.\n"


def run(
    case: str | os.PathLike[str] | Mapping[str, Any],
    set: Mapping[Any, Any] | None = None,
    results: str | os.PathLike[str] = "results",
    *,
    name: str | None = None,
    threads: int | None = None,
    verbose: bool = False,
    launcher: str | os.PathLike[str] = "subdiff",
) -> Result:
    """Brings a case's results up to date, and loads them.

    case: a case file, or a dict with the same tables.
    set: values that take the place of the case's, as in {"equation.alpha": 0.6}.
    results: the folder that holds a folder for each case.
    name: stands for the file's stem if the case is a dict; "unnamed" by default.
    verbose: shows subdiff's progress and tables on standard error.
    """
    command = [_find(launcher), "run", f"--results={Path(results)}"]
    command += [] if threads is None else [f"--threads={threads}"]
    command += [f"--set={entry}" for entry in overrides(set or {}, isinstance(case, Mapping))]
    text = None
    if isinstance(case, Mapping):
        if name is not None and (not name or "/" in name):
            raise ValueError(f"name is {name!r}, but must be fit to name a file")
        file, text = Path(results, f"{name or 'unnamed'}.toml"), case_text(case)
    elif name is None:
        file = Path(case)
    else:
        raise ValueError("name is for a dict; a file's results are named for its stem")

    with _exclusive(Path(results, f".{file.stem}.lock")):
        if text is not None:
            _save(file, text)
        status, message = _execute([*command, "--", str(file)], verbose)
        if status == WRONG_INPUT and message.endswith(STOPPED):
            stop = StoppedError(message)
            stop.result = read(Path(results, file.stem))
            raise stop
        if status != 0:
            raise (CaseError if status == WRONG_INPUT else SubdiffError)(message)
        result = read(Path(results, file.stem))
    return announce(result)


def _find(launcher: str | os.PathLike[str]) -> str:
    found = shutil.which(os.path.expanduser(launcher))
    if found is None:
        raise SubdiffError(
            f"cannot find the program {os.fspath(launcher)}, which pip does not install; put the"
            " bin folder of its checkout or installation on PATH, or pass"
            ' launcher="/path/to/bin/subdiff"'
        )
    return found


def _save(file: Path, text: str) -> None:
    if file.exists() and not file.read_bytes().startswith(HEADER.encode()):
        raise CaseError(f"{file} is not ours to overwrite; choose another name or results folder")
    file.write_bytes((HEADER + text).encode())


def _execute(command: list[str], verbose: bool) -> tuple[int, str]:
    """The exit status, and the message of a failure."""
    try:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise SubdiffError(f"cannot start {command[0]}: {error.strerror}") from error
    said = []
    with process:
        try:
            for line in process.stdout or ():
                said.append(line)
                if verbose:
                    print(line, end="", file=sys.stderr, flush=True)
            process.wait()
        finally:
            # A notebook's interrupt may reach only Python.
            process.terminate()
            process.wait()
    status, text = process.returncode, "".join(said)
    parts = re.split(r"^subdiff: ", text, flags=re.MULTILINE)
    if status in (1, WRONG_INPUT) and len(parts) > 1:
        return status, parts[-1].strip()
    cause = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
    return status, f"subdiff {cause}\n{''.join(said[-10:])}".strip()


@contextlib.contextmanager
def _exclusive(lock: Path) -> Iterator[None]:
    """subdiff's own lock ends with it; another thread's run could replace what we are to load."""
    lock.parent.mkdir(parents=True, exist_ok=True)
    while True:
        with lock.open("ab") as stream:
            with contextlib.suppress(OSError):  # Some file systems have no locks.
                fcntl.flock(stream, fcntl.LOCK_EX)
            try:
                if not os.path.samestat(os.fstat(stream.fileno()), lock.stat()):
                    continue
            except FileNotFoundError:  # Whoever we waited for has removed it.
                continue
            try:
                yield
            finally:
                lock.unlink(missing_ok=True)
            return
