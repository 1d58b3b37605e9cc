"""Starting and stopping the program."""

import contextlib
import io
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import subdiff
from scratch import ScratchTest, rod


class Interrupter(io.StringIO):
    """Presses Ctrl-C, for Python alone, once the solve has begun."""

    def write(self, text: str) -> int:
        if "solve: running" in text:
            signal.raise_signal(signal.SIGINT)
        return len(text)


class LauncherTest(ScratchTest):
    def test_versions_agree(self) -> None:
        said = subprocess.check_output(["subdiff", "--version"], text=True)
        self.assertEqual(f"subdiff {subdiff.__version__}\n", said)

    def test_missing_launcher_or_java_is_named(self) -> None:
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assertRaisesRegex(subdiff.SubdiffError, "cannot find .* PATH", subdiff.run, rod())
        self.assertEqual([], list(self.folder.iterdir()))
        with mock.patch.dict(os.environ, JAVA_HOME=str(self.folder)):
            with self.assertRaisesRegex(subdiff.SubdiffError, r"\AJAVA_HOME is") as caught:
                subdiff.run(rod())
        self.assertNotIsInstance(caught.exception, subdiff.CaseError)

    def test_killed_program_is_no_wrong_case(self) -> None:
        Path("dying").write_text("#!/bin/sh\necho last words\nkill -9 $$\n")
        Path("dying").chmod(0o755)
        with self.assertRaisesRegex(subdiff.SubdiffError, "killed by signal 9\nlast words"):
            subdiff.run(rod(), launcher=self.folder / "dying")

    def test_ctrl_c_ends_the_program(self) -> None:
        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, before)
        with contextlib.redirect_stderr(Interrupter()), self.assertRaises(KeyboardInterrupt):
            subdiff.run(rod(), {"time.steps": 5_000_000, "time.engine": "march"}, verbose=True)
        self.assertRaises(ChildProcessError, os.waitpid, -1, os.WNOHANG)
        self.assertFalse(Path("results/unnamed/runs.csv").exists())

    def test_threads_on_one_folder_get_their_own_results(self) -> None:
        def height(initial: int) -> float:
            case = rod(equation={"alpha": 1, "initial": initial}, boundary={"default": {"flux": 0}})
            return round(subdiff.run(case, threads=1).runs[0].field().max(), 6)

        with ThreadPoolExecutor() as pool:
            self.assertEqual([1, 2, 3], list(pool.map(height, [1, 2, 3])))
        self.assertEqual(["unnamed", "unnamed.toml"], sorted(os.listdir("results")))
