"""The PDF dossier, as Poppler and qpdf read it."""
import functools
import html
import itertools
import json
import re
import subprocess
from collections import namedtuple

import pytest

from harness import qualify
from layouts import CHINESE, DATE, LONG_WORD, MARKUP, NAMES, campaign_file, dossier

Word = namedtuple("Word", "left top right bottom text")
Page = namedtuple("Page", "width height words")
TEXT_WIDTH = 480


def tool(*arguments):
    run = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, check=True)
    assert run.stderr == ""
    return run.stdout


def pdf(name):
    return dossier(name) / "dossier.pdf"


@functools.cache
def page_texts(name):
    return [" ".join(page.split()) for page in tool("pdftotext", "-raw", pdf(name), "-").split("\f")[:-1]]


def pages(name):
    number = r'="([-\d.]+)"'
    for page in tool("pdftotext", "-bbox", pdf(name), "-").split("<page ")[1:]:
        size = re.match(f"width{number} height{number}", page).groups()
        words = re.findall(f"<word xMin{number} yMin{number} xMax{number} yMax{number}>(.*?)</word>", page)
        yield Page(*map(float, size), [Word(*map(float, word[:4]), html.unescape(word[4])) for word in words])


def overlap(one, other):
    """Boxes are as tall as the font, so those of neighbouring lines and of scripts may touch."""
    across = min(one.right, other.right) - max(one.left, other.left)
    down = min(one.bottom, other.bottom) - max(one.top, other.top)
    return across > 1 and down > 0.4 * min(one.bottom - one.top, other.bottom - other.top)


def headings(name):
    """The numbered headings, as the HTML has them."""
    found = re.findall(r'<h[23] id="([^"]+)">(<span class="label">.*)</h', (dossier(name) / "dossier.html").read_text("utf-8"))
    return [(anchor, html.unescape(re.sub("<[^>]+>", "", text))) for anchor, text in found]


def destinations(name):
    return {anchor: int(page) for page, anchor in re.findall(r'(\d+) \[.*\] "(.*)"', tool("pdfinfo", "-dests", pdf(name)))}


def described(name):
    return json.loads(tool("qpdf", "--json", "--json-key=qpdf", "--json-key=outlines", pdf(name)))


def dictionaries(name, key):
    values = (entry.get("value") for entry in described(name)["qpdf"][1].values())
    return [value for value in values if isinstance(value, dict) and key in value]


@pytest.mark.parametrize("name", NAMES)
def test_words_stay_within_the_margins_and_apart(name):
    for number, page in enumerate(pages(name), 1):
        margin = (page.width - TEXT_WIDTH) / 2 - 1
        for word in page.words:
            assert margin <= word.left and word.right <= page.width - margin, (number, word)
            assert 18 <= word.top and word.bottom <= page.height - 28, (number, word)
        words = sorted(page.words, key=lambda word: word.top)
        for index, word in enumerate(words):
            for other in itertools.takewhile(lambda other: other.top < word.bottom, words[index + 1 :]):
                assert not overlap(word, other), (number, word, other)


@pytest.mark.parametrize("name", NAMES)
def test_page_one_fits_and_every_page_is_numbered_and_marked_as_a_draft(name):
    texts = page_texts(name)
    assert re.search("Prepared by|Rédaction", texts[0])
    assert re.search(r"^.{0,400}\b1 (Compo|Target|Object|Tests)", texts[1])
    for number, text in enumerate(texts, 1):
        assert re.search(f"[Pp]age {number} (of|sur) {len(texts)}$", text)
        assert re.match("Unsigned draft|.*non signé", text, re.IGNORECASE)


@pytest.mark.parametrize("name", ["many", "accents"])
def test_contents_bookmarks_and_links_lead_to_the_headings(name):
    texts, places = page_texts(name), destinations(name)
    squeezed = ["".join(text.split()) for text in texts]
    for anchor, heading in headings(name):
        title = "".join(heading.split())
        assert title in squeezed[places[anchor] - 1]
        assert f"{title}{places[anchor]}" in squeezed[1]

    outlines = described(name)["outlines"][1:]
    bookmarks = [entry for chapter in outlines for entry in (chapter, *chapter["kids"])]
    assert [(entry["title"], entry["destpageposfrom1"]) for entry in bookmarks] == [
        (heading, places[anchor]) for anchor, heading in headings(name)
    ]
    linked = {link["/Dest"].removeprefix("u:") for link in dictionaries(name, "/Dest") if "/Rect" in link}
    assert {anchor for anchor, _ in headings(name)} <= linked <= set(places)


def test_the_file_is_sound_and_its_fonts_are_embedded():
    assert "PDF Version: 1.4" in tool("qpdf", "--check", pdf("accents"))
    fonts = tool("pdffonts", pdf("accents")).splitlines()[2:]
    assert fonts and all(re.search("yes yes yes", font) for font in fonts)


def test_the_structure_is_one_tree_with_language_and_descriptions():
    structure = tool("pdfinfo", "-struct", pdf("accents"))
    assert re.findall(r"^\w+", structure, re.MULTILINE) == ["Document"]
    assert {"H1", "H2", "P", "L", "LI", "Table", "TR", "TH", "TD", "Figure", "Caption", "Formula", "TOC"} <= set(re.findall(r"\w+", structure))
    assert re.search(r"Tagged: +yes", tool("pdfinfo", pdf("accents")))
    assert dictionaries("accents", "/Lang")[0]["/Lang"] == "u:fr"
    for element in dictionaries("accents", "/S"):
        assert element["/S"] not in ("/Figure", "/Formula") or len(element["/Alt"]) > 5


def test_a_long_table_repeats_its_header_but_is_one_table():
    listing = [text for text in page_texts("many") if text.count("300,000") > 20]
    assert len(listing) >= 5
    assert all("Specimen" in text for text in listing)
    tables = [element for element in dictionaries("many", "/S") if element["/S"] == "/Table"]
    assert max(len(table["/K"]) for table in tables) > 300


def test_every_paragraph_of_the_html_is_in_the_pdf():
    def letters(text):
        return re.sub("[^a-z]", "", text)

    page = (dossier("control-arm") / "dossier.html").read_text("utf-8")
    paragraphs = [html.unescape(re.sub("<[^>]+>", "", text)) for text in re.findall("<p>(.*?)</p>", page, re.S)]
    printed = letters(" ".join(page_texts("control-arm")))
    assert len(paragraphs) > 20
    # A paragraph may run over the end of a page.
    assert [text for text in paragraphs if letters(text)[:60] not in printed] == []


def test_paper_sizes():
    assert "(A4)" in tool("pdfinfo", pdf("markup"))
    assert "(letter)" in tool("pdfinfo", pdf("long-name"))


def test_text_can_be_searched_and_prints_as_typed():
    assert "ualified" in page_texts("wishbone-phase-4")[0]
    assert CHINESE in page_texts("accents")[0]
    assert LONG_WORD in page_texts("long-word")[0].replace(" ", "")
    assert MARKUP in page_texts("markup")[0]
    assert MARKUP in tool("pdfinfo", pdf("markup"))
    assert "<script>alert(1)</script>" in " ".join(page_texts("markup"))
    assert "https://example.org/it%27s" in tool("pdfinfo", "-url", pdf("markup"))


def test_the_surroundings_change_no_byte(tmp_path):
    elsewhere = {**DATE, "LC_ALL": "C", "LANGUAGE": "ja", "PANGO_LANGUAGE": "ja", "TZ": "Asia/Tokyo"}
    qualify("build", campaign_file("accents"), "-o", tmp_path, env=elsewhere)
    for file in ("dossier.pdf", "dossier.html", "dossier.md"):
        assert (tmp_path / "accents" / file).read_bytes() == (dossier("accents") / file).read_bytes()
