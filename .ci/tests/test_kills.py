"""After a kill, Ctrl-C or a full disk, a rerun ends with the same bits as an undisturbed run."""

import random
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support import SUBDIFF, ScratchTest, contents, environment, run

CASE = """
[mesh]
shape = "rectangle"
cells = 24
refine = [0, 1]

[equation]
alpha = 0.6
source = "t^-0.5 * exp(-30 * ((x - 0.4)^2 + (y - 0.5)^2))"

[time]
end = 1
steps = [150, 300]
engine = "march"

[output]
times = [0.1, 0.33, 0.7]
probes.centre = [0.5, 0.5]
"""
STAGES = ("mesh", "assemble", "solve", "analyze", "report")
KILLS_PER_STAGE = 5
OFTEN = {"SUBDIFF_CHECKPOINT_SECONDS": "0.01"}


class InterruptionTest(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("a.toml", CASE)
        self.results = self.folder / "results"

    def undisturbed(self) -> dict[str, str]:
        self.subdiff("run", "a.toml", "--results", "whole")
        return contents(self.folder / "whole")

    def start(self, stage: str) -> "subprocess.Popen[str]":
        """Starts a run, and returns once it has announced this stage."""
        process = subprocess.Popen(
            [SUBDIFF, "run", "a.toml"],
            cwd=self.folder,
            env=environment(OFTEN),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            # A shell starts its background jobs with Ctrl-C ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.enterContext(process)
        self.addCleanup(process.kill)
        assert process.stderr is not None
        self.assertTrue(any(line.startswith(f"a: {stage}:") for line in process.stderr))
        return process

    def await_file(self, process: "subprocess.Popen[str]", pattern: str) -> None:
        while not any(self.results.glob(pattern)):
            self.assertIsNone(process.poll(), f"the run ended without writing {pattern}")
            time.sleep(0.002)

    def test_kills_at_random_moments_of_every_stage(self) -> None:
        expected = self.undisturbed()
        rows = (self.folder / "whole/a/timings.csv").read_text().split()[1:]
        seconds = {row.split(",")[0]: float(row.split(",")[1]) for row in rows}
        chance = random.Random(7)
        for stage in STAGES:
            killed = 0
            longest = seconds[stage]
            while killed < KILLS_PER_STAGE:
                shutil.rmtree(self.results, ignore_errors=True)
                process = self.start(stage)
                delay = chance.uniform(0, longest)
                time.sleep(delay)
                process.kill()
                if process.wait() != -signal.SIGKILL:
                    longest /= 2
                    continue
                killed += 1
                self.subdiff("run", "a.toml")
                self.assertEqual(expected, contents(self.results), f"{delay} s into {stage}")

    def test_ctrl_c_keeps_finished_runs_and_resumes_the_march(self) -> None:
        self.write("a.toml", CASE.replace("[150, 300]", "[150, 4000]"))
        expected = self.undisturbed()
        process = self.start("solve")
        self.await_file(process, "a/.subdiff/work/*refine1_n4000.checkpoint")
        process.send_signal(signal.SIGINT)
        self.assertEqual(130, process.wait())
        assert process.stderr is not None
        self.assertEqual("", process.stderr.read())
        finished = self.solutions()
        self.assertTrue(finished)
        self.assertIn("resuming after step", self.subdiff("run", "a.toml").stderr)
        self.assertEqual(expected, contents(self.results))
        self.assertLessEqual(finished.items(), self.solutions().items())

    def solutions(self) -> dict[Path, int]:
        return {file: file.stat().st_mtime_ns for file in self.results.glob("a/solutions/*.h5")}

    def test_write_that_fails_half_way_is_one_message(self) -> None:
        """A limit on the size of files fails a write as a full disk does, and needs no mount."""
        expected = self.undisturbed()
        # In blocks of 512 bytes: the bookkeeping, a mesh, a system, and a checkpoint.
        for blocks in (0, 40, 400, 1100):
            shutil.rmtree(self.results, ignore_errors=True)
            limited = f'ulimit -f {blocks}; exec "$0" run a.toml'
            failed = run("sh", "-c", limited, SUBDIFF, cwd=self.folder, env=OFTEN, status=1)
            complaints = [line for line in failed.stderr.splitlines() if not line.startswith("a: ")]
            self.assertEqual(1, len(complaints), failed.stderr)
            self.assertRegex(complaints[0], "^subdiff: cannot write results/a/.*File too large")
            self.assertEqual([], list(self.results.rglob("*-tmp")))
            self.subdiff("run", "a.toml")
            self.assertEqual(expected, contents(self.results))

    def test_commands_at_once_do_not_corrupt_the_folder(self) -> None:
        expected = self.undisturbed()
        first = self.start("mesh")
        self.subdiff("clean", "a.toml")
        self.assertEqual(0, first.wait())
        self.assertEqual({}, contents(self.results))
        second = self.start("mesh")
        self.subdiff("run", "a.toml")
        self.assertEqual(0, second.wait())
        self.assertEqual(expected, contents(self.results))
