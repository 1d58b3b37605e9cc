"""Reports work in a real browser: headless Chromium, kept off the network."""

import math
import os
import shutil
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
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

# Its probes are exp(-t) and half that, at t = 0.1, 0.2, ..., 10.
DECAY = """[mesh]\nshape = "interval"\ncells = 600
[equation]\nalpha = 1\ndiffusivity = "1 / pi^2"\ninitial = "sin(pi * x)"
[time]\nend = 10
[output]\ntimes = [1]\nprobe_times = { from = 0.1, to = 10, count = 100, spacing = "even" }
probes = { middle = [0.5], side = ["1/6"] }
[report]\ntime.unit = "h"
"""
PLUME = """[mesh]\nshape = "rectangle"\ncells = 24
[equation]\nalpha = 1\ndiffusivity = 0.01\ninitial = "exp(-30 * (x - 0.5)^2 - 30 * (y - 0.5)^2)"
[time]\nend = 1\n[output]\ntimes = [0.5]
"""

# Whatever reaches beyond the window, or has to be scrolled sideways.
CLIPPED = """
return [...document.querySelectorAll("body *:not(svg *, .uplot *)")].filter((each) => {
  const box = each.getBoundingClientRect();
  const scrolls = each.matches(".scroll, nav") && each.scrollWidth > each.clientWidth;
  return box.width && (scrolls || box.left < 0 || box.right > document.body.clientWidth + 1);
}).map((each) => each.outerHTML.slice(0, 80));
"""

HEIGHT = """
const canvas = document.querySelector(".chart canvas");
const [whole, plot] = [canvas, document.querySelector(".u-over")].map((each) =>
  each.getBoundingClientRect());
const x = Math.round(plot.left - whole.left + arguments[0] * plot.width);
const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
copy.drawImage(canvas, 0, 0);
const { data } = copy.getImageData(x, plot.top - whole.top, 1, plot.height);
const rows = [...Array(data.length / 4).keys()].filter((y) => data[4 * y + 2] - data[4 * y] > 99);
return rows.length ? 1 - (rows[0] + rows.at(-1) + 1) / 2 / plot.height : -1;
"""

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
[report]\ntime.unit = "s"\nlength.unit = "m"\nu = {{ label = '{HOSTILE}', unit = "kg/m^3" }}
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
        (folder / "decay.toml").write_text(DECAY, encoding="utf-8")
        (folder / "plume.toml").write_text(PLUME, encoding="utf-8")
        cases = [f"{name}.toml" for name in [*CASES, "decay", "plume"]]
        run(SUBDIFF, "run", *cases, cwd=folder)
        cls.results = folder / "results"
        cls.browser = start_browser(folder / "profile")
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, case: str, width: int = 1300) -> None:
        screen = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": width < 600}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        self.browser.get((self.results / case / "report.html").as_uri())
        self.settle()

    def settle(self) -> None:
        """Waits until charts that have come into view are made, sized and drawn."""
        self.browser.execute_async_script(
            "const next = (n) => n ? requestAnimationFrame(() => next(n - 1)) : arguments[0]();"
            "next(4)"
        )

    def visible(self, selector: str) -> WebElement:
        found = self.browser.find_elements(By.CSS_SELECTOR, selector)
        return next(element for element in found if element.is_displayed())

    def picture(self) -> bytes:
        self.settle()
        return self.visible(".snapshot svg, .snapshot canvas").screenshot_as_png

    def button(self, text: str, within: str = ".chart") -> WebElement:
        found = self.visible(within).find_elements(By.TAG_NAME, "button")
        return next(button for button in found if button.text.startswith(text))

    def view(self) -> list[float]:
        """The ends of the first chart's x axis, and then of its y axis."""
        return [float(end) for end in self.visible(".chart").get_attribute("data-view").split(",")]

    def readings(self) -> list[float]:
        """The first chart's time under the cursor, and its curves' values there."""
        outputs = self.visible(".chart").find_elements(By.TAG_NAME, "output")
        return [float(output.text) for output in outputs if output.text]

    def assert_reads_the_decay(self, time: float, within: float = 0) -> None:
        read, middle, side = self.readings()
        self.assertAlmostEqual(read, time, delta=within)
        self.assertAlmostEqual(middle / math.exp(-read), 1, delta=1e-3)
        self.assertAlmostEqual(side / math.exp(-read), 0.5, delta=1e-3)

    def assert_spans(self, *ends: float) -> None:
        """Of the time axis, to about three pixels."""
        for shown, end in zip(self.view(), ends):
            self.assertAlmostEqual(shown, end, delta=0.1)

    def curves_height(self, across: float) -> float:
        """How far up the first chart its blue curve is painted, at a share of its width."""
        self.settle()
        return float(self.browser.execute_script(HEIGHT, across))

    def touch(self, kind: str, *shares: float) -> None:
        """Fingers on the first chart, at these shares of its width."""
        box = self.browser.execute_script(
            "return document.querySelector('.u-over').getBoundingClientRect()"
        )
        points = [
            {"x": box["x"] + share * box["width"], "y": box["y"] + 50, "id": finger}
            for finger, share in enumerate(shares)
        ]
        event = {"type": kind, "touchPoints": points}
        self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", event)
        self.settle()

    def test_the_axes_switch_and_the_curve_is_painted_where_they_say(self) -> None:
        self.open("decay")
        self.assertEqual(self.button("log y").get_attribute("aria-pressed"), "true")
        low, high = (math.log(end) for end in self.view()[2:])
        self.assertAlmostEqual(self.curves_height(0.2), (-2 - low) / (high - low), delta=0.01)
        self.button("log y").click()
        low, high = self.view()[2:]
        self.assertAlmostEqual(
            self.curves_height(0.2), (math.exp(-2) - low) / (high - low), delta=0.01
        )
        self.button("log x").click()
        self.assertAlmostEqual(
            self.curves_height(0.5), (math.exp(-1) - low) / (high - low), delta=0.01
        )

    def test_a_curve_switches_off_and_the_other_fills_the_plot(self) -> None:
        self.open("decay")
        self.button("log y").click()
        self.button("middle").click()
        self.assertAlmostEqual(self.view()[3], 1.05 * math.exp(-0.1) / 2, delta=1e-3)
        self.assertEqual(self.curves_height(0.2), -1)
        self.button("middle").send_keys(Keys.SPACE)
        self.assertGreater(self.curves_height(0.2), 0)

    def test_the_mouse_reads_off_and_zooms(self) -> None:
        self.open("decay")
        plot = self.visible(".u-over")
        tenth = plot.size["width"] // 10
        ActionChains(self.browser).move_to_element(plot).perform()
        self.assert_reads_the_decay(5)
        drag = ActionChains(self.browser).click_and_hold().move_by_offset(tenth, 0)
        drag.move_by_offset(tenth, 0).release().perform()
        self.assert_spans(5, 7)
        self.assertLess(self.view()[3], math.exp(-4.5))
        ActionChains(self.browser).double_click().perform()
        self.assertEqual(self.view()[:2], [0, 10])
        self.button("+").click()
        self.assertEqual(self.view()[:2], [2.5, 7.5])
        self.button("reset").click()
        self.assertEqual(self.view()[:2], [0, 10])

    def test_the_keyboard_reads_off_zooms_and_pans(self) -> None:
        self.open("decay")
        plot = self.visible(".area")
        plot.send_keys(Keys.HOME, *[Keys.RIGHT] * 20, Keys.LEFT)
        self.assert_reads_the_decay(2)
        plot.send_keys("+")
        self.assertEqual([round(end, 6) for end in self.view()[:2]], [1, 6])
        plot.send_keys(Keys.SHIFT, Keys.RIGHT)
        self.assertEqual([round(end, 6) for end in self.view()[:2]], [2.25, 7.25])
        plot.send_keys("0")
        self.assertEqual(self.view()[:2], [0, 10])

    def test_a_finger_reads_off_and_two_zoom(self) -> None:
        self.open("decay", width=380)
        self.touch("touchStart", 0.4)
        self.assert_reads_the_decay(4, within=0.1)
        self.touch("touchStart", 0.4, 0.6)
        self.touch("touchMove", 0.3, 0.7)
        self.touch("touchMove", 0.1, 0.9)
        self.touch("touchEnd")
        self.assert_spans(3.75, 6.25)

    def test_snapshots_on_a_line_keep_their_logarithmic_axis(self) -> None:
        self.open("decay")
        self.button("log y", "#solution").click()
        self.visible("input[type=range]").send_keys(Keys.HOME)
        self.settle()
        switch = self.button("log y", ".snapshot .chart")
        self.assertEqual(switch.get_attribute("aria-pressed"), "true")

    def test_a_field_has_contours_and_a_logarithmic_scale_that_the_slider_keeps(self) -> None:
        self.open("plume")
        contoured = self.picture()
        self.button("contours", "#solution").click()
        self.assertNotEqual(self.picture(), contoured)
        self.assertNotIn("10−3", self.visible(".snapshot svg").text)
        self.button("log scale", "#solution").click()
        self.visible("input[type=range]").send_keys(Keys.HOME)
        self.assertRegex(self.visible(".snapshot svg").text, r"(?s)t = 0\.5.*10−3")

    def test_the_first_screen_holds_a_curve_and_the_field(self) -> None:
        self.open("decay")
        for answer in (".chart canvas", ".snapshot canvas"):
            box = self.visible(answer).rect
            self.assertLess(box["y"] + box["height"], 700)

    def test_print_and_a_browser_without_scripts_get_the_drawings(self) -> None:
        settings: list[tuple[str, str, object, object]] = [
            ("Emulation.setEmulatedMedia", "media", "print", ""),
            ("Emulation.setScriptExecutionDisabled", "value", True, False),
        ]
        for command, key, value, default in settings:
            self.browser.execute_cdp_cmd(command, {key: value})
            try:
                self.browser.get((self.results / "decay" / "report.html").as_uri())
                self.assertIn("t (h)", self.visible("figure svg").text)
                self.assertFalse(self.browser.find_element(By.CLASS_NAME, "chart").is_displayed())
            finally:
                self.browser.execute_cdp_cmd(command, {key: default})

    def test_the_slider_changes_the_picture(self) -> None:
        for case in CASES:
            with self.subTest(case=case):
                self.open(case)
                self.assertIn("t = 1 s:", self.visible(".controls output").text)
                last = self.picture()
                self.visible("input[type=range]").send_keys(Keys.HOME)
                self.assertIn("t = 0.25 s:", self.visible(".controls output").text)
                self.assertNotEqual(self.picture(), last)
                self.assertIn("t = 0.25", self.visible(".snapshot figure").text)

    def test_the_menu_changes_the_run_and_keeps_the_time(self) -> None:
        self.open("sweep")
        self.visible("input[type=range]").send_keys(Keys.LEFT)
        first = self.picture()
        Select(self.visible("select")).select_by_visible_text("α = 0.8")
        self.assertIn("t = 0.5 s:", self.visible(".controls output").text)
        self.assertNotEqual(self.picture(), first)

    def test_users_text_stays_text(self) -> None:
        self.open("box")
        self.assertEqual(self.browser.title, HOSTILE)
        self.assertEqual(self.visible("h1").text, HOSTILE)
        self.assertIn(HOSTILE, self.visible("#problem").text)
        self.assertIn(HOSTILE, self.visible(".chart .key").text)
        self.assertEqual(self.visible(".chart .up").text, f"{HOSTILE} (kg/m³)")
        self.assertEqual(len(self.browser.find_elements(By.TAG_NAME, "script")), 1)

    def test_labels_keep_apart_and_nothing_is_clipped_on_a_phone(self) -> None:
        for case in CASES:
            with self.subTest(case=case):
                self.open(case)
                self.assertEqual(self.browser.execute_script(CLASHES), [])
                self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
                printed = self.browser.execute_script(CLASHES)
                self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
                self.assertEqual(printed, [])
                self.open(case, width=360)
                self.assertEqual(self.browser.execute_script(CLIPPED), [])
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
