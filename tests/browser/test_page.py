"""The page of `show --to html`, used as a reader would use it."""

import re

from browser import DERIVATIONS, PageTest
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

EXAMPLE = DERIVATIONS / "example.deriv"
TN = DERIVATIONS / "tn.deriv"

# The logged positions of section III.
LZ = "(z, λz. ⟨·⟩, ε)"
LX = "(x, λx. ⟨·⟩ x, ε)"
LY = "(y, λy. ⟨·⟩, ε)"
LXY = f"(x, λx. x ⟨·⟩, {LY})"

# The trace of section III: transition, position, log, tape and direction.
TRACE = [
    ("initial", "«(λz. z) ((λx. x x) I)»", "ε", "ε", "↓"),
    ("•1", "(«λz. z») ((λx. x x) I)", "ε", "•", "↓"),
    ("•2", "(λz. «z») ((λx. x x) I)", "ε", "ε", "↓"),
    ("var", "(«λz. z») ((λx. x x) I)", "ε", LZ, "↑"),
    ("arg", "(λz. z) («(λx. x x) I»)", LZ, "ε", "↓"),
    ("•1", "(λz. z) ((«λx. x x») I)", LZ, "•", "↓"),
    ("•2", "(λz. z) ((λx. «x x») I)", LZ, "ε", "↓"),
    ("•1", "(λz. z) ((λx. «x» x) I)", LZ, "•", "↓"),
    ("var", "(λz. z) ((«λx. x x») I)", LZ, f"{LX}·•", "↑"),
    ("arg", "(λz. z) ((λx. x x) «I»)", f"{LX}·{LZ}", "•", "↓"),
    ("•2", "(λz. z) ((λx. x x) (λy. «y»))", f"{LX}·{LZ}", "ε", "↓"),
    ("var", "(λz. z) ((λx. x x) «I»)", f"{LX}·{LZ}", LY, "↑"),
    ("bt1", "(λz. z) ((«λx. x x») I)", LZ, f"{LX}·{LY}", "↓"),
    ("bt2", "(λz. z) ((λx. «x» x) I)", LZ, LY, "↑"),
    ("arg", "(λz. z) ((λx. x «x») I)", f"{LY}·{LZ}", "ε", "↓"),
    ("var", "(λz. z) ((«λx. x x») I)", LZ, LXY, "↑"),
    ("arg", "(λz. z) ((λx. x x) «I»)", f"{LXY}·{LZ}", "ε", "↓"),
]

# The figure of the TIAM's run: each ⋆ with its judgment and its arrow.
FIGURE = [
    ("⊢3X (λz. z) ((λx. x x) I) : «⋆»", "↑"),
    ("⊢X λz. z : [⋆] → «⋆»", "↑"),
    ("z : [⋆] ⊢0 z : «⋆»", "↑"),
    ("⊢X λz. z : [«⋆»] → ⋆", "↓"),
    ("⊢2X (λx. x x) I : «⋆»", "↑"),
    ("⊢2X λx. x x : [Id, [⋆]] → «⋆»", "↑"),
    ("x : [Id, [⋆]] ⊢X x x : «⋆»", "↑"),
    ("x : [Id] ⊢X x : [⋆] → «⋆»", "↑"),
    ("⊢2X λx. x x : [[⋆] → «⋆», [⋆]] → ⋆", "↓"),
    ("⊢X I : [⋆] → «⋆»", "↑"),
    ("y : [⋆] ⊢0 y : «⋆»", "↑"),
    ("⊢X I : [«⋆»] → ⋆", "↓"),
    ("⊢2X λx. x x : [[«⋆»] → ⋆, [⋆]] → ⋆", "↑"),
    ("x : [Id] ⊢X x : [«⋆»] → ⋆", "↓"),
    ("x : [⋆] ⊢0 x : «⋆»", "↑"),
    ("⊢2X λx. x x : [Id, [«⋆»]] → ⋆", "↓"),
    ("⊢0 I : «⋆»", "↑"),
]

# Reads an element as the paper would write it, with «» round the mark.
READ = """
const list = (node) => [...node.children].map(read).join("·");
function read(node) {
  if (!(node instanceof Element)) return node.textContent;
  if (node.matches(".stack")) return list(node);
  if (node.matches(".logged")) return `(${read(node.firstChild)} ${list(node.lastChild)})`;
  const text = [...node.childNodes].map(read).join("");
  return node.matches("mark") ? `«${text}»` : text;
}
return [...arguments].map((selector) => read(document.querySelector(selector)));
"""

BOXES = """
return [...document.querySelectorAll(arguments[0])].map((node) => {
  const { left, top, right, bottom } = node.getBoundingClientRect();
  return { left, top, right, bottom };
});
"""

Box = dict[str, float]


def overlap(one: Box, other: Box) -> bool:
    """By more than the pixel that rounding may cost."""
    return (
        min(one["right"], other["right"]) > max(one["left"], other["left"]) + 1
        and min(one["bottom"], other["bottom"]) > max(one["top"], other["top"]) + 1
    )


class ReaderTest(PageTest):
    def read(self, *selectors: str) -> list[str]:
        return self.driver.execute_script(READ, *selectors)

    def boxes(self, selector: str) -> list[Box]:
        return self.driver.execute_script(BOXES, selector)

    def state(self) -> int:
        return int(self.text("#state").split()[1].replace(",", ""))

    def judgments(self) -> int:
        return len(self.boxes(".judgment"))

    def assert_in_view(self, selector: str) -> None:
        [view] = self.boxes("#viewport")
        [box] = self.boxes(selector)
        self.assertTrue(view["left"] <= box["left"] < box["right"] <= view["right"], (view, box))
        self.assertTrue(view["top"] <= box["top"] < box["bottom"] <= view["bottom"], (view, box))


class PaperExample(ReaderTest):
    def setUp(self) -> None:
        super().setUp()
        self.show(EXAMPLE)

    def assert_state(self, number: int) -> None:
        transition, term, log, tape, direction = TRACE[number - 1]
        judgment, arrow = FIGURE[number - 1]
        shown = self.read(
            "#state", "#term", "#log", "#tape", ".current .judgment", "#transition", "#direction"
        )
        self.assertEqual(shown[:5], [f"State {number} of 17", term, log, tape, judgment])
        self.assertIn(transition, shown[5])
        self.assertEqual(shown[6][0], direction)
        labels = [mark.get_attribute("data-label") for mark in self.all("#tree mark")]
        self.assertEqual(labels, [f"{arrow}{number}"])

    def test_keys_follow_the_trace_and_the_figure_both_ways(self) -> None:
        for number in range(1, 18):
            self.assert_state(number)
            self.press(Keys.ARROW_RIGHT)
        for number in range(17, 0, -1):
            self.assert_state(number)
            self.press(Keys.ARROW_LEFT)
        self.assert_state(1)
        self.assertEqual(self.text("#notices"), "")

    def test_buttons_and_other_keys(self) -> None:
        for button, state in [("forward", 2), ("last", 17), ("back", 16), ("first", 1)]:
            self.one(f"#{button}").click()
            self.assertEqual(self.state(), state)
        for key, state in [(Keys.END, 17), (Keys.PAGE_UP, 7), (Keys.HOME, 1), (Keys.PAGE_DOWN, 11)]:
            self.press(key)
            self.assertEqual(self.state(), state)

    def test_the_slider_seeks_and_a_key_on_it_takes_one_step(self) -> None:
        self.one("#slider").click()
        self.assert_state(9)
        self.press(Keys.ARROW_RIGHT)
        self.assert_state(10)
        self.assertEqual(self.one("#slider").get_property("value"), "10")

    def test_the_plot_seeks_and_stays_under_the_weight(self) -> None:
        plot = self.one("#plot")
        quarter = plot.size["width"] // 4
        ActionChains(self.driver).move_to_element_with_offset(plot, -quarter, 0).click().perform()
        self.assert_state(5)
        self.assertEqual(self.text("#space"), "space X = 4")
        self.assertEqual(self.text("#ceiling-label"), "weight 3X = 12")
        floor, *heights = map(
            float, re.findall(r"[ V]([\d.]+)", self.one("#curve").get_attribute("d"))
        )
        ceiling = float(self.one("#ceiling").get_attribute("y1"))
        self.assertEqual(
            [round(12 * (floor - height) / (floor - ceiling)) for height in heights],
            [4 * (log + tape).count("(") + tape.count("•") for _, _, log, tape, _ in TRACE],
        )

    def test_the_witness_is_a_state_of_three_pointers(self) -> None:
        for control in ["#witness", "#peak"]:
            self.press(Keys.HOME)
            ActionChains(self.driver).click(self.one(control)).perform()
            self.assertIn(self.state(), [12, 13, 16, 17])
            self.assert_state(self.state())
            self.assertIn("witness", self.text("#caption"))

    def test_play_runs_to_the_end_and_a_step_pauses_it(self) -> None:
        self.press(Keys.END, Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.SPACE)
        WebDriverWait(self.driver, 60).until(lambda _: self.state() == 17)
        self.assertEqual(self.text("#play"), "Play")
        self.one("#play").click()
        self.assertEqual(self.text("#play"), "Pause")
        self.press(Keys.ARROW_RIGHT)
        self.assertEqual(self.text("#play"), "Play")

    def test_branches_fold_and_the_star_opens_them(self) -> None:
        self.assertEqual(self.judgments(), 15)
        self.one("[data-step='0'] .rule").click()
        self.assertEqual((self.judgments(), self.text(".stub")), (1, "14 folded"))
        self.assertEqual(self.one(".rule").get_attribute("aria-expanded"), "false")
        self.one("[data-step='0'] .rule").send_keys(Keys.SPACE)
        self.assertEqual(self.judgments(), 15)
        self.press(Keys.END)
        self.one("#fold-all").click()
        self.assertEqual((self.judgments(), self.text(".stub.current")), (3, "11 folded"))
        self.press(Keys.ARROW_LEFT)
        self.assert_state(16)
        self.assertEqual(self.judgments(), 6)
        self.one("#unfold-all").click()
        self.assertEqual(self.judgments(), 15)

    def test_a_click_on_a_judgment_goes_to_its_next_state(self) -> None:
        [judgment] = [
            each
            for each in self.all(".judgment")
            if each.get_property("textContent").startswith("⊢2X λx. x x")
        ]
        for state in [6, 9, 13, 16, 6]:
            judgment.click()
            self.assertEqual(self.state(), state)

    def test_premises_stand_above_their_line_and_nothing_overlaps(self) -> None:
        self.press(Keys.PAGE_DOWN, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
        boxes = self.boxes(".judgment")
        [line] = self.boxes("[data-step='0'] .line")
        root, left, right = sorted(boxes, key=lambda box: (-box["top"], box["left"]))[:3]
        self.assertTrue(left["bottom"] == right["bottom"] < line["top"] < root["top"])
        self.assertAlmostEqual(line["left"], left["left"], delta=2)
        self.assertAlmostEqual(line["right"], right["right"], delta=2)
        boxes += self.boxes(".rule")
        self.assertEqual(
            [(a, b) for i, a in enumerate(boxes) for b in boxes[:i] if overlap(a, b)], []
        )

    def test_the_view_follows_the_star_in_a_narrow_window(self) -> None:
        self.emulate(width=360, height=700)
        self.driver.refresh()
        self.press("+", "+")
        for _ in TRACE:
            self.assert_in_view("#tree mark")
            self.press(Keys.ARROW_RIGHT)
        self.assertLessEqual(self.one("html").get_property("scrollWidth"), 360)
        self.press("f")
        self.assert_in_view("#extent")

    def test_light_and_dark(self) -> None:
        def brightness(name: str) -> int:
            colour = self.one("body").value_of_css_property(name)
            return sum(map(int, re.findall(r"\d+", colour)[:3])) // 3

        self.assertGreater(brightness("background-color") - brightness("color"), 150)
        self.emulate(scheme="dark")
        self.assertGreater(brightness("color") - brightness("background-color"), 150)


class OtherPages(ReaderTest):
    def test_pointer_size_and_reduce(self) -> None:
        self.show(EXAMPLE, "--reduce", "1", "--pointer-size", "10")
        self.assertEqual(self.read("#term", "#state"), ["«(λx. x x) I»", "State 1 of 13"])
        self.assertEqual(self.text("#ceiling-label"), "weight 2X = 20")

    def test_a_wide_tree_opens_whole_in_view_and_unfolds_on_request(self) -> None:
        for source, name in [(TN, "tn<3>"), (DERIVATIONS / "basics.deriv", "longest"), (TN, "tn<8>")]:
            with self.subTest(name):
                self.show(source, "-d", name)
                self.assert_in_view("#extent")
                self.assertGreater(min(box["bottom"] - box["top"] for box in self.boxes(".judgment")), 12)
                opened = self.judgments()
                self.one("#unfold-all").click()
                self.assertGreater(self.judgments(), opened)

    def test_the_legend_defines_each_abbreviation(self) -> None:
        def legend() -> list[str]:
            return [entry.get_property("textContent") for entry in self.all("#legend li")]

        self.show(EXAMPLE)
        self.assertEqual(legend(), ["I = λy. y", "Id = [⋆] → ⋆"])
        self.assertTrue(self.one("#legend").is_displayed())
        self.show(self.write("derivation d = |- \\x. x : * by T-Lam*"))
        self.assertFalse(self.one("#legend").is_displayed())

    def test_a_run_of_one_state(self) -> None:
        self.show(DERIVATIONS / "prelude.deriv", "-d", "normal")
        self.press(Keys.ARROW_RIGHT, Keys.SPACE, "w")
        self.assertEqual(self.read("#state", ".current .judgment"), ["State 1 of 1", "⊢0 I : «⋆»"])

    def test_pages_without_a_run_say_why(self) -> None:
        nested = self.write("derivation d = |- \\x. x : [[]] by T-Many { by T-None }")
        for source, arguments, judgments, reasons in [
            (EXAMPLE, ["--flatten"], 14, ["no weights and no run"]),
            (DERIVATIONS / "t-many.deriv", ["-d", "joined"], 3, ["is open", "lower bounds"]),
            (DERIVATIONS / "trees.deriv", ["-d", "flat"], 5, ["type is not ⋆"]),
            (nested, [], 2, ["no witness"]),
        ]:
            with self.subTest(source=source.name):
                self.show(source, *arguments)
                self.press(Keys.ARROW_RIGHT, "w")
                self.assertEqual(self.judgments(), judgments)
                self.assertEqual(len(self.all("sup")), 0 if source == EXAMPLE else judgments)
                self.assertFalse(self.one("#controls").is_displayed())
                for reason in reasons:
                    self.assertIn(reason, self.one("#notices").text)

    def test_a_long_run_is_cut_and_its_witness_still_shown(self) -> None:
        self.show(TN, "-d", "tn<8>")
        notices = self.one("#notices").text
        self.assertIn(f"the first 2,000 states of {6 * (3**8 - 1) + 1:,}.", notices)
        self.assertIn("The witness lies past the cut.", notices)
        self.press(Keys.END)
        self.assertEqual(self.state(), 2000)
        self.assertIn("cut here", self.text("#transition"))
        self.assert_in_view("#tree mark")
        self.one("#witness").click()
        self.assertRegex(self.text("#caption"), "16X.*past the cut")
        self.assert_in_view("#tree.witness mark")

    def test_a_huge_derivation_is_cut_and_the_lambda_iam_runs_alone(self) -> None:
        self.show(TN, "-d", "tn<300>")
        self.assertEqual(self.text("h1"), "tn<300>")
        self.assertRegex(self.one("#notices").text, "draws 3,000 judgments.*λIAM runs alone")
        self.press(Keys.ARROW_RIGHT)
        self.assertEqual(self.read("#term", "#tape"), ["«Delta» t<299>", "•"])
        self.press("w")
        self.assert_in_view("#tree.witness mark")
        self.one("#unfold-all").click()
        self.assertEqual(self.judgments(), 3000)
        self.assertRegex(self.text("span.stub"), r"^\d premises? cut$")

    def test_a_huge_term_leaves_the_tiam_alone(self) -> None:
        source = self.write(
            "term d<0> = \\x. x  term d<n+1> = d<n> d<n>\n"
            "derivation erase = |- (\\x y. y) d<80> : * by auto"
        )
        self.show(source)
        self.assertIn("TIAM runs alone", self.one("#notices").text)
        self.assertFalse(self.one("#token").is_displayed())
        self.press(Keys.END)
        self.assertEqual(
            self.read("#state", ".current .judgment"), ["State 3 of 3", "⊢0 λy. y : «⋆»"]
        )

    def test_names_stay_text(self) -> None:
        name = "<!--<script><img src=x onerror=alert(1)>&amp;\"'@DATA@\u2028.deriv"
        source = self.write(
            "atom b  type script<T> = [T] -> T  term img<n> = \\svg'. svg'\n"
            "derivation id<T> = |- img<1> : script<T> by T-Lam { by T-Var }",
            name,
        )
        self.show(source, "-d", "id<b>")
        self.assertEqual(self.read("h1", "#source"), ["id<b>", name])
        self.assertEqual(self.driver.title, "id<b> · treeweigh")
        self.assertEqual(self.text("[data-step='0'] .judgment"), "⊢X img<1> : script<b>")
        self.assertEqual(self.text("[data-step='1'] .judgment"), "svg' : [b] ⊢0 svg' : b")
        self.assertEqual((len(self.all("img, b")), len(self.all("script"))), (0, 2))

    def test_the_policy_refuses_a_file_beside_the_page(self) -> None:
        self.show(EXAMPLE)
        self.write('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>', "beside.svg")
        outcome = self.driver.execute_async_script(
            "const [done] = arguments, image = new Image();"
            "image.onload = image.onerror = (event) => done(event.type);"
            "image.src = 'beside.svg';"
        )
        self.assertEqual(outcome, "error")
        self.assertIn("Content Security Policy", self.driver.get_log("browser")[0]["message"])
