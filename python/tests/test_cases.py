"""Cases and overrides made of Python's values."""

import datetime
from fractions import Fraction
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose

import subdiff
from scratch import ScratchTest, rod

ODD = ["=1+1", "'a", 'é, "q" \\t #', "a.b=c", "file", "settled", "😀 $(x)"]


class CaseTest(ScratchTest):
    def test_numpy_values_and_odd_names(self) -> None:
        case = rod(
            title="two\nlines, \"\"\" and \x7f",
            parameters={"rate": np.float32(0.5), "time_error": Fraction(1, 4), "κ": np.array(2)},
            mesh={"shape": np.str_("interval"), "cells": np.int64(64), "grading": None},
            equation={"alpha": 1, "initial": "rate * time_error * κ * 4 * sin(pi * x)"},
            time={"end": np.float64(0.1), "steps": np.array([40.0])},
            output={
                "times": np.linspace(0, 0.1, 3),
                "probes": {**{name: (0.5,) for name in ODD}, "mass": [0.5], 7: np.array([0.5])},
            },
        )
        set = {("output", "probes", name + " 2"): [0.5] for name in ODD}
        (run,) = subdiff.run(case, set, "-my results", name="a b.c").runs
        self.assertTrue(Path("-my results/a b.c/report.html").is_file())
        self.assertEqual({"parameter_rate": 0.5, "time_error": 0.25, "κ": 2}, run.parameters)
        probes = [*ODD, "probe_mass", "7", *(name + " 2" for name in ODD)]
        self.assertEqual(["t", *probes, "mass", "msd", "settled_"], list(run.curves))
        for name in probes:
            self.assertAlmostEqual(np.exp(-np.pi**2 / 10), run.curves[name][-1], delta=1e-3)
        self.assertEqual({0, 1}, {*run.curves["settled_"]})
        self.assertTrue(np.isnan(run.time_error))
        self.assertLess(run.space_error, 1e-3)
        assert_allclose(run.times, [0, 0.05, 0.1])

    def test_integer_beyond_64_bits(self) -> None:
        (run,) = subdiff.run(rod(parameters={"amount": 10**20})).runs
        self.assertEqual({"amount": 1e20}, run.parameters)

    def test_files_and_dates(self) -> None:
        Path("data").mkdir()
        Path("data/é \"x\".csv").write_text("time,level\n2024-01-01,0\n2024-01-11,10\n", "utf-8")
        origins = {
            "a": datetime.date(2024, 1, 2),
            "b": datetime.datetime(2024, 1, 3, 12),
            "c": np.datetime64("2024-01-05T00:00:00.000000000"),
        }
        case = rod(
            series={
                name: {"file": 'data/é "x".csv', "time_unit": "day", "origin": origin}
                for name, origin in origins.items()
            },
            boundary={"left": {"value": "a(t) + 10 * b(t) + 100 * c(t)"}},
            output={"probe_times": [0.1], "probes": {"left": [0]}},
        )
        (run,) = subdiff.run(case, {"series.a.file": 'data/é "x".csv'}).runs
        assert_allclose(run.curves["left"], [1.1 + 26 + 410])

        # Beside a case file, text is relative to that file, and a Path to the working folder.
        Path("results/unnamed.toml").rename("data/saved.toml")
        set = {"series.a.file": 'é "x".csv', "series.b.file": Path('data/é "x".csv')}
        (again,) = subdiff.run(Path("data/saved.toml"), set).runs
        assert_allclose(again.curves["left"], run.curves["left"])

    def test_nested_overrides_keep_the_other_keys_and_regions_their_order(self) -> None:
        regions = {name: {"where": "x > -1", "initial": len(name)} for name in ("zzz", "aa")}
        set = {"equation": {"alpha": 0.5}, "output.probes": {"other": [0.5]}}
        case = rod(region=regions, boundary={"default": {"flux": 0}})
        case["equation"]["injection"] = 10
        (run,) = subdiff.run(case, set).runs
        self.assertEqual(0.5, run.alpha)
        self.assertNotIn("centre", run.curves)
        assert_allclose(run.curves["other"], [2.5, 3], rtol=1e-5)

    def test_wrong_case_raises_subdiffs_message(self) -> None:
        with self.assertRaisesRegex(
            subdiff.CaseError, r"\Aresults/unnamed.toml:\d+: .*did you mean diffusivity"
        ):
            subdiff.run(rod(equation={"alpha": 1, "difusivity": 2}))
        for value in (np.inf, float("nan")):
            with self.assertRaisesRegex(subdiff.CaseError, "time.end"):
                subdiff.run(rod(), {"time.end": value})
        with self.assertRaisesRegex(subdiff.CaseError, "-a.toml: there is no such case file"):
            subdiff.run("-a.toml")

    def test_values_that_a_case_cannot_hold_are_named(self) -> None:
        masked = np.ma.masked_invalid([1, np.nan])
        for value in (None, 1j, {1, 2}, b"1", [None], np.timedelta64(1, "h"), masked, np.sin):
            with self.assertRaisesRegex(TypeError, r"\Atime.end: a case cannot hold"):
                subdiff.run(rod(), {"time.end": value})

    def test_users_case_file_is_not_overwritten_by_a_dict(self) -> None:
        Path("well.toml").write_text("mine")
        with self.assertRaisesRegex(subdiff.CaseError, "not ours to overwrite"):
            subdiff.run(rod(), results=".", name="well")
        self.assertEqual("mine", Path("well.toml").read_text())
