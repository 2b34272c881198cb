"""Fitting a message to a service that takes only so much."""

import json
import re
from bisect import bisect
from collections.abc import Callable, Iterator

# Six parts of an SMS with accents, which holds 67 characters a part. Each part is paid for.
SMS_CHARACTERS = 402
# A WhatsApp template holds 1,024 characters. The rest is left for its own words.
WHATSAPP_CHARACTERS = 800
NTFY_TITLE_CHARACTERS = 200
# ntfy turns a message of this many bytes into an attachment, and Apprise a request of this many.
_NTFY_MESSAGE_BYTES = 4096
_NTFY_REQUEST_BYTES = 8000
_NTFY_ENVELOPE_BYTES = 200  # the topic and the names of the fields


def one_line(title: str, body: str, most_characters: int) -> str:
    """Run a message together and shorten it if need be, keeping the link that ends it.

    >>> one_line("Clogging", "Block 7 has lost flow.\\n\\nFlush.\\n\\nhttps://a.org", 42)
    'Clogging. Block 7 has... https://a.org'
    """
    words, _, link = body.rpartition("\n\n")
    if not words or len(link) > most_characters / 2:
        words, link = body, ""
    words, link = " ".join(f"{title}. {words}".split()), " ".join(link.split())
    if len(whole := f"{words} {link}".rstrip()) <= most_characters:
        return whole
    # Not the ellipsis character, which would more than halve what each part of an SMS holds.
    ending = f"... {link}".rstrip()
    return _beginning(words, lambda part: len(part + ending) <= most_characters).rstrip() + ending


def ntfy_parts(title: str, body: str) -> Iterator[str]:
    """Split a body so that ntfy shows each part as a message."""

    def fits(part: str) -> bool:
        request_bytes = len(json.dumps([title, part])) + _NTFY_ENVELOPE_BYTES
        return len(part.encode()) < _NTFY_MESSAGE_BYTES and request_bytes < _NTFY_REQUEST_BYTES

    while body:
        part = _beginning(body, fits)
        yield part.rstrip()
        body = body[len(part) :].lstrip()


def _beginning(text: str, fits: Callable[[str], bool]) -> str:
    """As much as fits, ending at a line or else at a word if that loses less than half."""
    length = max(1, bisect(range(1, len(text) + 1), False, key=lambda end: not fits(text[:end])))
    if length == len(text):
        return text
    for gap in (r"\n", r"\s"):
        ends = [found.start() for found in re.finditer(gap, text[: length + 1])]
        if ends and ends[-1] > length / 2:
            return text[: ends[-1]]
    return text[:length]
