"""Uses the page of `nerode explain` as a reader would, in headless Chromium."""

import base64
import itertools
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
]

ENDS_IN_AB = """automaton EndsInAB {
  start S; accept C
  S -> A : ε
  A -> A : a, b
  A -> B : a
  B -> C : b
}"""

BRACKETS = """pda Brackets {
  start p; accept p; acceptance both
  p -> p : '(', ε / X
  p -> p : ')', X / ε
}"""

INCREMENT = """turing Increment {
  start right; accept done
  right -> right : 0 / 0 R
  right -> right : 1 / 1 R
  right -> carry : _ / _ L
  carry -> carry : 1 / 0 L
  carry -> done : 0 / 1 S
  carry -> done : _ / 1 S
}"""


def program(setting: str, *names: str) -> str:
    """The program that an environment variable names, or else the first of these on PATH."""
    found = os.environ.get(setting) or next(filter(None, map(shutil.which, names)), None)
    if not found:
        raise SystemExit(f"{names[0]} is missing: run `make setup-browser`, or set {setting}")
    return found


def luminance(colour: str) -> float:
    """Of a CSS rgb() colour, as WCAG defines it."""
    channels = [int(number) / 255 for number in re.findall(r"\d+", colour)[:3]]
    linear = [c / 12.92 if c <= 0.03928 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return float(0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2])


def contrast(first: str, second: str) -> float:
    darker, lighter = sorted([luminance(first), luminance(second)])
    return (lighter + 0.05) / (darker + 0.05)


class PageTest(unittest.TestCase):
    browser: Any
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder, ignore_errors=True)
        options: Any = webdriver.ChromeOptions()
        options.binary_location = program("CHROMIUM", "chromium", "chromium-browser")
        # Chromium refuses to start as root with its sandbox on.
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        for flag in [*FLAGS, *as_root, f"--user-data-dir={cls.folder / 'profile'}"]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        service = Service(program("CHROMEDRIVER", "chromedriver"))
        cls.browser = webdriver.Chrome(service=service, options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self) -> None:
        self.emulate()

    def tearDown(self) -> None:
        self.assertEqual(self.browser.get_log("browser"), [])

    def emulate(self, width: int = 1200, height: int = 900, scheme: str = "light",
                media: str = "screen") -> None:
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 600})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "media": media, "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def open(self, *arguments: str, nrd: str = "") -> None:
        page = self.folder / f"{self.id()}.html"
        subprocess.run([os.environ["NERODE"], "explain", *(["-"] if nrd else []), *arguments,
                        "-o", str(page)], input=nrd.encode(), check=True)
        self.browser.get(page.as_uri())

    def find(self, selector: str) -> Any:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector: str) -> list[str]:
        found = self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)
        return [text.strip() for text in found]

    def style(self, selector: str, name: str) -> str:
        return str(self.find(selector).value_of_css_property(name))

    def state(self, stage: int, name: str) -> Any:
        names = self.texts(f"#result-{stage} .node")
        return self.browser.find_elements(By.CSS_SELECTOR, f"#result-{stage} .node")[
            names.index(name)]

    def live(self, stage: int) -> list[str]:
        return sorted(self.texts(f"#result-{stage} .node.live"))

    def click(self, stage: int, button: str, times: int = 1) -> None:
        for _ in range(times):
            self.find(f"#result-{stage} button.{button}").click()

    def point_at(self, shape: Any) -> None:
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", shape)
        actions: Any = webdriver.ActionChains
        actions(self.browser, duration=0).move_to_element(shape).perform()

    def screenshot(self, name: str) -> None:
        self.browser.save_screenshot(f"{os.environ['SCREENSHOTS']}/{name}.png")

    def test_stages_are_in_order_with_drawings_and_sizes(self) -> None:
        self.open("-e", "(a|b)*abb", "-p", "minimize")
        self.assertEqual(self.texts("h2")[1:], ["2. thompson", "3. determinize", "4. minimize"])
        self.assertEqual(len(self.texts(".result svg")), 4)
        self.assertIn("4 states and 8 transitions", self.texts("#result-4 figcaption")[0])
        self.assertEqual(
            self.browser.execute_script("return performance.getEntriesByType('resource')"), [])
        ids = self.browser.execute_script(
            "return [...document.querySelectorAll('[id]')].map(e => e.id)")
        self.assertEqual(len(ids), len(set(ids)))
        self.screenshot("stages")

    def test_buttons_step_forwards_and_back(self) -> None:
        self.open("-p", "determinize", nrd=ENDS_IN_AB)
        self.find("#result-1 input").send_keys("aab")
        self.assertEqual(self.live(1), ["A", "S"])
        self.assertEqual(self.texts("#result-1 .edge.live"), ["ε"])
        self.click(1, "next")
        self.assertEqual(self.live(1), ["A", "B"])
        self.assertEqual(sorted(self.texts("#result-1 .edge.live")), ["a", "a, b"])
        self.screenshot("stepping")
        self.click(1, "last")
        self.assertEqual(self.live(1), ["A", "C"])
        self.assertEqual(self.texts("#result-1 .status strong"), ["accepted"])
        self.click(1, "back")
        self.assertEqual(self.live(1), ["A", "B"])
        self.assertEqual(self.texts("#result-1 .cell.head"), ["b"])
        self.click(1, "first")
        self.assertEqual(self.live(1), ["A", "S"])
        self.assertEqual(self.live(2), [])

    def test_keys_step_in_the_field_and_outside_it(self) -> None:
        self.open("-p", "determinize", nrd=ENDS_IN_AB)
        field = self.find("#result-2 input")
        field.send_keys("ab", Keys.ENTER, Keys.ARROW_RIGHT)
        self.assertEqual(self.live(2), ["{A,C}"])
        field.send_keys(Keys.ARROW_LEFT)
        self.assertEqual(self.live(2), ["{A,B}"])
        field.send_keys(Keys.ARROW_LEFT, Keys.ARROW_LEFT, "x")
        self.assertEqual(field.get_property("value"), "axb")
        self.find("#result-2 button.next").send_keys(Keys.END)
        self.assertEqual(self.texts("#result-2 .status"),
                         ["Step 2 of 2: no state is left; rejected"])
        self.find("#result-2 button.next").send_keys(Keys.HOME, Keys.ARROW_RIGHT)
        self.assertEqual(self.live(2), ["{A,B}"])

    def test_every_stage_judges_words_as_pythons_regexes_do(self) -> None:
        pattern = "(a|😀b?)*[^a]a?"
        self.open("-e", pattern, "-p", "minimize")
        words = ["".join(word) for n in range(5) for word in itertools.product("ab😀", repeat=n)]
        for stage in (2, 3, 4):
            verdicts = self.browser.execute_script("""
                const [result, words] = arguments;
                return words.map(word => {
                    result.querySelector('input').value = word;
                    result.querySelector('input').dispatchEvent(new Event('input'));
                    result.querySelector('button.last').click();
                    return result.querySelector('.status strong').textContent === 'accepted';
                });""", self.find(f"#result-{stage}"), words)
            self.assertEqual(verdicts, [bool(re.fullmatch(pattern, word)) for word in words])

    def test_word_symbols_are_typed_with_blanks_between(self) -> None:
        self.open("--word", "coin push", nrd="""automaton Gate {
            start shut; accept shut; shut -> open : coin; open -> shut : push }""")
        self.assertEqual(self.find("#result-1 input").get_property("value"), "coin push")
        self.click(1, "next")
        self.assertEqual(self.live(1), ["open"])
        self.click(1, "next")
        self.assertEqual(self.texts("#result-1 .status strong"), ["accepted"])

    def test_a_given_run_shows_its_stack(self) -> None:
        self.open("--word", "(())", nrd=BRACKETS)
        self.assertFalse(self.find("#result-1 input").is_displayed())
        self.click(1, "next", times=2)
        self.assertEqual(self.texts(".strip:last-child .cell"), ["X", "X"])
        self.assertEqual(self.texts(".strip:first-child .head"), [")"])
        self.screenshot("stack")
        self.click(1, "last")
        self.assertEqual(self.texts(".strip:last-child .cell"), ["ε"])
        self.assertEqual(self.texts(".status strong"), ["accepted"])

    def test_a_given_run_shows_its_tape(self) -> None:
        self.open("--word", "011", nrd=INCREMENT)
        self.click(1, "next", times=5)
        self.assertEqual(self.live(1), ["carry"])
        self.assertEqual("".join(self.texts(".cell")).strip("_"), "010")
        self.assertEqual(self.texts(".cell.head"), ["1"])
        self.screenshot("tape")
        self.click(1, "last")
        self.assertEqual(self.live(1), ["done"])
        self.assertEqual(self.texts(".status strong"), ["accepted, with the output 100"])

    def test_a_derivation_is_stepped_on_its_tree(self) -> None:
        self.open("--word", "abc", nrd="grammar G { S -> TC; T -> aTb | ε; C -> c }")
        forms = []
        for _ in range(4):
            self.click(2, "next")
            forms.append("".join(self.texts(".cell")))
        self.assertEqual(forms, ["TC", "aTbC", "abC", "abc"])
        self.assertEqual(self.live(2), ["C", "c"])
        self.assertEqual(self.texts(".status"), ["Step 4 of 4: by C → c; derived"])
        self.screenshot("derivation")

    def test_a_run_without_states_or_tree_is_stepped_down_its_table(self) -> None:
        self.open("--word", "abc", nrd="pcp Tiles { ab / a; c / bc }")
        self.assertEqual(self.texts("tr.live td")[1:], ["ab", "a"])
        self.click(2, "next")
        self.assertEqual(self.texts("tr.live td")[1:], ["abc", "abc"])
        self.assertEqual(self.texts(".status strong"), ["accepted"])
        self.screenshot("rows")

    def test_pointing_lights_the_origins(self) -> None:
        self.open("-p", "determinize,minimize", nrd=ENDS_IN_AB)
        self.point_at(self.state(2, "{A,C}"))
        self.assertEqual(sorted(self.texts("#result-1 .origin")), ["A", "C"])
        self.point_at(self.state(3, "{{A,S},{A}}"))
        self.assertEqual(self.texts("#result-1 .origin"), [])
        self.assertEqual(sorted(self.texts("#result-2 .origin")), ["{A,S}", "{A}"])
        self.assertEqual(sorted(self.texts(".inset .origin")), ["{A,S}", "{A}"])
        self.screenshot("origins")
        self.point_at(self.find("h1"))
        self.assertEqual(self.texts(".origin, .inset"), [])

    def test_names_stay_text(self) -> None:
        name = "</script><b>&amp;<!--"
        self.open("-p", "determinize", "--word", "<", nrd=f"""automaton M {{
            start "{name}"; accept 终点; "{name}" -> 终点 : '<'; 终点 -> آغاز : '&' }}""")
        self.assertEqual(self.texts("b"), [])
        self.assertEqual(self.live(1), [name])
        self.assertEqual(self.texts("#result-1 .status bdi"), [name])
        self.assertTrue(any("{" + name + "}" in cell for cell in self.texts("td")))
        self.screenshot("names")

    def test_a_phone_never_scrolls_the_page_sideways(self) -> None:
        self.emulate(width=360, height=740)
        self.open("-e", "(a|b)*abb", "-p", "minimize", "--word", "abaabb")
        self.assertLessEqual(self.browser.execute_script(
            "return document.documentElement.scrollWidth"), 360)
        self.click(2, "last")
        self.assertGreater(self.find("#result-2 .drawing").get_property("scrollLeft"), 0)
        self.assertGreaterEqual(self.find("#result-2 button").size["height"], 44)
        self.screenshot("phone")

    def test_names_stand_out_in_light_and_dark(self) -> None:
        self.open("-p", "determinize", "--word", "ab", nrd=ENDS_IN_AB)
        for scheme in ("light", "dark"):
            self.emulate(scheme=scheme)
            paper = self.style("body", "background-color")
            self.assertEqual(luminance(paper) < 0.1, scheme == "dark")
            self.assertGreater(contrast(self.style(".edge:not(.live) text", "fill"), paper), 7)
            for node in ("#f0-n0", "#f0-n1", "#f0-n2", "#f0-n3"):
                ink, fill = self.style(f"{node} text", "fill"), self.style(f"{node} *", "fill")
                self.assertGreater(contrast(ink, fill), 7, f"{node} in {scheme}")
        self.screenshot("dark")

    def test_print_is_black_on_white_without_controls(self) -> None:
        self.open("-e", "(a|b)*abb", "-p", "minimize")
        self.emulate(width=700, scheme="dark", media="print")
        self.assertEqual(luminance(self.style("body", "background-color")), 1)
        self.assertFalse(self.find(".stepper").is_displayed())
        self.assertLessEqual(self.browser.execute_script(
            "return document.documentElement.scrollWidth"), 700)
        printed = base64.b64decode(self.browser.execute_cdp_cmd("Page.printToPDF", {})["data"])
        Path(os.environ["SCREENSHOTS"], "print.pdf").write_bytes(printed)


if __name__ == "__main__":
    unittest.main()
