"""The one check that every language says the same things, in Python and in the web app."""

import json
import subprocess
import sys

import pytest
from babel import Locale

from evaluation.languages import LANGUAGES, MESSAGES, SOURCE_LANGUAGE, conventions
from evaluation.notes import BRANCH, PLACEHOLDER, Note


def messages_of(folder):
    files = (path for path in folder.rglob("*.json") if path.name != "language.json")
    return {
        (path.relative_to(folder).as_posix(), code): wording
        for path in files
        for code, wording in json.loads(path.read_bytes()).items()
    }


def parameters(wording):
    names = set()
    for found in PLACEHOLDER.finditer(wording):
        names |= {found[1]}.union(*(parameters(text) for _, text in BRANCH.findall(found[2] or "")))
    return names


def fault(wording, source, categories):
    if wording is None or source is None:
        return "is missing" if wording is None else "is not in the source language"
    if not wording.strip():
        return "is blank"
    if set(PLACEHOLDER.sub("", wording)) & set("{}"):
        return "has a broken placeholder"
    if parameters(wording) != parameters(source):
        return f"must have the parameters {sorted(parameters(source))}"
    for plural in filter(None, (found[2] for found in PLACEHOLDER.finditer(wording))):
        named = {selector for selector, _ in BRANCH.findall(plural) if selector[0] != "="}
        if not {"other"} <= named <= categories:
            return f"must have the plural `other`, and none but {sorted(categories)}"
    return None


def faults(folder):
    source, own = messages_of(MESSAGES / SOURCE_LANGUAGE), messages_of(folder)
    categories = {"other", *Locale.parse(folder.name, sep="-").plural_form.tags}
    found = {key: fault(own.get(key), source.get(key), categories) for key in source | own}
    return [f"{file}: {code} {why}" for (file, code), why in found.items() if why]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_has_the_codes_and_parameters_of_the_source(language):
    assert faults(MESSAGES / language) == []


def test_every_folder_is_a_language():
    assert sorted(path.name for path in MESSAGES.iterdir() if path.is_dir()) == sorted(LANGUAGES)


def test_a_code_starts_with_its_subject():
    shared = [key for key in messages_of(MESSAGES / SOURCE_LANGUAGE) if "/" not in key[0]]
    assert [code for file, code in shared if not code.startswith(file.removesuffix("json"))] == []


@pytest.mark.parametrize(
    ("wording", "why"),
    [
        (None, "is missing"),
        (" ", "is blank"),
        ("{n", "has a broken placeholder"),
        ("{m}", "must have the parameters"),
        ("{n, plural, one {# {m}} other {#}}", "must have the parameters"),
        ("{n, plural, one {#}}", "must have the plural"),
        ("{n, plural, few {#} other {#}}", "must have the plural"),
    ],
)
def test_the_check_notices(wording, why):
    assert fault(wording, "{n} blocks", {"one", "other"}).startswith(why)


def test_the_source_language_has_the_conventions_that_babel_gives_it():
    stated, locale = conventions(SOURCE_LANGUAGE), Locale.parse(SOURCE_LANGUAGE)
    counts = (-1, 0, 0.5, 1, 1.5, 2, 11, 21, 1_000_000)
    assert list(map(stated.plural, counts)) == list(map(locale.plural_form, counts))
    assert stated.name == locale.display_name
    assert stated.decimal_mark == locale.number_symbols["latn"]["decimal"]


def test_a_region_keeps_the_words_and_brings_its_own_decimal_mark():
    overdue = Note("alerts.overdue", {"date": "2025-03-01", "days": 1.5})
    assert "1,5 días" in overdue.text("es")
    assert overdue.text("es-MX") == overdue.text("es").replace("1,5", "1.5")
    with pytest.raises(ValueError, match="region of 'es-QQ' is unknown"):
        overdue.text("es-QQ")
    with pytest.raises(ValueError, match="no language 'tlh-MX'"):
        overdue.text("tlh-MX")


def test_the_source_language_does_not_wait_for_babel():
    program = (
        "import sys; from evaluation.notes import text;"
        "text('alerts.overdue', date='2025-03-01', days=1.5); print('babel' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.strip() == "False", done.stderr
