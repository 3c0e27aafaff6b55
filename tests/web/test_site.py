"""The site, as a visitor uses it, in Chromium and in Firefox."""

import gzip
import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from site_driver import ASK, PROGRAM, ROOT, SITE, chromium, firefox, serve

SLIP = "derivation d = |-{2X} (\\x. x) (\\y. y) : * by auto"


class Size(unittest.TestCase):
    def test_it_is_at_most_two_and_a_half_megabytes_compressed(self):
        size = sum(len(gzip.compress(path.read_bytes())) for path in SITE.iterdir())
        print(f"the site is {size} bytes compressed")
        self.assertTrue(100_000 < size <= 2_500_000, size)


class Visit:
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp(prefix="treeweigh-site-"))
        cls.addClassCleanup(shutil.rmtree, cls.folder, ignore_errors=True)
        cls.server = serve()
        cls.addClassCleanup(cls.server.server_close)
        cls.addClassCleanup(cls.server.shutdown)
        cls.driver = cls.start(cls.folder)
        cls.addClassCleanup(cls.driver.quit)
        cls.driver.set_window_size(1280, 900)
        cls.driver.set_script_timeout(120)

    def setUp(self):
        self.driver.get(self.server.url + "player.html")
        self.driver.execute_script("localStorage.clear(); indexedDB.deleteDatabase('treeweigh')")
        self.driver.get(self.server.url)

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.05, [StaleElementReferenceException]).until(lambda _: condition())

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.one(selector).get_property("textContent")

    def see(self, selector, wanted):
        try:
            self.until(lambda: wanted in self.text(selector))
        except TimeoutException:
            self.assertIn(wanted, self.text(selector))

    def click(self, selector):
        self.until(lambda: self.one(selector).is_displayed() and self.one(selector).is_enabled())
        self.one(selector).click()

    def type(self, selector, text):
        self.one(selector).send_keys(Keys.CONTROL + "a")
        ActionChains(self.driver).send_keys(text).perform()

    def write(self, text):
        self.click("#derivation-tab")
        self.type("#derivation .editor .cm-content", text)

    def written(self):
        return self.text("#derivation .editor .cm-content")

    def download(self, selector, name):
        path = self.folder / name
        path.unlink(missing_ok=True)
        self.click(selector)
        self.until(lambda: path.exists() and path.stat().st_size > 0)
        return path.read_text(encoding="utf-8")

    def states_in_the_player(self, panel):
        self.driver.switch_to.frame(self.until(lambda: self.one(f"{panel} .player:not([hidden]) iframe")))
        try:
            self.until(lambda: self.text("#state"))
            return int(self.one("#slider").get_attribute("max"))
        finally:
            self.driver.switch_to.default_content()

    def ask(self, request, files):
        return self.driver.execute_async_script(ASK, request, files, 1)[0]

    def test_it_opens_on_a_family_with_its_proved_formulas_and_a_run(self):
        self.see("#cost .status", "Proved")
        figures = self.text("#cost .figures").replace(" ", "")
        for formula in ("(n+1)X+1", "8n+8"):
            self.assertIn(formula + "proved", figures)
        self.assertEqual(self.states_in_the_player("#cost"), 8 * 2 + 8 + 1)

    def test_a_term_gets_its_cost_its_run_and_its_downloads(self):
        self.type("#term", "I (Delta I)")
        self.see("#cost .figures", "transitions16")
        self.assertEqual(self.text("#cost .space"), "3X")
        self.assertEqual(self.states_in_the_player("#cost"), 17)
        self.assertEqual(json.loads(self.download("#cost .json", "report.json"))["transitions"], 16)
        self.assertIn("\\begin{prooftree}", self.download("#cost .latex", "derivation.tex"))
        self.assertIn("Print Assumptions", self.download("#cost .coq", "Certificate.v"))

    def test_the_json_is_the_native_programs(self):
        names = self.folder / "names.deriv"
        names.write_text("\ufeffatom Ä\r\nderivation ﬁe\u0301₁\u00a0= 名 : [A\u0308] ⊢ 名 : Ä by T-Var\r\n"
                         "derivation bad = ⊢ λx.x : Ä by T-Lam*\r\n", encoding="utf-8", newline="")
        paths = [*sorted((ROOT / "derivations").iterdir()), *sorted((ROOT / "tests/papers").glob("*.tex")), names]
        for path in paths:
            with self.subTest(path.name):
                native = subprocess.run([PROGRAM, "check", path.name, "--json"], cwd=path.parent,
                                        capture_output=True, encoding="utf-8", check=False).stdout
                files = [[other.name, other.read_bytes().decode()] for other in paths]
                self.assertEqual(self.ask({"command": "check", "path": path.name}, files)["answer"]["report"], native)

    def test_an_error_is_marked_as_it_is_typed_and_one_click_mends_it(self):
        self.write("# λ名\n" + SLIP)
        self.see("#derivation .status", "1 invalid")
        self.assertIn("2X", self.text("#derivation .cm-lintRange-error"))
        self.click("#derivation .mend")
        self.see("#derivation .status", "1 verified")
        self.assertIn(SLIP.replace("2X", "X"), self.written())

    def test_a_step_shows_its_judgment_to_the_pointer_and_to_the_cursor(self):
        self.write("derivation d = |- \\x. x : [*] -> * by T-Lam { by T-Var }" + Keys.ARROW_LEFT * 4)
        self.see("#derivation .at-cursor", "x : [*] |-")
        rule = self.driver.find_elements(By.CSS_SELECTOR, "#derivation .editor .tok-typeName")[-1]
        ActionChains(self.driver).move_to_element(rule).perform()
        self.see("#derivation .cm-tooltip", "x : [*] |-")

    def test_a_reload_an_example_and_a_link_all_keep_the_visitors_text(self):
        markup = "# <img src=x onerror=alert(1)></script>\n"
        self.write(markup + SLIP)
        self.click("#derivation .share")
        link = self.until(lambda: self.one("#link input").get_property("value"))
        self.click("#link button")
        self.write("# mine")
        self.driver.refresh()
        self.until(lambda: self.written() == "# mine")
        Select(self.one("#derivation .texts")).select_by_visible_text("tn.deriv")
        self.see("#derivation .rows", "tn<2>")
        self.driver.get(link)
        self.until(lambda: self.written() == markup.strip() + SLIP)
        self.driver.get(link[:-9])
        self.see("#notice", "damaged")
        Select(self.one("#derivation .texts")).select_by_visible_text("example.deriv, edited")
        self.assertEqual(self.written(), "# mine")
        self.assertNotIn("/x", self.server.asked)

    def test_each_tree_of_a_paper_leads_to_its_line_also_after_a_reload(self):
        self.click("#paper-tab")
        self.see("#paper .status", "1 verified, 1 invalid")
        thesis = ROOT / "tests/papers/thesis"
        self.one("#paper-files").send_keys("\n".join(map(str, thesis.iterdir())))
        self.see("#paper .rows", "trees.tex")
        self.driver.refresh()
        self.see("#paper .rows", "trees.tex")
        file, line = self.text("#paper .row .where").split(":")
        self.click("#paper .row")
        self.assertEqual(self.text("#paper .file"), file)
        lines = (thesis / file).read_text(encoding="utf-8").splitlines()
        self.until(lambda: self.driver.execute_script("return String(getSelection())") == lines[int(line) - 1])

    def test_long_work_can_be_stopped_and_the_next_request_works(self):
        self.write('import "prelude.deriv" derivation d = |- t<17> : * by auto\nderivation e = |- I t<16> : * by auto')
        self.click("#derivation .stop")
        self.see("#derivation .status", "Stopped")
        self.write(SLIP)
        self.see("#derivation .status", "1 invalid")

    def test_a_text_too_deep_for_the_browser_gets_a_message(self):
        deep = "(" * 9000 + "\\x. x" + ")" * 9000
        found = self.ask({"command": "predict", "expression": deep}, [])
        if "failure" in found:
            self.assertIn("nested too deeply", found["failure"])
        else:
            self.assertEqual(json.loads(found["answer"]["report"])["transitions"], 0)

    def test_the_player_takes_no_page_outside_a_sandbox(self):
        title = self.driver.execute_async_script("""
            const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { src: "player.html" }));
            frame.onload = () => {
              frame.onload = null;
              frame.contentWindow.addEventListener("message", () => arguments[0](frame.contentDocument.title));
              frame.contentWindow.postMessage("<title>another</title>", "*");
            };""")
        self.assertEqual(title, "The run")

    def test_the_tabs_work_by_keyboard(self):
        self.one("#cost-tab").send_keys(Keys.ARROW_RIGHT)
        self.assertEqual(self.driver.switch_to.active_element, self.one("#derivation-tab"))
        self.see("#derivation .status", "1 verified")


class Chromium(Visit, unittest.TestCase):
    start = staticmethod(chromium)

    def test_nothing_is_wider_than_a_phone(self):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": 320, "height": 568, "deviceScaleFactor": 1, "mobile": False})
        self.addCleanup(self.driver.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        for panel in ("cost", "derivation", "paper"):
            self.click(f"#{panel}-tab")
            self.until(lambda: self.one(f"#{panel} .results").get_attribute("data-state") == "done")
            self.assertLessEqual(self.driver.execute_script("return document.documentElement.scrollWidth"), 320, panel)

    def test_running_out_of_memory_is_a_message_and_the_next_request_works(self):
        # The worker gets the real program, with a memory that will not grow past 64 MB.
        self.server.prefix = b"""{
            const grow = WebAssembly.Memory.prototype.grow;
            WebAssembly.Memory.prototype.grow = function (pages) {
              if (this.buffer.byteLength + pages * 65536 > 64e6) throw new RangeError();
              return grow.call(this, pages);
            };
        }"""
        self.addCleanup(setattr, self.server, "prefix", b"")
        self.driver.refresh()
        self.type("#term", "t<700>")
        self.see("#cost .results", "memory")
        self.type("#term", "t<3>")
        self.see("#cost .figures", "transitions156")


class Firefox(Visit, unittest.TestCase):
    start = staticmethod(firefox)
