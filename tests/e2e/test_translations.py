"""The built-in languages say the same things, and every code in the sources has words."""
import re

import pytest
from harness import ROOT

TEMPLATES = ROOT / "templates"
LANGUAGES = sorted(path.parents[1].name for path in TEMPLATES.glob("*/phrases/format.txt"))
OTHERS = [language for language in LANGUAGES if language != "en"]

# Words of the template language that a translation may need more or fewer of.
GRAMMAR = {"if", "else", "and", "or", "not", "count", "plural", "capital", "small", "integer"}


def files(language):
    folder = TEMPLATES / language
    return {str(path.relative_to(folder)): path.read_text("utf-8") for path in folder.rglob("*.*")}


def phrase_list(language):
    texts = [text for name, text in files(language).items() if name.startswith("phrases/")]
    return re.findall(r"^([^\s#:]+):(.*(?:\n[ \t].*)*)", "\n".join(texts), re.M)


def names_in_tags(text):
    tags = " ".join(re.findall(r"\{\{(?!!)(.*?)\}\}", text, re.S))
    return set(re.findall(r"[A-Za-z@][\w./-]*", re.sub(r'"[^"]*"', "", tags))) - GRAMMAR


def codes_in_sources():
    """Codes written in a Remark, and in the estimators any hyphenated name that may become one."""
    direct, possible = set(), set()
    for folder in ("estimators", "generator"):
        for path in (ROOT / folder).rglob("*.c"):
            text = path.read_text("utf-8")
            direct.update(re.findall(r'Remark(?:\)| \w+ =\s*)\{\s*(?:\.code = )?"([a-z0-9-]+)"', text))
            if folder == "estimators" and "Remark" in text:
                named = re.sub(r"bounds_method( =|,) .*", "", text)
                possible.update(re.findall(r'"([a-z]+(?:-[a-z]+)+)"', named))
    return direct, possible


@pytest.mark.parametrize("language", OTHERS)
def test_a_language_has_the_files_and_keys_of_english(language):
    assert sorted(files(language)) == sorted(files("en"))
    assert sorted(dict(phrase_list(language))) == sorted(dict(phrase_list("en")))


@pytest.mark.parametrize("language", OTHERS)
def test_a_translation_cites_the_same_values(language):
    def texts(of):
        parts = {name: text for name, text in files(of).items() if name.endswith(".md")}
        return parts | {key: text for key, text in phrase_list(of) if not key.startswith("format.")}

    english, translated = texts("en"), texts(language)
    drift = {name: names_in_tags(english[name]) ^ names_in_tags(translated[name])
             for name in english.keys() & translated.keys()}
    assert {name: names for name, names in drift.items() if names} == {}


@pytest.mark.parametrize("language", LANGUAGES)
def test_nothing_is_defined_twice(language):
    keys = [key for key, _ in phrase_list(language)]
    assert {key for key in keys if keys.count(key) > 1} == set()
    assert files(language).keys() & files("common").keys() == set()


def test_every_phrase_and_part_that_a_template_names_is_there():
    everything = files("en") | files("common")
    text = "\n".join(everything.values())
    keys = set(re.findall(r'\{\{-? ?phrase "([^"]+)"', text))
    assert keys - dict(phrase_list("en") + phrase_list("common")).keys() == set()
    parts = set(re.findall(r"\{\{> ([\w/-]+)[ }]", text))
    parts |= {f"tables/{name}" for name in re.findall(r"\{\{table ([\w/-]+)[ }]", text)}
    assert {part for part in parts if f"{part}.md" not in everything} <= {"notes", "sections"}


def test_every_code_has_words():
    direct, possible = codes_in_sources()
    keys = [key.split(".", 1) for key, _ in phrase_list("en")]
    remarks = {name for kind, name in keys if kind in ("finding", "assumption", "reason", "why")}
    remarks |= set(re.findall(r'cause == "([a-z-]+)"', files("common")["why.md"]))
    assert len(direct) > 20
    assert direct - remarks == set()
    assert possible - remarks - {name.split(".")[-1] for _, name in keys} == set()
