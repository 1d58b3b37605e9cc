"""What `run` and `load` give back."""

import pickle
import shutil
import subprocess
from pathlib import Path
from unittest import mock

import h5py
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import subdiff
from scratch import ScratchTest, rod

RELEASE_1 = Path(__file__).parents[2] / "pipeline/src/test/resources/format-1/results"
DECAY = np.exp(-np.pi**2 * np.array([0.05, 0.1]))


class ResultTest(ScratchTest):
    def test_runs_of_a_sweep_are_chosen_by_their_values(self) -> None:
        case = rod(parameters={"K": np.linspace(0.1, 0.5, 5)[2:4].tolist() + [1]})
        result = subdiff.run(case, {"equation.diffusivity": "K", "mesh.refine": range(2)})
        self.assertEqual([0, 1], [run.refine for run in result.select(K=0.3, scheme="exact")])
        run = result.run(K=1, refine=1)
        assert_allclose(run.curves["centre"], DECAY, rtol=1e-3)
        assert_allclose(run.field(), DECAY[1] * np.sin(np.pi * run.mesh.points[:, 0]), atol=1e-4)
        self.assertEqual((128, 2), run.mesh.cells.shape)
        assert_array_equal(run.mesh.points[run.mesh.boundaries["right"]], [[[1]]])
        self.assertIsNone(result.fit)
        assert_array_equal(run.field(0), pickle.loads(pickle.dumps(run)).field(-1))
        self.assertRaisesRegex(LookupError, "2 runs have", result.run, K=1)
        self.assertRaisesRegex(LookupError, "0 runs have.*K0.4", result.run, K=2)
        self.assertRaisesRegex(ValueError, "have no k; .* K", result.select, k=1)
        self.assertRaisesRegex(IndexError, "has 1", run.field, 1)
        self.assertRaisesRegex(TypeError, "an index", run.field, 0.1)

        narrowed = subdiff.run(case, {"equation.diffusivity": "K", "parameters.K": 1})
        self.assertEqual(6, len(list(result.folder.glob("solutions/*.h5"))))
        self.assertEqual(["exact_alpha1_K1"], [run.name for run in narrowed.runs])

    def test_empty_cells_and_a_case_without_curves(self) -> None:
        case = rod(equation={"initial": "sin(pi * x)"}, derivative={"a": {"order": 1}}, output=None)
        (run,) = subdiff.run(case).runs
        self.assertTrue(np.isnan(run.alpha))
        self.assertEqual({}, run.curves)
        self.assertAlmostEqual(DECAY[1], run.field().max(), delta=1e-3)

    def test_each_member_of_a_sweep_has_its_fit(self) -> None:
        times = np.linspace(0.01, 0.1, 10)
        np.savetxt("centre.csv", np.c_[times, 6 * np.exp(-np.pi**2 * times)], delimiter=",")
        curve = {"file": "centre.csv", "model": "scale * gain * centre"}
        case = rod(
            parameters={"scale": 1, "gain": [2, 3]},
            fit={"vary": {"scale": [0.1, 10]}, "curve": {"data": curve}},
        )
        result = subdiff.run(case)
        self.assertRaisesRegex(ValueError, "its own fit", lambda: result.fit)
        for gain in (2, 3):
            run = result.run(gain=gain)
            assert run.fit is not None
            self.assertAlmostEqual(6 / gain, run.fit.values["scale"], delta=1e-2)
            self.assertEqual(run.parameters["scale"], run.fit.values["scale"])
            lower, upper = run.fit.intervals["scale"]
            self.assertTrue(lower < run.fit.values["scale"] < upper)
            assert_allclose(run.fit.covariance, [[run.fit.standard_errors["scale"] ** 2]])
            assert_allclose(run.fit.curves["data"]["t"], times)
            self.assertEqual(10, run.fit.quality["points"])

        # A new fit beside old solutions.
        command = ["subdiff", "fit", "results/unnamed.toml", "--set=parameters.gain=4"]
        subprocess.run(command, check=True, capture_output=True)
        with self.assertRaisesRegex(subdiff.ResultError, "fit.h5 has been replaced"):
            subdiff.load(result.folder)

        drawn = subdiff.run(case, {"parameters.gain": 6, "fit": {"vary": {}}}).fit
        assert drawn is not None
        self.assertEqual({}, drawn.values)
        assert_allclose(drawn.curves["data"]["model"], drawn.curves["data"]["measured"], rtol=1e-3)
        self.assertIsNone(subdiff.run(rod()).fit)

    def test_run_that_stops_is_kept_with_the_others(self) -> None:
        case = rod(parameters={"c": [0, 20]}, boundary={"default": {"flux": 0}})
        set = {"equation.initial": 1, "equation.source": "c * u^2", "time.tolerance": 1e-3}
        times = {"output.times": [0.025], "output.probe_times": [0.025, 0.1]}
        with self.assertRaisesRegex(subdiff.StoppedError, "c20") as caught:
            subdiff.run(case, set | times)
        with self.assertWarnsRegex(subdiff.SubdiffWarning, "c20"):
            loaded = subdiff.load("results/unnamed")
        for result in (pickle.loads(pickle.dumps(caught.exception)).result, loaded):
            self.assertEqual([False, True], [run.stopped for run in result.runs])
            assert_allclose(result.run(c=0).curves["centre"], [1, 1])
            self.assertEqual([0.025], result.run(c=20).times.tolist())
            assert_allclose(result.run(c=20).field(), 2, rtol=1e-2)

        (run,) = subdiff.run(case, set | {"parameters.c": 0}).runs
        self.assertFalse(run.stopped or Path("results/unnamed/runs.stopped.csv").exists())

    def test_warnings_outlast_the_run_that_gave_them(self) -> None:
        fast = {"equation.velocity": [1000]}
        for obtain in (
            lambda: subdiff.run(rod(), fast | {"time.steps": 20}),
            lambda: subdiff.run(rod(), fast | {"time.steps": 20}),
            lambda: subdiff.load("results/unnamed"),
        ):
            with self.assertWarnsRegex(subdiff.SubdiffWarning, "Peclet") as caught:
                result = obtain()
            self.assertEqual(__file__, caught.filename)
            self.assertIn(str(caught.warning), result.warnings)
        self.assertEqual([], subdiff.run(rod()).warnings)

    def test_later_run_never_changes_an_earlier_result(self) -> None:
        small = subdiff.run(rod())
        with mock.patch("subdiff._folder.MOST_KEPT_BYTES", 0):
            (large,) = subdiff.load(small.folder).runs
        assert_array_equal(small.runs[0].field(), large.field())
        tables = {file: file.read_bytes() for file in small.folder.glob("*.csv")}

        subdiff.run(rod(), {"mesh.max": 2})
        self.assertAlmostEqual(DECAY[1], small.runs[0].field().max(), delta=1e-3)
        self.assertEqual(1, small.runs[0].mesh.points.max())
        assert_allclose(large.curves["centre"], DECAY, rtol=1e-3)
        self.assertRaisesRegex(subdiff.ResultError, "has been replaced", large.field)
        self.assertRaisesRegex(subdiff.ResultError, "has been replaced", lambda: large.mesh.points)

        # As a kill leaves it: new solutions under the old tables.
        for file, content in tables.items():
            file.write_bytes(content)
        self.assertRaisesRegex(subdiff.ResultError, "has been replaced", subdiff.load, small.folder)

    def test_results_of_release_1(self) -> None:
        for folder in RELEASE_1.iterdir():
            for run in subdiff.load(folder).runs:
                self.assertEqual(len(run.mesh.points), len(run.field()))
        run = subdiff.load(RELEASE_1 / "plate").run(mu=-0.5)
        self.assertEqual({"mu": -0.5, "K": 0.1}, run.parameters)
        self.assertEqual(2.3771931500480123, run.curves['é, "q"'][1])
        self.assertTrue(np.isnan(run.time_error))
        self.assertIn("red clay", run.mesh.regions)
        self.assertIn("12", run.mesh.boundaries)

        shutil.copytree(RELEASE_1 / "plate", "plate")
        with open("plate/.subdiff/solve.ledger", "a", encoding="utf-8") as ledger:
            ledger.write("warning a thin layer\n")
        self.assertEqual(["a thin layer"], subdiff.load("plate").warnings)

    def test_folders_that_cannot_be_loaded_say_why(self) -> None:
        def refused(folder: str, words: str) -> None:
            self.assertRaisesRegex(subdiff.ResultError, words, subdiff.load, folder)

        shutil.copytree(RELEASE_1 / "plate", "results/plate")
        refused("absent", "holds no solved runs")
        refused("results", "name the folder of one case: .*results/plate")
        with h5py.File("results/plate/mesh.h5", "r+") as file:
            file.attrs["format_version"] = 2
        refused("results/plate", "mesh.h5 has a newer format")
        Path("results/plate/mesh.h5").write_bytes(b"cut")
        refused("results/plate", "cannot read .*mesh.h5")
        Path("results/plate/mesh.h5").unlink()
        refused("results/plate", "cannot read .*mesh.h5")
