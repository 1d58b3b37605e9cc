"""What the module's tests share. They need `subdiff` on the path, and the module installed."""

import contextlib
import tempfile
import unittest
import warnings
from pathlib import Path
from typing import Any

import subdiff


def rod(**tables: Any) -> dict[str, Any]:
    """At alpha = 1, its centre decays as exp(-pi^2 t)."""
    return {
        "mesh": {"shape": "interval", "cells": 64},
        "equation": {"alpha": 1, "initial": "sin(pi * x)"},
        "time": {"end": 0.1},
        "output": {"probe_times": [0.05, 0.1], "probes": {"centre": [0.5]}},
        **tables,
    }


class ScratchTest(unittest.TestCase):
    """Runs each test in an empty folder."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="subdiff-")))
        self.enterContext(contextlib.chdir(self.folder))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", subdiff.SubdiffWarning)
