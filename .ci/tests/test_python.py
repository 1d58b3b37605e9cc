"""pip installs the Python module, and its tests pass outside the checkout."""

from support import ROOT, ScratchTest, install_module, run


class PythonTest(ScratchTest):
    def test_module_from_the_checkout_passes_its_tests(self) -> None:
        variables = install_module(ROOT / "python", self.folder / "venv")
        tests = ("unittest", "discover", "--start-directory", ROOT / "python/tests")
        done = run("python3", "-m", *tests, cwd=self.folder, env=variables)
        self.assertRegex(done.stderr, r"Ran [1-9]\d* tests")

    def test_module_installs_from_a_git_url(self) -> None:
        install_module(f"git+{ROOT.as_uri()}#subdirectory=python", self.folder / "venv")
        self.assertEqual(1, len(list(self.folder.glob("venv/lib/*/*/subdiff/py.typed"))))
