"""PDF/A-3b and the tags, as qpdf reads them.

Debian has no validator. The numbers in the names and comments are those of the rules in veraPDF's
published profile for PDF/A-3b. If `verapdf` is on the path, it judges the files too.
"""
import base64
import functools
import json
import re
import shutil
import zlib
from xml.etree import ElementTree

import pytest
from harness import write
from layouts import CHINESE, MARKUP, dossier
from signing_tools import build, run

NAMES = ["accents", "markup"]


class Pdf:
    def __init__(self, path):
        described = run("qpdf", "--json", "--json-key=qpdf", "--json-stream-data=inline", "--decode-level=none", path)
        self.objects = {name.removeprefix("obj:"): entry for name, entry in json.loads(described)["qpdf"][1].items()}
        self.trailer = self["trailer"]
        self.catalog = self[self.trailer["/Root"]]
        self.pages = self[self.catalog["/Pages"]]["/Kids"]

    def __getitem__(self, reference):
        entry = self.objects[reference]
        return entry["value"] if "value" in entry else entry["stream"]["dict"]

    def content(self, reference):
        stored = base64.b64decode(self.objects[reference]["stream"]["data"])
        return zlib.decompress(stored) if "/Filter" in self[reference] else stored

    def having(self, key, value):
        return [self[name] for name in self.objects if isinstance(self[name], dict) and self[name].get(key) == value]


@functools.cache
def pdf(name):
    return Pdf(dossier(name) / "dossier.pdf")


def test_6_1_3_the_trailer_identifies_the_document_and_its_revision():
    first, second = pdf("accents").trailer["/ID"], pdf("markup").trailer["/ID"]
    assert len({*first, *second}) == 4


@pytest.mark.parametrize("name, words", [("accents", CHINESE), ("markup", MARKUP)])
def test_6_6_the_metadata_claim_part_3b_and_agree_with_the_information(name, words):
    file = pdf(name)
    assert "/Filter" not in file[file.catalog["/Metadata"]]
    description = ElementTree.fromstring(file.content(file.catalog["/Metadata"]))[0][0]
    stated = {node.tag.split("}")[1]: "".join(node.itertext()) for node in description}
    assert (stated["part"], stated["conformance"]) == ("3", "B") and words in stated["title"]

    information = {key: value.removeprefix("u:") for key, value in file[file.trailer["/Info"]].items()}
    date = "D:" + re.sub("[-:T]", "", stated["CreateDate"])
    assert re.fullmatch(r"D:\d{14}Z", date)
    assert information == {"/Title": stated["title"], "/Author": stated["creator"], "/Subject": stated["description"],
                           "/Creator": stated["CreatorTool"], "/Producer": stated["Producer"], "/CreationDate": date}


def test_6_2_3_colours_are_meant_as_srgb():
    file = pdf("markup")
    (intent,) = file.catalog["/OutputIntents"]
    profile = file.content(intent["/DestOutputProfile"])
    assert intent["/S"] == "/GTS_PDFA1" and file[intent["/DestOutputProfile"]]["/N"] == 3
    assert profile[8] < 5 and profile[12:20] == b"mntrRGB " and profile[36:40] == b"acsp"


def test_6_2_8_and_6_2_11_images_are_not_interpolated_and_fonts_map_their_glyphs():
    assert {image["/Interpolate"] for image in pdf("markup").having("/Subtype", "/Image")} == {False}
    assert {font["/CIDToGIDMap"] for font in pdf("accents").having("/Subtype", "/CIDFontType2")} == {"/Identity"}


def test_6_3_2_links_print():
    assert {link["/F"] for link in pdf("markup").having("/Subtype", "/Link")} == {4}


def test_a_link_lies_on_its_words():
    file = pdf("markup")
    number, page, link = next((number, page, file[link]) for number, page in enumerate(file.pages, 1)
                              for link in file[page].get("/Annots", []) if "/A" in file[link])
    left, bottom, right, top = link["/Rect"]
    words = run("pdftotext", "-f", number, "-l", number, "-x", left, "-y", round(file[page]["/MediaBox"][3] - top),
                "-W", right - left, "-H", top - bottom, dossier("markup") / "dossier.pdf", "-")
    assert (words.strip(), link["/A"]["/URI"]) == ("Rig", "u:https://example.org/it%27s")


def test_6_8_attachments_have_a_type_and_a_relationship():
    file = pdf("markup")
    attached = {file[name]["/UF"]: (file[file[name]["/EF"]["/F"]]["/Subtype"], file[name]["/AFRelationship"])
                for name in file.catalog["/AF"]}
    assert len(attached) == len(file.having("/Type", "/Filespec"))
    assert attached["u:results.json"] == ("/application/json", "/Data")
    assert attached["u:results.csv"] == ("/text/csv", "/Source")
    assert attached["u:photo.png"] == ("/image/png", "/Source")


@pytest.mark.parametrize("name", NAMES)
def test_all_that_is_drawn_is_an_artifact_or_belongs_to_its_element(name):
    file = pdf(name)
    numbers = file[file[file.catalog["/StructTreeRoot"]]["/ParentTree"]]["/Nums"]
    owners = dict(zip(numbers[::2], numbers[1::2]))
    for page in file.pages:
        content = file.content(file[page]["/Contents"]).decode("latin-1")
        marked = r"(?:/Artifact BMC|/(\w+) << /MCID (\d+) >> BDC)\n(?:.*?\n)??EMC"
        assert content.startswith("/Artifact") and not re.sub(marked, "", content, flags=re.S).strip()
        for tag, identifier in filter(any, re.findall(marked, content, re.S)):
            element = file[owners[file[page]["/StructParents"]][int(identifier)]]
            here = int(identifier) if element["/Pg"] == page else {"/Type": "/MCR", "/Pg": page, "/MCID": int(identifier)}
            assert element["/S"] == f"/{tag}" and here in element["/K"]
        for link in file[page].get("/Annots", []):
            element = file[owners[file[link]["/StructParent"]]]
            assert (element["/S"], element["/K"]["/Obj"], element["/Pg"]) == ("/Link", link, page)


def test_a_table_s_headers_say_what_they_head_and_its_rows_are_whole():
    file = pdf("accents")
    assert {cell["/A"]["/Scope"] for cell in file.having("/S", "/TH")} == {"/Row", "/Column"}
    for table in file.having("/S", "/Table"):
        assert len({len(file[row]["/K"]) for row in table["/K"]}) == 1


def test_with_no_usable_font_nothing_is_built(tmp_path):
    no_fonts = {"FONTCONFIG_FILE": str(write(tmp_path / "fonts.conf", "<fontconfig/>"))}
    assert "install the packages fonts-inter" in build(tmp_path, env=no_fonts, status=2).stderr
    assert not (tmp_path / "out/arm").exists()


if shutil.which("verapdf"):
    def test_verapdf_agrees():
        assert run("verapdf", "-f", "3b", "--format", "text", *(dossier(name) / "dossier.pdf" for name in NAMES)).count("PASS") == 2
