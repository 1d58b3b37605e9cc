"""Other programs read our artifacts, whatever their size and wherever they were written."""

import csv
import math
import re
import sys

import h5py

from support import ROOT, ScratchTest, contents, run

# With alpha = 1, this mode of the unit square decays as exp(-2 pi^2 t).
MODE = """
[mesh]
shape = "rectangle"
cells = 16
refine = [0, 1]

[equation]
alpha = 1
initial = "sin(pi * x) * sin(pi * y)"

[time]
end = 0.05
steps = [20, 40]

[output]
times = [0.025]
probes."İçi, =1+1" = [0.5, 0.5]

[analysis]
against = "exact-in-time"
"""
EIGENVALUE = 2 * math.pi**2


class ArtifactTest(ScratchTest):
    def test_h5dump_and_h5py_open_every_artifact(self) -> None:
        self.write("mode.toml", MODE)
        others = [ROOT / "pipeline/training/line.toml", ROOT / "data/aquifer/aquifer.toml"]
        self.subdiff("run", "mode.toml", *others)
        kinds = set()
        for path in (self.folder / "results").rglob("*.h5"):
            self.assertEqual("", run("h5dump", path).stderr)
            with h5py.File(path) as file:
                file.visititems(self.assert_readable)
                self.assertEqual(1, file.attrs["format_version"])
                self.assertRegex(file.attrs["fingerprint"].decode(), "^[0-9a-f]{16}$")
                kinds.add(file.attrs["kind"].decode())
        self.assertEqual({"mesh", "system", "solution"}, kinds)

    def assert_readable(self, name: str, node: h5py.Dataset | h5py.Group) -> None:
        if isinstance(node, h5py.Dataset):
            self.assertEqual(node.shape, node[...].shape, name)

    def test_fingerprints_and_probes_tie_the_files_together(self) -> None:
        self.subdiff("run", self.write("mode.toml", MODE))
        folder = self.folder / "results/mode"
        probes = list(csv.reader((folder / "probes.csv").read_text("utf-8").splitlines()))
        self.assertEqual(["run", "t", "İçi, =1+1", "mass", "msd", "settled"], probes[0])
        for row in csv.DictReader((folder / "runs.csv").read_text().splitlines()):
            solution = self.enterContext(h5py.File(folder / row["solution"]))
            for role in ("mesh", "system"):
                source = self.enterContext(h5py.File(folder / row[role]))
                self.assertEqual(source.attrs["fingerprint"], solution.attrs[f"{role}_fingerprint"])
            readings = [list(map(float, line[1:])) for line in probes if line[0] == row["run"]]
            self.assertEqual(int(row["steps"]) + 1, len(readings))
            self.assertEqual(solution["probes/values"][:].tolist(), [r[:-1] for r in readings])
            self.assertEqual(solution["probes/settled"][:].tolist(), [r[-1] for r in readings])

    def test_edits_with_h5py_are_noticed(self) -> None:
        self.subdiff("run", self.write("mode.toml", MODE))
        expected = contents(self.folder / "results")
        path = self.folder / "results/mode/system.h5"
        with h5py.File(path, "r+") as file:
            file["mass/data"][0] *= 2
        self.assertIn("system.h5 is damaged or was edited", self.subdiff("run", "mode.toml").stderr)
        self.assertEqual(expected, contents(self.folder / "results"))
        with h5py.File(path, "r+") as file:
            file.attrs["format_version"] = 2
            file["later"] = [1.5]
        newer = contents(self.folder / "results")
        for command in ("run", "assemble", "clean"):
            self.assertIn("format version 2", self.subdiff(command, "mode.toml", status=2).stderr)
        self.assertEqual(newer, contents(self.folder / "results"))

    def test_recipe_of_the_manual(self) -> None:
        self.subdiff("run", self.write("well.toml", MODE))
        page = (ROOT / "docs/artifacts.md").read_text("utf-8")
        (recipe,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
        lowest = run(sys.executable, "-c", recipe, cwd=self.folder)
        self.assertAlmostEqual(1, float(lowest.stdout) / EIGENVALUE, delta=0.012)

    def test_output_beyond_the_heap_and_two_gigabytes(self) -> None:
        snapshots = 4200
        times = [round(0.05 * (index + 1) / snapshots, 7) for index in range(snapshots - 1)]
        case = MODE[: MODE.index("[output]")].replace("16\nrefine = [0, 1]", "256")
        case = case.replace("[20, 40]", '100\nengine = "march"') + f"[output]\ntimes = {times}\n"
        self.subdiff("run", self.write("big.toml", case), env={"SUBDIFF_HEAP": "320m"})
        (path,) = self.folder.glob("results/big/solutions/*.h5")
        self.assertGreater(path.stat().st_size, 2**31)
        with h5py.File(path) as file:
            self.assertEqual(snapshots, len(file["u"]))
            for index in range(999, snapshots, 400):
                exact = math.exp(-EIGENVALUE * file["times"][index])
                self.assertAlmostEqual(exact, file[f"u/{index}"][:].max(), delta=3e-4)
        self.assertFalse((self.folder / "results/big/.subdiff/work").exists())
        self.assertNotIn("will run", self.subdiff("status", "big.toml").stdout)

    def test_bytes_do_not_depend_on_locale_time_zone_or_threads(self) -> None:
        self.write("Işık.toml", MODE)
        plain = self.subdiff("run", "Işık.toml", env={"LC_ALL": "C", "TZ": "UTC"})
        self.assertIn("Işık", plain.stdout)
        expected = contents(self.folder / "results")
        for language, country, zone, threads in (
            ("de", "DE", "Europe/Berlin", "1"),
            ("tr", "TR", "Asia/Kathmandu", "5"),
        ):
            self.subdiff("clean")
            settings = {
                "LC_ALL": f"{language}_{country}.UTF-8",
                "TZ": zone,
                # Java takes these even where the system lacks the locale.
                "SUBDIFF_JAVA_OPTIONS": f"-Duser.language={language} -Duser.country={country}",
            }
            reply = self.subdiff("run", "Işık.toml", "--threads", threads, env=settings)
            self.assertEqual(plain.stdout, reply.stdout)
            self.assertEqual(expected, contents(self.folder / "results"))
