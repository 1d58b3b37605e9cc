"""An installation works on its own: from a clone that is then deleted, and from the tarball."""

import re
import shutil
import stat
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

import links
from support import ROOT, ScratchTest, contents, install_module, run


class InstallTest(ScratchTest):
    shared: Path

    @classmethod
    def setUpClass(cls) -> None:
        """Makes every product from a clone of the last commit, and deletes the clone."""
        cls.shared = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="subdiff-")))
        clone = cls.shared / "my clone"
        run("git", "clone", "--quiet", ROOT.as_uri(), clone)
        run("make", "install", f"PREFIX={cls.shared}/my programs", cwd=clone)
        run("make", "install", f"DESTDIR={cls.shared}/stage", "PREFIX=/opt/x", cwd=clone)
        tarball = run("make", "dist", cwd=clone).stdout.strip()
        shutil.copy(clone / tarball, cls.shared / "subdiff.tar.gz")
        run("mvn", "-B", "-q", "-Dmaven.test.skip", "--projects=stages", "verify", cwd=clone)
        for kind in ("sources", "javadoc"):
            (jar,) = clone.glob(f"stages/target/*-{kind}.jar")
            shutil.copy(jar, cls.shared / f"{kind}.jar")
        shutil.rmtree(clone)

    def assert_first_case_runs(self, prefix: Path, env: Mapping[str, str] | None = None) -> None:
        work = self.folder / "my work"
        work.mkdir()
        run(prefix / "bin/subdiff", "init", ".", cwd=work, env=env)
        printed = run("make", cwd=work, env=env).stdout
        self.assertNotIn("[warning]", printed)
        report = work / printed.splitlines()[-1].removeprefix("Report: ")
        self.assertIn("<svg", report.read_text("utf-8"))

    def test_installed_from_a_deleted_clone(self) -> None:
        self.assert_first_case_runs(self.shared / "my programs")

    def test_installation_holds_its_data_and_writes_nothing_there(self) -> None:
        prefix = self.shared / "my programs"
        before = contents(prefix)
        run(prefix / "bin/subdiff", "paper", "--results", "my results", cwd=self.folder)
        self.assertTrue((self.folder / "my results/paper.html").is_file())
        aquifer = prefix / "lib/subdiff/data/aquifer/aquifer.toml"
        run(prefix / "bin/subdiff", "mesh", aquifer, cwd=self.folder)
        self.assertEqual(before, contents(prefix))

    def test_class_archive_of_a_moved_installation_is_harmless_and_can_be_renewed(self) -> None:
        prefix = shutil.copytree(self.shared / "my programs", self.folder / "moved")
        self.assertTrue((prefix / "lib/subdiff/subdiff.jsa").is_file())
        moved = run("bin/subdiff", "--version", cwd=prefix)
        self.assertRegex(moved.stdout + moved.stderr, r"\Asubdiff [0-9.]+\n\Z")
        run("lib/subdiff/archive.sh", "bin/subdiff", "lib/subdiff", cwd=prefix)
        logging = {"SUBDIFF_JAVA_OPTIONS": "-Xlog:class+load"}
        loaded = run("bin/subdiff", "--version", cwd=prefix, env=logging).stdout
        source = re.findall(r"subdiff.command.Main source: (.*)", loaded)
        self.assertEqual(["shared objects file"], source)

    def test_staged_installation_works_where_it_is_moved_to(self) -> None:
        staged = contents(self.shared / "stage")
        self.assertEqual([], [name for name in staged if not name.startswith("opt/x/")])
        self.assertNotIn("opt/x/lib/subdiff/subdiff.jsa", staged)
        shutil.copytree(self.shared / "stage/opt/x", self.folder / "final")
        self.assert_first_case_runs(self.folder / "final")

    def test_tarball_needs_only_a_java_runtime(self) -> None:
        unpacked = self.folder / "un packed"
        unpacked.mkdir()
        run("tar", "-xzf", self.shared / "subdiff.tar.gz", cwd=unpacked)
        (prefix,) = unpacked.iterdir()
        self.assertRegex(prefix.name, r"\Asubdiff-[0-9.]+\Z")
        self.assertTrue(all(file.stat().st_mode & stat.S_IROTH for file in prefix.rglob("*")))
        runtime = self.folder / "runtime"
        run("jlink", "--add-modules=java.se", f"--output={runtime}")
        self.assert_first_case_runs(prefix, {"JAVA_HOME": str(runtime), "MAVEN": "false"})

    def test_installation_and_tarball_hold_the_whole_manual_and_the_python_module(self) -> None:
        run("tar", "-xzf", self.shared / "subdiff.tar.gz", cwd=self.folder)
        (unpacked,) = self.folder.iterdir()
        for index, prefix in enumerate((self.shared / "my programs", unpacked)):
            before = contents(prefix)
            install_module(prefix / "lib/subdiff/python", self.folder / f"venv{index}")
            self.assertEqual(before, contents(prefix))
            self.assertIn("share/doc/subdiff/CITATION.cff", before)
            self.assertIn("share/doc/subdiff/docs/tutorial.md", before)
            self.assertEqual([], links.broken(prefix.rglob("*.md"), prefix))

    def test_each_library_has_its_notice(self) -> None:
        prefix = self.shared / "my programs"
        with zipfile.ZipFile(prefix / "lib/subdiff/subdiff.jar") as jar:
            names = jar.namelist()
        pattern = r"^META-INF/maven/(?!subdiff/)[^/]+/([^/]+)/pom.xml$"
        libraries = set(re.findall(pattern, "\n".join(names), re.MULTILINE))
        self.assertIn("commons-math3", libraries)
        manual = prefix / "share/doc/subdiff"
        named = re.findall(r"[\w-]+", (manual / "THIRD-PARTY.txt").read_text("utf-8"))
        self.assertEqual(set(), libraries - set(named))
        self.assertIn("Apache License", (manual / "third-party/LICENSE.txt").read_text("utf-8"))
        notices = "".join(file.read_text("utf-8") for file in manual.glob("third-party/NOTICE*"))
        for library in ("Commons Math", "Commons Numbers", "Compress LZF"):
            self.assertIn(library, notices)

    def test_library_has_sources_and_the_javadoc_of_its_api(self) -> None:
        with zipfile.ZipFile(self.shared / "sources.jar") as jar:
            self.assertIn("subdiff/api/Subdiffusion.java", jar.namelist())
        with zipfile.ZipFile(self.shared / "javadoc.jar") as jar:
            pages = [name for name in jar.namelist() if re.match(r"subdiff/.*\.html", name)]
        self.assertIn("subdiff/api/Subdiffusion.html", pages)
        self.assertEqual({"api"}, {page.split("/")[1] for page in pages})

    def test_unfit_prefix_is_named(self) -> None:
        blocked = self.write("file", "")
        for prefix, words in (
            (ROOT, "PREFIX is the source folder itself"),
            (self.folder / "a:b", "holds a colon"),
            (blocked, f"cannot write in {blocked}/lib/subdiff"),
        ):
            refused = run("make", "install", f"PREFIX={prefix}", cwd=ROOT, status=2)
            self.assertIn(words, refused.stderr)

    def test_help_lists_the_targets_and_fuzzing_ends(self) -> None:
        listed = run("make", "help", cwd=ROOT).stdout
        for words in ("make install", "make dist", "make fuzz", "CLUSTER=slurm", "SBATCH_FLAGS"):
            self.assertIn(words, listed)
        fuzzed = run("make", "fuzz", "FUZZ_SECONDS=5", "FUZZ_SEED=7", cwd=ROOT).stdout
        self.assertRegex(fuzzed, r"[1-9]\d* inputs from seed 7")
