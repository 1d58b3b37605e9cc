"""What the tests in this folder share: the built program, scratch folders, and comparisons."""

import hashlib
import os
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SUBDIFF = ROOT / "bin" / "subdiff"
TIMED_FILES = ("timings.csv", "report.html")


def environment(extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """Ours, without what an enclosing make has put there."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    return {**kept, **(extra or {})}


def run(
    *command: str | Path,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
    status: int | None = 0,
    timeout: float = 600,
) -> "subprocess.CompletedProcess[str]":
    """Runs a command, and fails with its output unless it ends with `status` (None: any)."""
    done = subprocess.run(
        command,
        cwd=cwd,
        env=environment(env),
        capture_output=True,
        encoding="utf-8",
        timeout=timeout,
        check=False,
    )
    if status is not None and done.returncode != status:
        raise AssertionError(
            f"{command} ended with {done.returncode}, not {status}\n{done.stdout}{done.stderr}"
        )
    return done


def contents(folder: Path) -> dict[str, str]:
    """A digest of each file, hidden ones too. Those that hold timings count by name alone."""
    digests = {}
    for file in sorted(folder.rglob("*")):
        if file.is_file():
            timed = file.name in TIMED_FILES or file.name == "report.ledger"
            with file.open("rb") as stream:
                digest = "" if timed else hashlib.file_digest(stream, "sha256").hexdigest()
            digests[file.relative_to(folder).as_posix()] = digest
    return digests


def python_environment(venv: Path) -> dict[str, str]:
    """The variables of a new virtual environment, whose pip needs no network, and of `subdiff`."""
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", venv)
    (venv / "bin/pip").write_text('#!/bin/sh\nexec python3 -m pip "$@"\n')
    (venv / "bin/pip").chmod(0o755)
    return {
        "PATH": os.pathsep.join([str(venv / "bin"), str(SUBDIFF.parent), os.environ["PATH"]]),
        "PYTHONPATH": "",
        "PIP_NO_INDEX": "1",
        "PIP_NO_CACHE_DIR": "1",
        "PIP_NO_DEPS": "1",  # Debian's h5py is there, but under a name that pip does not know.
        "PIP_NO_BUILD_ISOLATION": "0",  # pip reads this one backwards.
    }


def install_module(source: str | Path, venv: Path) -> dict[str, str]:
    """Installs the Python module in a new environment, and returns that one's variables."""
    variables = python_environment(venv)
    run("pip", "install", source, cwd=venv, env=variables)
    where = run("python3", "-c", "import subdiff; print(subdiff.__file__)", cwd=venv, env=variables)
    if not Path(where.stdout).is_relative_to(venv):
        raise AssertionError(f"the module was imported from {where.stdout}")
    return variables


class ScratchTest(unittest.TestCase):
    """Gives each test an empty folder, in which `subdiff` runs."""

    maxDiff = None

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="subdiff-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, text: str) -> Path:
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
        return file

    def subdiff(
        self, *arguments: str | Path, env: Mapping[str, str] | None = None, status: int | None = 0
    ) -> "subprocess.CompletedProcess[str]":
        return run(SUBDIFF, *arguments, cwd=self.folder, env=env, status=status)
