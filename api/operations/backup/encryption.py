"""Files in the age format (https://c2sp.org/age), version 1, locked with one passphrase.

The `age` program opens them too. The ciphers are those of `cryptography`. pyrage, which the tests
compare with, would hold a whole backup in memory and has no wheel for Windows on ARM.
"""

import base64
import hmac
import os
import re
import unicodedata
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import IO

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from evaluation.errors import InputError

WORK_FACTOR = 18  # log2 of scrypt's N, as `age` chooses it: 256 MB for about a second
_MOST_WORK = 22  # 4 GB, which is also where `age` refuses
_VERSION = b"age-encryption.org/v1\n"
_HEADER = re.compile(
    rb"(?P<signed>%b-> scrypt (?P<salt>%b{22}) (?P<work>[1-9][0-9]?)\n(?P<key>%b{43})\n---)"
    rb" (?P<mac>%b{43})\n" % (re.escape(_VERSION), *[rb"[A-Za-z0-9+/]"] * 3)
)
_HEADER_LINES = 4
_LONGEST_LINE = 64
_CHUNK_BYTES = 64 * 1024
_TAG_BYTES = _RANDOM_BYTES = 16
_ZERO_NONCE = bytes(12)


def is_encrypted(path: Path) -> bool:
    """Say whether a file begins as an age file does."""
    with path.open("rb") as file:
        return file.read(len(_VERSION)) == _VERSION


def encrypt(source: IO[bytes], passphrase: str) -> Iterator[bytes]:
    """Yield the encrypted file in pieces."""
    file_key, salt, nonce = (os.urandom(_RANDOM_BYTES) for _ in range(3))
    wrapped = _wrapper(passphrase, salt, WORK_FACTOR).encrypt(_ZERO_NONCE, file_key, None)
    signed = b"%b-> scrypt %b %d\n%b\n---" % (_VERSION, _text(salt), WORK_FACTOR, _text(wrapped))
    yield b"%b %b\n%b" % (signed, _mac(file_key, signed), nonce)
    cipher = ChaCha20Poly1305(_derive(file_key, nonce, b"payload"))
    for chunk_nonce, chunk in _chunks(source, _CHUNK_BYTES):
        yield cipher.encrypt(chunk_nonce, chunk, None)


def decrypt(source: IO[bytes], passphrase: str, place: str) -> Iterator[bytes]:
    """Yield the plain file in pieces. It is whole only if the last piece comes with no error."""
    damaged = InputError("damaged: it cannot be decrypted", place)
    header = _HEADER.fullmatch(
        b"".join(source.readline(_LONGEST_LINE) for _ in range(_HEADER_LINES))
    )
    if header is None or int(header["work"]) > _MOST_WORK:
        raise InputError("damaged, or encrypted with a key rather than a passphrase", place)
    wrapper = _wrapper(passphrase, _bytes(header["salt"]), int(header["work"]))
    try:
        file_key = wrapper.decrypt(_ZERO_NONCE, _bytes(header["key"]), None)
    except InvalidTag:
        raise InputError("the passphrase does not open it", place) from None
    if not hmac.compare_digest(header["mac"], _mac(file_key, header["signed"])):
        raise damaged
    cipher = ChaCha20Poly1305(_derive(file_key, source.read(_RANDOM_BYTES), b"payload"))
    for chunk_nonce, chunk in _chunks(source, _CHUNK_BYTES + _TAG_BYTES):
        try:
            yield cipher.decrypt(chunk_nonce, chunk, None)
        except InvalidTag:
            raise damaged from None


def _chunks(source: IO[bytes], size: int) -> Iterator[tuple[bytes, bytes]]:
    """Yield each chunk with its nonce, which counts them and marks the last."""
    chunk = source.read(size)
    for index in count():
        following = source.read(size)
        yield index.to_bytes(11, "big") + bytes([not following]), chunk
        if not following:
            return
        chunk = following


def _wrapper(passphrase: str, salt: bytes, work_factor: int) -> ChaCha20Poly1305:
    # Keyboards differ in whether "ã" is one character or two.
    secret = unicodedata.normalize("NFC", passphrase).encode(errors="surrogateescape")
    stretch = Scrypt(b"age-encryption.org/v1/scrypt" + salt, 32, n=2**work_factor, r=8, p=1)
    return ChaCha20Poly1305(stretch.derive(secret))


def _derive(file_key: bytes, salt: bytes, purpose: bytes) -> bytes:
    return HKDF(SHA256(), 32, salt, purpose).derive(file_key)


def _mac(file_key: bytes, signed: bytes) -> bytes:
    return _text(hmac.digest(_derive(file_key, b"", b"header"), signed, "sha256"))


def _text(value: bytes) -> bytes:
    return base64.b64encode(value).rstrip(b"=")


def _bytes(text: bytes) -> bytes:
    return base64.b64decode(text + b"=" * (-len(text) % 4))
