"""Reports work in a real browser: headless Chromium, kept off the network."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.select import Select

from support import SUBDIFF, run

HOSTILE = "</script><script>document.title=1</script> & =1+1 $(x) \"a\" <!--"
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
RECTANGLE = 'shape = "rectangle"\ncells = 8\n'
# The mesh, a probe, alpha and the steps.
CASES = {
    "interval": ('shape = "interval"\ncells = 40\nmax = 2e-9', "[1e-9]", "0.5", "16"),
    "site": (RECTANGLE + "min = [5e5, 5.4e6]\nmax = [5.01e5, 5400100]", "[5e5, 5.4e6]", "1", "16"),
    "column": (RECTANGLE + "min = [5.4e6, 0]\nmax = [5400000.1, 1]", "[5.4e6, 0.5]", "1", "16"),
    "box": ('shape = "box"\ncells = 5', "[0.5, 0.5, 0.5]", "0.5", "16"),
    "sweep": (RECTANGLE, "[0.5, 0.5]", "[0.2, 0.5, 0.8]", "[8, 16, 32]"),
}

# The pairs of texts in one visible figure that overlap, and the texts that leave their figure.
CLASHES = """
const clashes = [];
for (const svg of document.querySelectorAll("svg")) {
  const figure = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].filter((t) => !t.closest("[aria-hidden]"));
  const boxes = figure.width ? texts.map((text) => text.getBoundingClientRect()) : [];
  boxes.forEach((a, i) => {
    if (Math.max(figure.left - a.left, a.right - figure.right,
                 figure.top - a.top, a.bottom - figure.bottom) > 1) {
      clashes.push([texts[i].textContent]);
    }
    boxes.slice(0, i).forEach((b, j) => {
      if (Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 2) {
        clashes.push([texts[i].textContent, texts[j].textContent]);
      }
    });
  });
}
return clashes;
"""


def case_text(mesh: str, probe: str, alpha: str, steps: str) -> str:
    return f"""title = '{HOSTILE}'
[mesh]\n{mesh}
[equation]\nalpha = {alpha}\nsource = "1 + t"
[time]\nend = 1\nsteps = {steps}
[output]\ntimes = [0.25, 0.5]
[output.probes]\n'{HOSTILE}' = {probe}
"""


def program(*names: str) -> str:
    for name in names:
        if path := shutil.which(name):
            return path
    raise FileNotFoundError(f"{names[0]} is not on PATH")


def start_browser(profile: Path) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium", "chromium-browser", "google-chrome")
    for flag in [*FLAGS, f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(program("chromedriver")), options=options)


class ReportTest(unittest.TestCase):
    results: Path
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        for name, settings in CASES.items():
            (folder / f"{name}.toml").write_text(case_text(*settings), encoding="utf-8")
        cases = [f"{name}.toml" for name in CASES]
        run(SUBDIFF, "run", *cases, cwd=folder)
        cls.results = folder / "results"
        cls.browser = start_browser(folder / "profile")
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, case: str, width: int = 1300) -> None:
        self.browser.set_window_size(width, 900)
        self.browser.get((self.results / case / "report.html").as_uri())

    def visible(self, selector: str) -> WebElement:
        found = self.browser.find_elements(By.CSS_SELECTOR, selector)
        return next(element for element in found if element.is_displayed())

    def picture(self) -> bytes:
        return self.visible(".snapshot svg").screenshot_as_png

    def test_the_slider_changes_the_picture(self) -> None:
        for case in CASES:
            with self.subTest(case=case):
                self.open(case)
                self.assertIn("t = 1:", self.visible("output").text)
                last = self.picture()
                self.visible("input[type=range]").send_keys(Keys.HOME)
                self.assertIn("t = 0.25:", self.visible("output").text)
                self.assertIn("t = 0.25", self.visible(".snapshot svg").text)
                self.assertNotEqual(self.picture(), last)

    def test_the_menu_changes_the_run_and_keeps_the_time(self) -> None:
        self.open("sweep")
        self.visible("input[type=range]").send_keys(Keys.LEFT)
        first = self.picture()
        Select(self.visible("select")).select_by_visible_text("α = 0.8")
        self.assertIn("t = 0.5:", self.visible("output").text)
        self.assertNotEqual(self.picture(), first)

    def test_users_text_stays_text(self) -> None:
        self.open("box")
        self.assertEqual(self.browser.title, HOSTILE)
        self.assertEqual(self.visible("h1").text, HOSTILE)
        self.assertIn(HOSTILE, self.visible("#problem").text)
        self.assertEqual(len(self.browser.find_elements(By.TAG_NAME, "script")), 1)

    def test_labels_keep_apart_and_a_narrow_window_does_not_scroll_sideways(self) -> None:
        for case in CASES:
            with self.subTest(case=case):
                self.open(case)
                self.assertEqual(self.browser.execute_script(CLASHES), [])
                self.open(case, width=400)
                excess = "const e = document.documentElement; return e.scrollWidth - e.clientWidth"
                self.assertEqual(self.browser.execute_script(excess), 0)

    def test_each_plot_file_opens_as_a_drawing(self) -> None:
        plots = sorted((self.results / "sweep" / "plots").glob("*.svg"))
        self.assertGreater(len(plots), 10)
        for plot in plots:
            self.browser.get(plot.as_uri())
            self.assertEqual(self.browser.find_element(By.CSS_SELECTOR, ":root").tag_name, "svg")
            self.assertEqual(self.browser.find_elements(By.TAG_NAME, "parsererror"), [])


if __name__ == "__main__":
    unittest.main()
