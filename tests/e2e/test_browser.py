"""The HTML dossier in Chromium, on a phone, on a desktop and in print."""
import base64
import json
import os
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from layouts import CHINESE, MARKUP, NAMES, dossier

PHONE, DESKTOP = 360, 1280
QUIET = ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync", "disable-dev-shm-usage",
         "disable-background-networking", "disable-component-update")

# Text that sticks out of the page or of its own box, where nothing scrolls to it.
CLIPPED = """
const page = document.documentElement;
const clipped = [...document.querySelectorAll('main *, header *, footer *')].filter(element =>
    !element.closest('.scroll, .formula') && element.clientWidth > 0 &&
    element.scrollWidth > element.clientWidth + 1);
return [page.scrollWidth - page.clientWidth, clipped.map(element => element.outerHTML.slice(0, 80))];
"""


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for switch in QUIET + (("no-sandbox",) if os.geteuid() == 0 else ()):
        options.add_argument(f"--{switch}")
    options.set_capability("goog:loggingPrefs", {"performance": "ALL", "browser": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


def resize(browser, width):
    metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


def show(browser, name):
    browser.get((dossier(name) / "dossier.html").as_uri())


def each(browser, selector, expression):
    return browser.execute_script(f"return [...document.querySelectorAll(arguments[0])].map(it => {expression})", selector)


@pytest.mark.parametrize("name", NAMES)
def test_nothing_is_clipped_and_every_image_and_link_works(browser, name):
    show(browser, name)
    for width in (PHONE, DESKTOP):
        resize(browser, width)
        assert browser.execute_script(CLIPPED) == [0, []]
    assert not any(each(browser, ".formula", "it.scrollWidth > it.clientWidth + 1"))

    figures = each(browser, "figure img", "it.complete && it.naturalWidth > 0 && it.alt.length > 10")
    assert figures and all(figures)
    assert all(each(browser, "a[href^='#']", "!!document.getElementById(it.hash.slice(1))"))
    ids = each(browser, "[id]", "it.id")
    assert len(ids) == len(set(ids))


def test_the_page_runs_and_fetches_nothing(browser):
    browser.get("about:blank")
    browser.get_log("performance")
    show(browser, "markup")
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
    assert [url for url in requests if not url.startswith("data:")] == [browser.current_url]
    assert browser.get_log("browser") == []
    assert each(browser, "script, iframe, object, embed, link, b", "it.tagName") == []
    assert "default-src 'none'" in each(browser, "meta[http-equiv]", "it.content")[0]


def test_names_show_as_typed(browser):
    show(browser, "markup")
    assert each(browser, "h1", "it.innerText") == [MARKUP]
    assert f"{MARKUP} 1" in each(browser, "td", "it.textContent")
    assert MARKUP in browser.title
    show(browser, "accents")
    assert CHINESE in browser.title
    assert each(browser, "html", "it.lang") == ["fr"]


def test_a_phone_shows_the_criteria_without_scrolling(browser):
    show(browser, "tiny-loads")
    resize(browser, PHONE)
    assert each(browser, ".page .scroll", "it.scrollWidth - it.clientWidth") == [0]


def test_decimal_marks_line_up(browser):
    show(browser, "many")
    resize(browser, DESKTOP)
    columns = {}
    place = "[it.closest('table').getBoundingClientRect().top, it.closest('td').cellIndex, it.getBoundingClientRect().left]"
    for table, column, left in each(browser, ".decimals", place):
        columns.setdefault((table, column), []).append(left)
    assert columns
    assert all(max(lefts) - min(lefts) < 1 for lefts in columns.values())


def test_the_printout_keeps_page_one_to_a_page(browser, tmp_path):
    show(browser, "control-arm")
    printed = browser.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    (tmp_path / "printed.pdf").write_bytes(base64.b64decode(printed["data"]))
    text = subprocess.run(["pdftotext", tmp_path / "printed.pdf", "-"], capture_output=True, text=True, check=True)
    first, second = text.stdout.split("\f")[:2]
    assert "Head of validation" in first
    assert second.lstrip().startswith("1")


def test_a_phone_gets_charts_whose_letters_keep_their_size(browser):
    for width, (least, most) in {PHONE: (0.85, 1.2), DESKTOP: (1, 1.3)}.items():
        resize(browser, width)
        show(browser, "control-arm")
        zooms = each(browser, ".chart img", "it.clientWidth / it.naturalWidth")
        assert len(zooms) >= 3 and all(least <= zoom <= most for zoom in zooms)
