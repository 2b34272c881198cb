"""From the bytes of a text file to its text."""

import codecs
import re

from evaluation.sheets.problems import NOWHERE, Log, problem, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel saves "CSV" in the first of these on Windows, and offers the others by name.
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_EXPECTED_LETTERS = frozenset("áéíóúàâêôãõçñüÁÉÍÓÚÂÊÔÃÕÇÑºª°³²")
_ESCAPE = 0xDC00  # plus a byte, what Python decodes it to where it is not UTF-8


def to_utf8(data: bytes, encoding: str | None, log: Log) -> bytes:
    """Return a text file as UTF-8, without a byte-order mark."""
    encoding = _marked_encoding(data) or encoding
    if encoding:
        try:
            data = data.decode(encoding).encode()
        except (LookupError, ValueError):
            raise refusal("wrong_encoding", "encoding", encoding=encoding) from None
    elif not data.isascii() and not _is_utf8(data):
        data = _from_code_page(data.removeprefix(codecs.BOM_UTF8), log)
    # Files joined end to end have a mark at each joint, and MS-DOS ends one with Ctrl-Z.
    data = (data if data.isascii() else data.replace(codecs.BOM_UTF8, b"")).rstrip(b"\x1a")
    if b"\0" in data:
        raise refusal("not_a_sheet")
    return data


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each Latin letter.
    for encoding, zeros in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[:400:2])):
        if zeros.count(0) > 0.7 * len(zeros):
            return encoding
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _from_code_page(data: bytes, log: Log) -> bytes:
    """Decode by the code page that gives Spanish or Portuguese letters."""
    # Byte by byte, because rows added by another program may be UTF-8 already.
    text = data.decode(errors="surrogateescape")
    sample = bytes(byte for byte in range(0x80, 0x100) if chr(_ESCAPE + byte) in text)
    unusual = {page: _unusual_letters(sample, page) for page in _CODE_PAGES}
    page = min(_CODE_PAGES, key=unusual.__getitem__)
    if unusual[page]:
        page = _CODE_PAGES[0]
    # No word of ours has three accented letters in a row; other scripts are made of such runs.
    if unusual[_CODE_PAGES[0]] or re.search("[\udc80-\udcff]{3}", text):
        log.warn(problem("encoding_assumed", NOWHERE, "encoding", encoding=page))
    for byte in sample:
        text = text.replace(chr(_ESCAPE + byte), bytes([byte]).decode(page, "replace"))
    return text.encode()


def _unusual_letters(sample: bytes, page: str) -> int:
    letters = set(sample.decode(page, "replace")) - _EXPECTED_LETTERS
    if page == _CODE_PAGES[0]:
        letters -= set("\xa0–—’“”·½¼¾µ¹€")
    return sum(not letter.isascii() for letter in letters)
