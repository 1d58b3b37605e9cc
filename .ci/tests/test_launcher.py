"""bin/subdiff and the top Makefile find what they need, or name what is missing."""

import os
import shlex
import shutil
from pathlib import Path

from support import ROOT, SUBDIFF, ScratchTest, run

LONG_MARCH = """
[mesh]
shape = "rectangle"
cells = 128

[equation]
alpha = 0.5
source = "x"

[time]
end = 1
steps = 6000
engine = "march"
"""


class LauncherTest(ScratchTest):
    def script(self, name: str, body: str) -> Path:
        file = self.write(name, f"#!/bin/sh\n{body}\n")
        file.chmod(0o755)
        return file

    def test_installed_layout_through_links_with_a_stale_archive(self) -> None:
        prefix = self.folder / "my prefix"
        (prefix / "bin").mkdir(parents=True)
        (prefix / "lib/subdiff").mkdir(parents=True)
        shutil.copy(SUBDIFF, prefix / "bin")
        for name in ("subdiff.jar", "subdiff.jsa"):
            shutil.copy(ROOT / "pipeline/target" / name, prefix / "lib/subdiff")
        (self.folder / "first").symlink_to("my prefix/bin/subdiff")
        (self.folder / "second").symlink_to(self.folder / "first")
        reply = run("./second", "--version", cwd=self.folder)
        self.assertRegex(reply.stdout, r"\Asubdiff [0-9.]+\n\Z")
        self.assertEqual("", reply.stderr)

    def test_old_or_missing_java_is_named(self) -> None:
        self.script("old/bin/java", "echo 'openjdk version \"1.8.0_402\"' >&2")
        old = self.subdiff("--version", env={"JAVA_HOME": str(self.folder / "old")}, status=1)
        self.assertIn("is Java 1.8.0_402, but Java 17 or later is needed", old.stderr)
        absent = {"JAVA_HOME": "", "PATH": str(self.folder)}
        self.assertIn("Java is missing", self.subdiff("--version", env=absent, status=1).stderr)

    def test_missing_build_tools_are_named(self) -> None:
        shutil.copy(ROOT / "Makefile", self.folder)
        shutil.copytree(
            ROOT / "pipeline", self.folder / "pipeline", ignore=shutil.ignore_patterns("target")
        )
        shutil.copytree(ROOT / "bench", self.folder / "bench")
        self.script("old/bin/javac", "echo javac 11.0.2")
        for settings, words in (
            ({"JAVA_HOME": str(self.folder)}, "building needs a JDK"),
            ({"JAVA_HOME": str(self.folder / "old")}, "building needs JDK 17 or later"),
            ({"MAVEN": "./absent"}, "building needs Apache Maven"),
        ):
            reply = run("make", cwd=self.folder, env=settings, status=2)
            self.assertIn(words, reply.stderr)
            self.assertEqual("", reply.stdout)
        self.assertIn("make paper", run("make", "help", cwd=self.folder).stdout)

    def test_heap_is_honoured_and_checked(self) -> None:
        self.write("a.toml", LONG_MARCH.replace("128", "1500"))
        small = self.subdiff("run", "a.toml", env={"SUBDIFF_HEAP": "48m"}, status=2)
        self.assertIn("raise the heap with SUBDIFF_HEAP=", small.stderr)
        wrong = self.subdiff("--version", env={"SUBDIFF_HEAP": "8"}, status=2)
        self.assertIn("such as 8g", wrong.stderr)

    def test_default_case_and_a_second_make(self) -> None:
        results = f"RESULTS={self.folder}"
        first = run("make", results, cwd=ROOT)
        self.assertIn(f"{self.folder}/default/report.html", first.stdout)
        run("make", "-q", results, cwd=ROOT)
        second = run("make", results, cwd=ROOT)
        self.assertEqual((first.stdout, ""), (second.stdout, second.stderr))
        run("make", "clean", results, cwd=ROOT)
        self.assertEqual([], os.listdir(self.folder))

    def test_progress_bar_appears_on_a_terminal(self) -> None:
        self.write("a.toml", LONG_MARCH)
        command = f"{shlex.quote(str(SUBDIFF))} run a.toml"
        shown = run("script", "-qec", command, os.devnull, cwd=self.folder, env={"TERM": "xterm"})
        self.assertRegex(shown.stdout, r"solve +[0-9]+% \[=* *\]")
        self.assertNotIn("WARNING", shown.stdout)
