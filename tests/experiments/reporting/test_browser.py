"""The report in Chromium, used by keyboard, with and without JavaScript."""

import contextlib
import os
import shutil

import pytest

from planarlab.experiments.reporting.page import write_report
from planarlab.experiments.results.loading import read_folders
from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import stored

webdriver = pytest.importorskip("selenium.webdriver")
Keys = webdriver.Keys

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="needs Chromium and its driver")

MARKUP = '</td></pre></script><img src=x onerror="document.title=1">'
PRINTED = f"{MARKUP} :math:`x^2` \x1b[31m"
FLAGS = (
    *("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"),
    *("disable-background-networking", "disable-component-update", "window-size=1100,900"),
)
# In the order of neither their texts nor the numbers in those.
MEASURES = {"k=10": (0.9, 2 * 10**9), "k=2": (2, 900_000), MARKUP: (0.03, 30 * 10**6)}


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    (folder / "evidence").mkdir()
    (folder / "evidence" / "r1-0.log").write_bytes(PRINTED.encode() + b"\xff")
    evidence = {"format": 1, "log": {"file": "r1-0.log", "bytes": 1}}
    answered = [
        runs(name, [1], [seconds], added_memory=size)[0]
        for name, (seconds, size) in MEASURES.items()
    ]
    stored(folder, *answered, *runs("failed", [None], [None], evidence=evidence, added_memory=None))
    # Away from the folder, since it must need no other file.
    return write_report(read_folders([folder])[0], [], tmp_path_factory.mktemp("page") / "r.html")


@contextlib.contextmanager
def opened(page, profile, scripts=True):
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in (*FLAGS, f"user-data-dir={profile}", *["no-sandbox"] * is_root):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as browser:
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        browser.get(page.as_uri())
        yield browser


@pytest.fixture(scope="module")
def browser(page, tmp_path_factory):
    with opened(page, tmp_path_factory.mktemp("profile")) as browser:
        yield browser


def table(browser, caption):
    return browser.find_element("xpath", f"//table[starts-with(caption, '{caption}')]")


def names(table):
    cells = table.find_elements("css selector", "tbody td:first-child")
    return [cell.text for cell in cells if cell.is_displayed()]


def press(browser, *keys):
    webdriver.ActionChains(browser).send_keys(*keys).perform()


def test_a_table_is_filtered_and_sorted_by_keyboard(browser):
    browser.refresh()
    times = table(browser, "Time by algorithm")
    times.find_element("xpath", "preceding-sibling::div/input").send_keys("K=")
    assert sorted(names(times)) == ["k=10", "k=2"]
    assert times.find_element("xpath", "preceding-sibling::div/output").text == "2 of 4 rows"
    press(browser, " gb")
    assert names(times) == ["k=10"]
    press(browser, Keys.ESCAPE, Keys.TAB, Keys.ENTER)
    assert names(times) == [MARKUP, "failed", "k=2", "k=10"]
    press(browser, Keys.TAB, Keys.TAB, Keys.SPACE)
    assert names(times) == [MARKUP, "k=10", "k=2", "failed"]
    press(browser, Keys.ENTER)
    assert names(times) == ["k=2", "k=10", MARKUP, "failed"]
    assert len(times.find_elements("css selector", "th[aria-sort=descending]")) == 1


def test_sizes_sort_as_sizes(browser):
    browser.refresh()
    times = table(browser, "Time by algorithm")
    times.find_element("xpath", ".//button[contains(., 'added')]").click()
    assert names(times) == ["k=2", MARKUP, "k=10", "failed"]


def follow_the_link(browser):
    table(browser, "Logs").find_element("tag name", "a").send_keys(Keys.ENTER)
    shown = browser.find_element("css selector", ":target pre").text
    assert shown == PRINTED.replace("\x1b", r"\x1b") + r"\xff"
    assert browser.find_elements("tag name", "img") == []
    assert browser.title.endswith("planarlab")


def test_a_failed_run_leads_to_its_log_which_stays_text(browser):
    follow_the_link(browser)


def test_without_scripts_all_is_there_but_the_controls(page, tmp_path):
    with opened(page, tmp_path, scripts=False) as browser:
        assert set(names(table(browser, "Time by algorithm"))) == {*MEASURES, "failed"}
        assert browser.find_elements("css selector", "button, input") == []
        assert "press Enter" not in browser.find_element("tag name", "body").text
        follow_the_link(browser)
