"""JPEG photographs and logos, and the place of the user's own words."""
import base64
import io
import re
import subprocess

import pytest
from harness import qualify, write
from PIL import Image, ImageOps

CAMPAIGN = """protocol: {type: locati}
results: {n: 7, mean: 15.2, sd: 0.6}
target: {fn: 10, risk: 1e-6}
report: {%s}
component:
  name: Bracket
"""
ORIENTATION = 274


def photograph(path, orientation=1, size=(160, 80), mode="RGB", **options):
    """Four quarters of different colours."""
    image = Image.new("RGB", (2, 2))
    image.putdata([(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)])
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    image.resize(size, Image.NEAREST).convert(mode).save(path, exif=exif, **options)
    return path


def quarters(image):
    width, height = image.size
    spots = [(width * x // 4, height * y // 4) for y in (1, 3) for x in (1, 3)]
    return image.size, [tuple(value > 127 for value in image.convert("RGB").getpixel(spot)) for spot in spots]


def build(folder, section, report="sections: [s.md]", status=0):
    write(folder / "s.md", section)
    return qualify("build", write(folder / "a.yaml", CAMPAIGN % report), "-o", folder, status=status)


def test_a_jpeg_is_upright_in_every_output(tmp_path):
    files = [photograph(tmp_path / f"{turn}.jpg", turn, progressive=turn % 2) for turn in range(1, 9)]
    build(tmp_path, "## Cracks\n\n" + "\n\n".join(f"![Turn]({file.name})" for file in files))
    upright = [quarters(ImageOps.exif_transpose(Image.open(file))) for file in files]
    assert len(set(map(str, upright))) == 8

    embedded = re.findall(r"data:image/jpeg;base64,([^\"]+)", (tmp_path / "a/dossier.html").read_text("utf-8"))
    assert [quarters(Image.open(io.BytesIO(base64.b64decode(data)))) for data in embedded] == upright
    subprocess.run(["pdfimages", "-j", tmp_path / "a/dossier.pdf", tmp_path / "printed"], check=True)
    assert [quarters(Image.open(file)) for file in sorted(tmp_path.glob("printed-*.jpg"))] == upright
    assert (tmp_path / "a/inputs/6.jpg").read_bytes() == files[5].read_bytes()


def test_a_large_grey_logo_is_scaled_for_print(tmp_path):
    photograph(tmp_path / "logo.jpg", 6, (4000, 3000), "L")
    build(tmp_path, "", "logo: logo.jpg")
    listing = subprocess.run(["pdfimages", "-list", tmp_path / "a/dossier.pdf"], capture_output=True, text=True)
    assert re.search(r" 1500 +2000 +rgb .* jpeg +no ", listing.stdout)


def test_a_jpeg_that_cannot_be_shown_is_refused(tmp_path):
    photograph(tmp_path / "press.jpg", mode="CMYK")
    whole = photograph(tmp_path / "cut.jpg", size=(800, 600)).read_bytes()
    (tmp_path / "cut.jpg").write_bytes(whole[:len(whole) // 2])
    errors = build(tmp_path, "![a](press.jpg)\n\n![b](cut.jpg)", status=2).stderr
    assert re.search(r"s.md:1: error: .*CMYK", errors) and re.search(r"s.md:3: error: .*damaged", errors)
    assert not (tmp_path / "a").exists()


@pytest.mark.parametrize("lines", range(0, 48, 8))
def test_a_section_comes_early_and_keeps_its_photograph(tmp_path, lines):
    photograph(tmp_path / "toe.jpg", size=(1200, 900))
    build(tmp_path, "## Rig\n\n" + "A line.\n\n" * lines + "## Fracture\n\nAt the toe.\n\n![Seen from below](toe.jpg)")
    text = subprocess.run(["pdftotext", tmp_path / "a/dossier.pdf", "-"], capture_output=True, text=True).stdout
    pages = text.split("\f")
    assert "Rig" in pages[1] and text.index("Seen from below") < text.index("Target")
    assert [page for page in pages if "Fracture" in page] == [page for page in pages if "Seen from below" in page]


@pytest.mark.parametrize("notes", [
    "|\n    One\n    two\n\n    and {{HERE}}",
    ">\n    One\n    two\n\n    and {{HERE}}",
    "One\n    two\n    and {{HERE}}",
    '"One\n    two {{HERE}}"',
    ">\n    One\n    two\n    [](#HERE)",
    "|\n    One\n\n    ## HERE {#target}",
    "|\n    One\n\n    ```HERE\n    open",
])
def test_an_error_in_the_notes_points_at_the_users_line(tmp_path, notes):
    text = CAMPAIGN % "" + f"  notes: {notes}\n"
    line = text[:text.index("HERE")].count("\n") + 1
    errors = qualify("build", write(tmp_path / "a.yaml", text), "-o", tmp_path, status=2).stderr
    assert re.fullmatch(rf".*a\.yaml:{line}:.*\n", errors)
