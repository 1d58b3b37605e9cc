"""Sweeps on a real Slurm, from a user's own Makefile."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
from collections.abc import Iterator

from cluster import NODES, Cluster, two_nodes, wait_for
from support import ROOT, ScratchTest, contents, environment, run

# The longest run takes some seconds, and has shard 1 to itself.
SWEEP = """
[mesh]
shape = "rectangle"
cells = 64

[equation]
alpha = 0.5
source = "t^-0.5 * x"

[time]
end = 1
steps = [10, 20, 40, 80, 16000]
engine = "march"
"""
SHORT = "SET=time.steps=[10,20,40]"
JAVA = '#!/bin/sh\necho "our java: $SUBDIFF_HEAP, $OTHER" >&2\nexec "{}" "$@"\n'


class SlurmTest(ScratchTest):
    cluster: Cluster

    @classmethod
    def setUpClass(cls) -> None:
        cls.cluster = cls.enterClassContext(two_nodes())

    def setUp(self) -> None:
        super().setUp()
        self.addCleanup(self.cluster.cancel_all)
        self.write("a.toml", SWEEP)
        self.write("Makefile", f"CASE = a.toml\ninclude {ROOT}/pipeline/subdiff.mk\n")
        self.results = self.folder / "results/a"

    def make(self, *arguments: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        command = ("make", "CLUSTER=slurm", "JOBS=3", *arguments)
        return run(*command, cwd=self.folder, env=self.cluster.variables, status=status)

    @contextlib.contextmanager
    def marching(self, *arguments: str) -> Iterator["subprocess.Popen[str]"]:
        """A make whose longest run is under way."""
        with subprocess.Popen(
            ("make", "CLUSTER=slurm", "JOBS=3", *arguments),
            cwd=self.folder,
            env=environment({**self.cluster.variables, "SUBDIFF_CHECKPOINT_SECONDS": "0.1"}),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as make:
            try:
                wait_for("a checkpoint", lambda: any(self.results.glob(".subdiff/work/*n16000*")))
                yield make
            finally:
                if make.poll() is None:
                    os.killpg(make.pid, signal.SIGTERM)

    def logs(self) -> dict[str, str]:
        return {log.name: log.read_text("utf-8") for log in self.results.glob("slurm/*")}

    def assert_equals_local_run(self, results: str, *arguments: str) -> None:
        self.make("CLUSTER=local", "RESULTS=local", *arguments)
        ours = contents(self.folder / results / "a")
        self.assertIn("convergence.csv", ours)
        ours = {name: digest for name, digest in ours.items() if "slurm" not in name}
        self.assertEqual(contents(self.folder / "local/a"), ours)

    def test_daemons_listen_on_loopback_alone(self) -> None:
        expected = {f"127.0.0.1:{port}" for port in self.cluster.ports}
        self.assertEqual(expected, self.cluster.listening())

    def test_cancelled_shard_is_reported_and_resumed_alone(self) -> None:
        with self.marching("SBATCH_FLAGS=--time=10 --comment='two words'") as make:
            (first,) = (job for job in self.cluster.jobs() if job.endswith("_1"))
            options = self.cluster.ask("squeue", "--noheader", f"--jobs={first}", "--format=%l %k")
            self.cluster.ask("scancel", first)
            complaint = make.communicate(timeout=300)[1]
        self.assertEqual(["10:00", "two", "words"], options)
        self.assertEqual(2, make.returncode, complaint)
        self.assertIn("shard 1 of 3 failed or was cancelled", complaint)
        self.assertRegex(complaint, r"results/a/slurm/shard-1.log\n(    .*\n)*    .*CANCELLED")
        self.assertFalse((self.results / "convergence.csv").exists())
        nodes = re.findall(r"^Job \S+ on (\w+)$", "".join(self.logs().values()), re.MULTILINE)
        self.assertEqual(set(NODES), set(nodes))
        kept = {file: file.stat().st_mtime_ns for file in self.results.glob("solutions/*.h5")}
        self.assertEqual(4, len(kept))

        resumed = self.make()
        self.assertRegex(resumed.stderr, r"waiting for Slurm job \d+, shard 1 of 3\n")
        self.assertIn("results/a/report.html", resumed.stdout)
        self.assertEqual(["shard-1.log"], list(self.logs()))
        self.assertEqual(kept, {file: file.stat().st_mtime_ns for file in kept})
        self.assert_equals_local_run("results")
        self.assertEqual("", self.make().stderr)
        self.make("clean")
        self.assertFalse(self.results.exists())

    def test_ctrl_c_cancels_the_array(self) -> None:
        with self.marching("SET=time.steps=[10,20,16000000]") as make:
            os.killpg(make.pid, signal.SIGINT)
            said = make.communicate(timeout=300)[1]
        self.assertIn("cancelling job", said)
        wait_for("an empty queue", lambda: not self.cluster.jobs(), seconds=60)
        self.assertIn("CANCELLED", self.logs()["shard-1.log"])

    def test_odd_text_reaches_the_shards_unchanged(self) -> None:
        results = "it's 100%a $(touch x) `é`"
        overrides = SHORT + " title=\"$(touch x) 'q'\" equation.source=\"x * (y < 0.5)\""
        self.make(f"RESULTS={results}", overrides, "THREADS=2", "JOBS=2")
        self.assert_equals_local_run(results, overrides)
        self.assertIn("shard 2/2", (self.folder / results / "a/slurm/shard-2.log").read_text())
        self.assertEqual([], list(self.folder.rglob("x")))

    def test_shard_that_fails_is_quoted(self) -> None:
        overrides = ("--set=time.engine=direct", "--set=time.steps=[10, 20, 100000]")
        variables = {**self.cluster.variables, "SUBDIFF_HEAP": "256m"}
        failed = self.subdiff("slurm", "a.toml", "--jobs=2", *overrides, env=variables, status=2)
        self.assertRegex(failed.stderr, r"shard-1.log\n(    .*\n)*    .*the history of 100000")
        self.assertNotIn("shard-2.log", failed.stderr)

    def test_shards_find_java_where_slurm_exports_nothing(self) -> None:
        java = self.write("it's java/bin/java", JAVA.format(shutil.which("java")))
        java.chmod(0o755)
        site = {"SBATCH_EXPORT": "NONE", "JAVA_HOME": str(java.parents[1]), "SUBDIFF_HEAP": "300m"}
        variables = {**self.cluster.variables, **site, "OTHER": "exported"}
        for flags, seen in (("", "300m, "), ("--export=SUBDIFF_HEAP=400m,OTHER", "400m, exported")):
            self.subdiff("clean")
            arguments = ("--jobs=1", "--set=time.steps=10", f"--sbatch-flags={flags}")
            self.subdiff("slurm", "a.toml", *arguments, env=variables)
            self.assertIn(f"our java: {seen}\n", self.logs()["shard-1.log"])

    def test_refusal_by_sbatch_is_passed_on(self) -> None:
        refused = self.make(SHORT, "SBATCH_FLAGS=--partition=absent", status=2)
        self.assertRegex(refused.stderr, r"sbatch submitted nothing.*\n.*invalid partition")

    def test_wrong_variables_are_named(self) -> None:
        for setting, words in (
            ("CLUSTER=pbs", "CLUSTER is 'pbs', but must be slurm or local"),
            ("JOBS=", "as in JOBS=8"),
            ("JOBS=0", "JOBS (--jobs) is '0', but must be a whole number from 1"),
            ("RESULTS=back\\slash", "holds a backslash"),
            ("SBATCH_FLAGS=--output=mine.log", "holds --output=mine.log"),
            ("SBATCH_FLAGS=--out=mine.log", "holds --out=mine.log"),
        ):
            self.assertIn(words, self.make(SHORT, setting, status=2).stderr)
        self.assertEqual({}, self.logs())

    def test_local_is_the_default_whatever_the_site_calls_itself(self) -> None:
        site = {**self.cluster.variables, "CLUSTER": "bigiron"}
        run("make", SHORT, "JOBS=3", cwd=self.folder, env=site)
        self.assertTrue((self.results / "report.html").exists())
        self.assertEqual({}, self.logs())
