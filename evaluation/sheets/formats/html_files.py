"""The tables of a web page, which many programs save under the name of an XLS file."""

import re
from html.parser import HTMLParser

from evaluation.sheets import limits
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.formats.text_files import encode_rows
from evaluation.sheets.problems import refusal

_CELLS, _HIDDEN = ("td", "th"), ("script", "style", "title", "xml")
_LINES = ("p", "div", "caption", "h1", "h2", "h3", "h4", "h5", "h6")


def is_html(text: bytes) -> bool:
    return text[:200].lstrip().startswith(b"<") and bool(re.search(rb"(?i)<t[dh][\s>]", text))


def read_html(text: bytes) -> Sheet:
    """Lay the tables one under another, with the text between them as titles."""
    parser = _Tables()
    try:
        parser.feed(text.decode())
        parser.close()
    except (AssertionError, ValueError):  # how the parser refuses a malformed declaration
        raise refusal("damaged") from None
    parser.end_cell()
    return Sheet(None, encode_rows(iter(parser.rows)), merges=parser.merges)


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.merges: list[tuple[int, int, int, int]] = []
        self._covered_to: dict[int, int] = {}  # by column, the last row of a cell that spans down
        self._text: list[str] = []
        self._spans: tuple[int, int] | None = None
        self._hidden, self._size = False, 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in (*_CELLS, "tr", "table") or (tag in _LINES and not self._spans):
            self.end_cell()
        if tag == "tr" or (tag in _CELLS and not self.rows):
            self.rows.append([])
        if tag in _CELLS:
            given = dict(attrs)
            self._spans = _span(given.get("rowspan")), _span(given.get("colspan"))
        self._hidden = tag in _HIDDEN
        if tag == "br":
            self._text.append(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in (*_CELLS, "tr", "table") or (tag in _LINES and not self._spans):
            self.end_cell()
        if tag == "table":
            self.rows.append([])
            self._covered_to.clear()
        self._hidden = False

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self._text.append(data)

    def end_cell(self) -> None:
        text, spans = " ".join("".join(self._text).split()), self._spans
        self._text, self._spans = [], None
        if spans is None:
            self.rows += [[text]] if text else []
            return
        row, cells, (down, across) = len(self.rows) - 1, self.rows[-1], spans
        before = len(cells)
        while self._covered_to.get(len(cells), -1) >= row:
            cells.append("")
        if spans != (1, 1):
            self.merges.append((row, len(cells), row + down - 1, len(cells) + across - 1))
            self._covered_to |= dict.fromkeys(
                range(len(cells), len(cells) + across), row + down - 1
            )
        cells += [text, *[""] * (across - 1)]
        self._size += len(cells) - before
        if len(cells) > limits.MAX_COLUMNS:
            raise refusal("too_many_columns", limit=limits.MAX_COLUMNS)
        if self._size > limits.MAX_CELLS:
            raise refusal("too_many_cells", limit=limits.MAX_CELLS)


def _span(text: str | None) -> int:
    return max(1, int(text)) if text and re.fullmatch("[0-9]{1,4}", text) else 1
