"""The headers that KoboToolbox, ODK, Epicollect5, Google Forms and Microsoft Forms write."""

import re
from collections import Counter
from dataclasses import replace

from evaluation.sheets.cells.labels import CHOSEN, MEASURED, WEAK, Label, parse_label, stack
from evaluation.sheets.cells.units import find_units
from evaluation.sheets.cells.vocabulary import word_set
from evaluation.sheets.cells.words import Cell, cell_text, fold

LINKS = {
    "_parent_index": ("_index",),
    "parent_key": ("key",),
    "ec5_branch_owner_uuid": ("ec5_uuid",),
    "ec5_parent_uuid": ("ec5_uuid",),
}
"""The column by which a repeat's row names its parent, and the parent's column that it quotes."""
PARENT_SHEET = "_parent_table_name"
REJECTED = {
    "reviewstate": ("rejected",),
    "_validation_status": ("not approved", "validation_status_not_approved"),
}
"""The column in which a reviewer marks a submission, and the marks that reject it."""

_ROW_IDS = word_set("_index _id _uuid key ec5_uuid ec5_branch_uuid id")
_MARKERS = {*LINKS, *word_set("_uuid _submission_time submissiondate ec5_uuid meta-instanceid")}
_TIMESTAMPS = {"timestamp", "marca temporal", "carimbo de data/hora"}
_STARTED = {"start time", "hora de inicio"}
_COMPLETED = {"completion time", "hora de conclusao", "hora de finalizacion"}
# When the form was filled in is a better date than when it reached the server.
_FILLED_IN = {*_TIMESTAMPS, *_STARTED, *word_set("start starttime created_at")}
_SENT = word_set("today _submission_time _submission__submission_time submissiondate")
_AUTHORS = word_set("username _submitted_by submittername created_by name nome nombre")
_OTHERS = {
    *_COMPLETED,
    *word_set("end endtime deviceid phonenumber simserial subscriberid audit instanceid"),
    *word_set("instancename submitterid attachmentspresent attachmentsexpected status edits"),
    *word_set("reviewstate formversion uploaded_at updated_at exported_at title email e-mail"),
    *("email address", "correo electronico", "last modified time", "hora da ultima modificacao"),
    "hora de la ultima modificacion",
}
_OTHER_PATTERNS = re.compile(
    r"_|meta[-/]|set-of-|ec5_|(?:lat|long|accuracy|utm_[a-z]+)_[0-9]"
    r"|.*-(?:latitude|longitude|altitude|accuracy)$"
)
_SYSTEM = Label("ignore", rank=CHOSEN)
_QUESTION_NUMBER = re.compile(r"([0-9]{1,3})(?:_|[.)] ?| ?[-–] )(?=[^\W\d]|¿)")
# Q1, B2, 2.1 or a). L1 and P1 may be places, so these count only before several kinds of question.
_QUESTION_CODE = re.compile(
    r"(?:[A-Za-z]?[0-9]{1,3}(?:[._][0-9]{1,2})*(?:[.):]? ?[-–]? |[_.)])|[A-Za-z][.)] )(?=[^\W\d]|¿)"
)
_LEAST_CODED = 3
_ACCENTED = word_set(
    "vazão duração pressão talhão posição repetição línea presión duración posición repetición "
    "válvula"
)
_DAMAGED = [
    (re.compile(rf"(?<![a-z]){re.sub('[^a-z]+', '_{0,2}', word)}(?![a-z])", re.IGNORECASE), word)
    for word in _ACCENTED
]
_COPY_NUMBER = re.compile(r"[ _.]?[0-9]{1,3}$")
_GRID_ROW = re.compile(r"(.+) \[(.+)\]")


def is_form(cells: list[Cell]) -> bool:
    """Tell whether a row is the header of a form's export."""
    names = [fold(cell_text(cell)) for cell in cells]
    microsoft = names[:1] == ["id"] and _STARTED & set(names) and _COMPLETED & set(names)
    return bool(microsoft or _MARKERS & set(names) or _TIMESTAMPS & set(names[:1]))


def system_labels(cells: list[Cell]) -> dict[int, Label]:
    """Return the meaning of each column that the tool added, by its index."""
    names = [fold(cell_text(cell)) for cell in cells]
    # Google Forms adds only its timestamp, so "Name" or "End" there is one of the questions.
    google = names[0] in _TIMESTAMPS and not _MARKERS & set(names)
    labels = {
        index: label
        for index, name in enumerate(names[:1] if google else names)
        if (label := _system_label(name))
    }
    # A repeat and its parent may both have a column, and the parent's comes last.
    labels |= {index: _SYSTEM for index in labels if names[index] in names[index + 1 :]}
    # A repeat's rows are of one submission when they have one parent, or one grandparent.
    keys = [i for i in labels if names[i] in LINKS] or [i for i in labels if names[i] in _ROW_IDS]
    return labels | {index: Label("submission") for index in keys[-1:]}


def _system_label(name: str) -> Label | None:
    if name in _FILLED_IN or name in _SENT:
        return Label("date", rank=WEAK + (name in _SENT) + (name in _SENT - {"today"}))
    if name in _AUTHORS:
        return Label("measured_by", rank=WEAK)
    known = name in _OTHERS or name in _ROW_IDS or name in LINKS or _OTHER_PATTERNS.match(name)
    return _SYSTEM if known else None


def question_labels(cells: list[Cell], form: bool) -> dict[int, Label]:
    """Read the headers that carry a question's number or its group's name, by their index.

    Outside a known `form`, such a prefix counts only if several headers have one.
    """
    texts = {i: cell.strip() for i, cell in enumerate(cells) if isinstance(cell, str) and cell}
    if form:
        texts = {index: _with_letters_restored(text) for index, text in texts.items()}
    bare = _unnumbered(texts, _QUESTION_NUMBER, form)
    coded = _unnumbered(texts, _QUESTION_CODE, form)
    if len({parse_label(text).role for text in coded.values()} - {None}) >= _LEAST_CODED:
        bare |= coded
    bare = {i: text for i, text in texts.items() if text != str(cells[i]).strip()} | bare
    labels = {index: parse_label(text) for index, text in bare.items()}
    paths = {i: path for i, text in (texts | bare).items() if len(path := _path(text, form)) > 1}
    groups = Counter(path[0] for path in paths.values())
    if form or max(groups.values(), default=0) > 1:
        labels |= {index: _label_of_path(path) for index, path in paths.items()}
    return labels | _series_labels(texts, labels, form)


def _unnumbered(texts: dict[int, str], number: re.Pattern[str], form: bool) -> dict[int, str]:
    """Return the headers that start with a question's number, without it."""
    bare = {i: text[found.end() :] for i, text in texts.items() if (found := number.match(text))}
    # In "1. Gotero", "2. Gotero" the number is all that tells the columns apart.
    uses = Counter(bare.values())
    return {i: text for i, text in bare.items() if uses[text] == 1 and (form or len(bare) > 1)}


def _with_letters_restored(header: str) -> str:
    """Column names lose their accented letters, so that Vazão becomes Vazo or Vaz_o."""
    for damaged, word in _DAMAGED:
        header = damaged.sub(word, header)
    return header


def _series_labels(texts: dict[int, str], labels: dict[int, Label], form: bool) -> dict[int, Label]:
    """Tools tell questions of one name apart as "Volume", "Volume2" or "volume_001"."""
    series: dict[str, list[int]] = {}
    for index, text in texts.items():
        stem = _COPY_NUMBER.sub("", text)
        series.setdefault(stem if stem in series else text, []).append(index)
    found = {}
    for first, *others in series.values():
        label = labels.get(first) or parse_label(texts[first])
        numbered = bool(others) and all(texts[index] != texts[first] for index in others)
        # Outside a form, "Volume" before "Volume 1" is more likely the mean of those that follow.
        copies = numbered and (form or not re.search("(?<![0-9.])1$", texts[others[0]]))
        if copies and label.role in MEASURED and not label.coordinates:
            for number, index in enumerate((first, *others), 1):
                found[index] = replace(label, coordinates=((None, str(number)),))
    return found


def _path(header: str, form: bool) -> list[str]:
    """Split "group/question", or ODK's "group-question", but never a unit or a fraction."""
    if form and (row := _GRID_ROW.fullmatch(header)) and parse_label(row[2]).coordinates:
        return [row[1], row[2]]
    folded = fold(header).replace("_", " ")
    if len(folded) != len(header):
        return [header]
    units = [range(start, end) for _, start, end in find_units(folded)]
    named = " " not in header and (form or "_" in header)
    mark = "/" if "/" in header or not named else "-" if "-" in header else r"\."
    cuts = [
        found.start()
        for found in re.finditer(rf"(?<=[^\s(]){mark}(?=[^\W\d]|¿)(?![^(]*\))", header)
        if not any(found.start() in unit for unit in units)
    ]
    return [header[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(header)], strict=True)]


def _label_of_path(path: list[str]) -> Label:
    """The question says what a column holds; a group such as `lateral_2` may say where."""
    *groups, label = map(parse_label, path)
    for group in reversed(groups):
        placed = bool(group.coordinates) and (label.is_amount or label.role in (None, "duration"))
        if label.role is None and label.coordinates and group.is_amount:
            label = stack(group, label)
        elif placed and label != Label():
            label = replace(label, coordinates=group.coordinates + label.coordinates)
    return label
