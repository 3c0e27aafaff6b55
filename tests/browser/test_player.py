"""The run player on a derivation that is too large for the window, with a mouse and on a phone."""

from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from test_page import TN, Box, ReaderTest

# Whether the element is what one sees at its own centre.
IS_SEEN = """
const node = document.querySelector(arguments[0]);
const { x, y, width, height } = node.getBoundingClientRect();
return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
"""

# The centre of the view, in parts of the tree's width and height.
PLACE_IN_TREE = """
const { scrollLeft, scrollTop, clientWidth, clientHeight } = document.getElementById("viewport");
return [(scrollLeft + clientWidth / 2) / extent.offsetWidth, (scrollTop + clientHeight / 2) / extent.offsetHeight];
"""

CLIPPED = """
return [...document.querySelectorAll("#term, #log, #tape, #legend, #token .card")]
  .filter((node) => node.scrollHeight > node.clientHeight + 1 || node.scrollWidth > node.clientWidth + 1)
  .map((node) => node.id || node.className);
"""


def centre(box: Box) -> tuple[float, float]:
    return (box["left"] + box["right"]) / 2, (box["top"] + box["bottom"]) / 2


class Player(ReaderTest):
    def open(self, width: int = 1280, height: int = 800) -> None:
        self.emulate(width, height)
        self.show(TN, "-d", "tn<5>")

    def settle(self) -> None:
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def text_size(self) -> float:
        """On the screen. A judgment has 16 px text on a line of 24 px."""
        box = self.boxes("[data-step='0'] .judgment")[0]
        return (box["bottom"] - box["top"]) * 16 / 24

    def seek(self, state: int) -> None:
        self.driver.execute_script(
            "slider.value = arguments[0]; slider.dispatchEvent(new Event('input'))", state)

    def touch(self, *points: tuple[float, float]) -> None:
        for index, (x, y) in enumerate(points):
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {
                "type": "touchMove" if index else "touchStart", "touchPoints": [{"x": x, "y": y}]})
        self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        self.settle()

    def test_zooming_keeps_the_centre(self) -> None:
        self.open()
        self.one("#unfold-all").click()
        self.driver.execute_script("const [view] = arguments; view.scrollTo(view.scrollWidth * 0.7, view.scrollHeight * 0.3)",
                                   self.one("#viewport"))
        before = self.driver.execute_script(PLACE_IN_TREE)
        for key in "++-":
            self.press(key)
            for now, then in zip(self.driver.execute_script(PLACE_IN_TREE), before):
                self.assertAlmostEqual(now, then, delta=0.005)

    def test_fit_shows_all_and_a_state_is_readable_again(self) -> None:
        self.open()
        self.one("#unfold-all").click()
        for key in (Keys.HOME, "w"):
            self.one("#fit").click()
            self.assertEqual(self.judgments(), 311)
            self.assert_in_view("#extent")
            self.assertIn("Each bar is a judgment", self.text("#caption"))
            self.press(key)
            self.assertGreaterEqual(self.text_size(), 11.9)
            self.assert_in_view("#tree mark")
            self.assertNotIn("Each bar", self.text("#caption"))

    def test_a_click_in_the_overview_goes_there(self) -> None:
        self.open()
        self.one("#unfold-all").click()
        self.press("f")
        far = "[data-step='150'] .judgment"
        ActionChains(self.driver).move_to_element(self.one(far)).click().perform()
        self.assert_in_view(far)
        self.assertGreaterEqual(self.text_size(), 11.9)

    def test_space_plays_after_a_click_and_presses_after_a_tab(self) -> None:
        self.open()
        for button in ("#forward", "#zoom-in", "#fold-all", "[data-step='0'] .rule"):
            self.one(button).click()
            for label in ("Pause", "Play"):
                self.press(Keys.SPACE)
                self.assertEqual(self.text("#play"), label, button)
        self.press(Keys.HOME)
        self.one("#play").send_keys(Keys.TAB, Keys.SPACE)
        self.assertEqual((self.state(), self.text("#play")), (2, "Play"))

    def test_an_unsteady_click_on_the_witness_and_a_drag(self) -> None:
        self.open()
        ActionChains(self.driver).click_and_hold(self.one("#peak")).move_by_offset(1, 0).release().perform()
        self.assertEqual(self.state(), 729)
        ActionChains(self.driver).click_and_hold(self.one("#peak")).move_by_offset(100, 0).release().perform()
        self.assertGreater(self.state(), 829)

    def test_a_finger_scrolls_over_the_plot_and_taps_on_it(self) -> None:
        self.open(320, 568)
        x, y = centre(self.boxes("#plot")[0])
        self.touch((x - 60, y))
        tapped = self.state()
        self.assertGreater(tapped, 1)
        self.touch(*[(x + step, y - 20 * step) for step in range(5)])
        self.assertEqual(self.state(), tapped)
        self.assertGreater(self.driver.execute_script("return scrollY"), 0)

    def test_a_phone_shows_the_star_and_the_controls_at_a_readable_size(self) -> None:
        for size in ((320, 568), (390, 844)):
            self.open(*size)
            self.assertGreaterEqual(self.text_size(), 11.9)
            for key in (Keys.HOME, "w", Keys.END):
                self.press(key)
                for selector in ("#tree mark", "#play"):
                    self.assertTrue(self.driver.execute_script(IS_SEEN, selector), (size, selector))
            self.assertLessEqual(self.one("html").get_property("scrollWidth"), size[0])

    def test_a_resize_keeps_the_star(self) -> None:
        self.open()
        self.press("w")
        for size in ((320, 568), (568, 320), (1280, 800)):
            self.emulate(*size)
            self.settle()
            self.assert_in_view("#tree mark")

    def test_the_log_the_tape_and_the_legend_hide_nothing(self) -> None:
        for size in ((320, 568), (1280, 800)):
            self.open(*size)
            longest = self.driver.execute_script(
                "const sizes = JSON.parse(data.textContent).states.map((s) => s.token.tape.entries.length);"
                "return sizes.indexOf(Math.max(...sizes)) + 1")
            for state in (longest, 729):
                self.seek(state)
                self.assertGreaterEqual(len(self.all("#token .logged")), 6)
                self.assertEqual(self.driver.execute_script(CLIPPED), [])

    def test_a_click_on_t_many_goes_into_its_premises_and_says_so(self) -> None:
        self.open()
        box = next(each for each in self.all("div.box")
                   if each.get_property("textContent").endswith("T-many") and each.is_displayed())
        judgment = box.find_element("css selector", ".judgment")
        term = judgment.get_property("textContent").split(" : ")[0].split(" ", 1)[1]
        judgment.click()
        self.assertGreater(self.state(), 1)
        self.assertIn(f" {term} : ", self.text(".current .judgment"))
        self.assertIn("T-many has no state of its own", self.text("#caption"))
