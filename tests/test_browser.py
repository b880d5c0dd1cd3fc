"""The pages in Chromium: by mouse, by keyboard, without JavaScript, and under axe-core."""

from urllib.parse import quote

import openpyxl
import pytest
from cases import CONOR_EXAMPLE, ROOT, SGC_EXAMPLE
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.expected_conditions import staleness_of
from selenium.webdriver.support.wait import WebDriverWait
from servers import SCRIPT, serving

pytestmark = pytest.mark.slow
AXE = ROOT / "build" / "axe" / "node_modules" / "axe-core" / "axe.min.js"


class Visitor:
    def __init__(self, browser, server):
        self.browser, self.url = browser, server.url

    def go(self, path):
        self.browser.get(self.url + path)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).text

    def until(self, condition):
        return WebDriverWait(self.browser, 60, 0.05, ignored_exceptions=[Exception]).until(condition)

    def wait_for(self, text, selector):
        self.until(lambda _: text in self.text(selector))

    def leave(self, action):
        page = self.find("html")
        action()
        self.until(staleness_of(page))

    def follow(self, text):
        self.leave(self.browser.find_element(By.LINK_TEXT, text).click)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, name):
        for _ in range(120):
            self.press(Keys.TAB)
            if self.browser.switch_to.active_element.accessible_name == name:
                return
        pytest.fail(f"the keyboard does not reach {name}")

    def enter(self):
        self.leave(lambda: self.press(Keys.ENTER))

    def set_width(self, width):
        screen = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)

    def serious_faults(self):
        self.browser.execute_script(AXE.read_text(encoding="utf-8"))
        result = self.browser.execute_async_script("axe.run().then(arguments[0])")
        assert result["passes"]
        serious = [fault for fault in result["violations"] if fault["impact"] in ("serious", "critical")]
        return [(fault["id"], fault["nodes"][0]["html"]) for fault in serious]


@pytest.fixture(scope="module")
def library():
    """A public server with the example of a site file."""
    with serving(SGC_EXAMPLE, CONOR_EXAMPLE, "--public", "--site", ROOT / "examples" / "site" / "site.toml") as running:
        yield running


@pytest.fixture
def visitor(browser, server):
    yield Visitor(browser, server)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": []})
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": False})


def test_from_a_suggestion_to_a_record_and_along_its_tree(visitor):
    visitor.go("/conor/?lang=sl")
    visitor.tab_to("Išči")
    visitor.press("ptici")
    visitor.wait_for("Ptiči > Ptice", ".choices")
    visitor.press(Keys.DOWN)
    visitor.enter()
    assert visitor.text("h1") == "Ptice" and visitor.text("#broader").split() == ["Organizmi", "Živali", "Vretenčarji"]
    assert visitor.text("#tree [aria-current]") == "Ptice"
    visitor.tab_to("Ožji izrazi: Ptice plenivke")
    visitor.press(Keys.ENTER)
    visitor.wait_for("Sove", "#tree")
    visitor.follow("Ornitologija")
    assert visitor.text("h1") == "Ornitologija"
    visitor.tab_to("English")
    visitor.enter()
    assert visitor.text("h1") == "Ornithology" and "$a Ornitologija" in visitor.text("main")
    own = "return performance.getEntriesByType('resource').every(r => r.name.startsWith(location.origin))"
    assert visitor.browser.execute_script(own)


def test_enter_shows_what_was_suggested_and_no_hit_leads_on(visitor):
    visitor.go("/?lang=sl")
    visitor.tab_to("Išči")
    visitor.press("seg")
    visitor.wait_for("Šege", ".choices")
    visitor.enter()
    assert "Šege in navade" in visitor.text(".hits")
    visitor.tab_to("Samo cele besede, kot so vpisane")
    visitor.enter()
    assert visitor.text("#total") == "0 zapisov"
    visitor.tab_to("seg*, brez diakritičnih znakov")
    visitor.enter()
    assert "Šege in navade" in visitor.text(".hits")


def test_a_reader_of_a_librarys_pages_by_keyboard(browser, library):
    visitor = Visitor(browser, library)
    visitor.go("/?lang=en")
    assert visitor.text("h1") == "Example Library" and visitor.find("header img").get_property("naturalWidth")
    visitor.tab_to("How to search")
    visitor.enter()
    assert "PN=" in visitor.text("#examples")
    visitor.go("/conor/?lang=en")
    visitor.tab_to("Other")
    visitor.press(Keys.ENTER)
    visitor.tab_to("Š")
    visitor.enter()
    assert visitor.text("#letters [aria-current]") == "Š"
    visitor.go("/sgc/1094?lang=en")
    assert "46.15° N" in visitor.text("#facts") and "$a Slovenija" not in visitor.text("main")
    visitor.tab_to("Find it in the catalogue →")
    visitor.tab_to("OpenStreetMap")
    visitor.tab_to("For cataloguers: codes and fields")
    visitor.press(Keys.ENTER)
    assert "$a Slovenija" in visitor.text("main")


def test_pictures_lead_to_their_records_by_keyboard(visitor):
    visitor.go("/query?lang=sl")
    visitor.tab_to("Vrhnji izrazi")
    visitor.enter()
    widths = [bar.size["width"] for bar in visitor.browser.find_elements(By.CSS_SELECTOR, "#bars rect")]
    assert 0 < min(widths) < max(widths)
    visitor.tab_to("Evropa")
    visitor.enter()
    assert visitor.text("h1") == "Evropa"
    visitor.go("/query?name=parts-of-bodies&lang=sl")
    visitor.tab_to("Univerza v Ljubljani")
    assert visitor.browser.execute_script("return document.activeElement.closest('#network') !== null")
    visitor.enter()
    assert visitor.text("h1") == "Univerza v Ljubljani" and "Fakulteta" in visitor.text("svg.wide")


def test_the_editor_colours_and_knows_a_persons_properties(visitor):
    visitor.go("/query?lang=en")
    area = visitor.find("#query")
    area.clear()
    area.send_keys("SELECT * { # <b>\n?x a cm:Person ; ")
    visitor.wait_for("cm:birthYear", ".editor .choices")
    visitor.press(Keys.ENTER, "cm:s")
    visitor.wait_for("cm:spouse", ".editor .choices")
    assert visitor.text(".editor .choices li").startswith("cm:surname")
    visitor.press(Keys.ESCAPE, Keys.BACKSPACE, "ge", Keys.ENTER, ' "a" }')
    kinds = {"keyword": "SELECT", "comment": "# <b>", "variable": "?x", "term": "cm:Person", "string": '"a"'}
    assert {kind: visitor.text(f".colours .{kind}") for kind in kinds} == kinds
    assert len({visitor.find(f".colours .{kind}").value_of_css_property("color") for kind in kinds}) == len(kinds)
    visitor.leave(lambda: area.send_keys(Keys.CONTROL, Keys.ENTER))
    assert 'write cm:gender/skos:notation "a"' in visitor.text(".problem")


def test_the_tree_opens_level_by_level_by_keyboard(visitor):
    visitor.go("/sgc/?lang=sl")
    visitor.tab_to("Ožji izrazi: Organizmi")
    visitor.press(Keys.ENTER)
    visitor.wait_for("Živali", "#tree")
    visitor.tab_to("Živali")
    visitor.press(Keys.RIGHT)
    visitor.wait_for("Vretenčarji", "#tree")
    visitor.press(Keys.LEFT)
    assert "Vretenčarji" not in visitor.text("#tree") and "open=" not in visitor.browser.current_url


def test_all_is_usable_without_javascript(visitor):
    visitor.browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    visitor.go("/sgc/")  # the browser asks for English
    for term in ("Organisms", "Animals"):
        visitor.leave(visitor.find(f'[aria-label="Narrower terms: {term}"]').click)
    visitor.follow("Vertebrates")
    assert "Birds" in visitor.text("#narrower")
    visitor.leave(lambda: visitor.find("#search").send_keys("1070", Keys.ENTER))
    assert "SGC 1070" in visitor.text(".hits")
    visitor.follow("Query")
    visitor.leave(visitor.find("#run").click)
    assert "20 results" in visitor.text("#results") and not visitor.find("#keys").is_displayed()


def test_letters_categories_and_findings_by_keyboard(visitor):
    visitor.go("/sgc/?lang=sl")
    visitor.tab_to("Č")
    visitor.enter()
    assert visitor.text("#names li").startswith("Č")
    visitor.go("/sgc/?lang=en")
    visitor.tab_to("instruments")
    visitor.enter()
    assert visitor.text("#tree h2") == "instruments 1"
    visitor.tab_to("Findings")
    visitor.enter()
    visitor.tab_to("Link to the record itself self-link")
    visitor.enter()
    assert "1 finding in single records" in visitor.text("#findings") and SCRIPT in visitor.text("#findings")


def test_a_query_is_typed_completed_mended_and_shared(visitor):
    visitor.go("/query?lang=en")
    area = visitor.find("#query")
    area.clear()
    area.send_keys("SELECT ?h {\n?r cm:spo")
    visitor.wait_for("cm:spouse", ".editor .choices")
    visitor.press(Keys.ENTER, " ?s\n?s cm:heading ?h }")
    assert visitor.text(".gutter").split() == ["1", "2", "3"]
    visitor.leave(lambda: area.send_keys(Keys.CONTROL, Keys.ENTER))
    assert visitor.text(".gutter .faulty") == "2" and "full stop is missing" in visitor.text(".problem")
    visitor.press(" .")  # the caret is at the error
    visitor.leave(lambda: visitor.find("#query").send_keys(Keys.CONTROL, Keys.ENTER))
    visitor.browser.get(visitor.browser.current_url)
    assert "?r cm:spouse ?s ." in visitor.find("#query").get_attribute("value")
    visitor.tab_to("Classes")
    visitor.press(Keys.ENTER)
    visitor.tab_to("cm:Person")
    visitor.press(Keys.ENTER)
    assert "cm:Person " in visitor.find("#query").get_attribute("value")
    visitor.follow("Napoleon I, francoski cesar, 1769-1821")
    assert "Franc" not in visitor.text("h1") and "Marija Luiza" in visitor.text("#relations")


def test_the_cookbook_takes_parameters_and_gives_spreadsheets(visitor, tmp_path):
    visitor.go("/query?lang=en")
    visitor.follow("All broader terms")
    for typed, said in (("Pusst", "the nearest: "), ("Pust", "Šege in navade"), ("karneval", "is taken for")):
        visitor.find("[name=param-heading]").clear()
        visitor.leave(lambda typed=typed: visitor.find("[name=param-heading]").send_keys(typed, Keys.ENTER))
        assert said in visitor.text("main")
    visitor.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    for button, name in (("#download", "results.csv"), ("#download-xlsx", "results.xlsx")):
        visitor.find(button).click()
        visitor.until(lambda _, name=name: (tmp_path / name).stat().st_size)
    rows = [("broader", "id"), ("Festivali", "1069"), ("Šege in navade", "1068"), ("Kultura", "1059")]
    assert (tmp_path / "results.csv").read_text("utf-8-sig").splitlines() == [",".join(row) for row in rows]
    assert list(openpyxl.load_workbook(tmp_path / "results.xlsx").active.values) == rows


def test_record_text_stays_text(visitor):
    paths = ["/sgc/77", "/sgc/a%2Fb%20c", f"/?q={quote(SCRIPT)}", "/?q=script", f"/sgc/{quote(SCRIPT)}", "/findings"]
    for path in [*paths, "/query?name=top-terms", "/sgc/?from=script", "/sgc/"]:
        visitor.go(path)
        assert "<script>" in visitor.text("main")
        visitor.find("#search").clear()
        visitor.find("#search").send_keys("script")
        visitor.wait_for("<img src=x>", ".choices")
        assert visitor.browser.execute_script("return document.querySelectorAll('img, body script').length") == 0


@pytest.mark.skipif(not AXE.exists(), reason="axe-core is not installed; see .ci/run")
@pytest.mark.parametrize(("width", "language"), [(1280, "sl"), (400, "en")])
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_every_page_fits_and_has_no_serious_fault_of_accessibility(visitor, library, width, language, scheme):
    visitor.set_width(width)
    colours = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
    visitor.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", colours)
    for path in ("/?", "/help?", "/sgc/1094?", "/query?name=top-terms", "/query?name=parts-of-bodies"):
        Visitor(visitor.browser, library).go(f"{path}&lang={language}")
        assert visitor.serious_faults() == [], path
        assert visitor.browser.execute_script("return document.documentElement.scrollWidth") <= width, path
    is_dark = visitor.find("body").value_of_css_property("background-color") == "rgba(17, 23, 30, 1)"
    assert is_dark == (scheme == "dark")
    paths = ["/?", "/?q=ptice", "/?q=ptce", "/?q=(", "/sgc/?open=1039", "/conor/?", "/sgc/77?", "/sgc/1118?", "/sgc/0?"]
    for path in [*paths, "/conor/212?", "/conor/222?", "/findings?", "/query?query=ASK", "/query?name=marriages"]:
        visitor.go(f"{path}&lang={language}")
        assert visitor.serious_faults() == [], path
        assert visitor.browser.execute_script("return document.documentElement.scrollWidth") <= width, path
    visitor.find("#terms summary").click()
    for field, typed in (("#search", "p"), ("#query", " cm:s")):
        visitor.find(field).send_keys(typed, Keys.DOWN)
        visitor.until(lambda _, field=field: visitor.text(f"{field}-choices"))
        assert visitor.serious_faults() == []
