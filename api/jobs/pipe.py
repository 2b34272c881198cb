"""Passing calls and their outcomes between two of our own processes.

It is pickle, with three additions. An open file crosses in pieces and arrives as a temporary
file, a `Database` arrives as the other side's own, and an error keeps its attributes.
"""

import io
import pickle
from functools import cache, partial
from tempfile import SpooledTemporaryFile
from typing import IO, Any, Protocol, cast

from models.db.database import Database

_PIECE_BYTES = 256 * 1024
_IN_MEMORY_BYTES = 16 * 1024 * 1024  # so that most exports work even when the disk is full

_database = cache(partial(Database, gives_way=True))


class End(Protocol):
    """One end of a `multiprocessing.Pipe`, whose class depends on the system."""

    def send_bytes(self, buf: bytes, /) -> None: ...

    def recv_bytes(self) -> bytes: ...


def send(end: End, message: object) -> None:
    """Write a message. If it cannot be pickled, nothing is written."""
    pickled = io.BytesIO()
    pickler = _Pickler(pickled)
    pickler.dump(message)
    end.send_bytes(pickled.getvalue())
    for file in pickler.files:
        file.seek(0)
        for piece in iter(partial(file.read, _PIECE_BYTES), b""):
            end.send_bytes(piece)
        end.send_bytes(b"")


def receive(end: End) -> Any:
    """Read a message. After an error here the pipe is of no more use."""
    return _Unpickler(end).load()


class _Pickler(pickle.Pickler):
    def __init__(self, output: IO[bytes]) -> None:
        super().__init__(output)
        self.files: list[IO[bytes]] = []

    def persistent_id(self, value: object) -> tuple[str, str] | None:
        if isinstance(value, Database):
            return "database", value.url.render_as_string(hide_password=False)
        if isinstance(value, io.IOBase):
            self.files.append(cast(IO[bytes], value))
            return "file", ""
        return None

    def reducer_override(self, value: object) -> Any:
        # Pickle would call the class with the error's message, whatever arguments it takes.
        if isinstance(value, Exception) and not isinstance(value, OSError):
            return _blank_error, (type(value), value.args), vars(value)
        return NotImplemented


class _Unpickler(pickle.Unpickler):
    def __init__(self, end: End) -> None:
        super().__init__(io.BytesIO(end.recv_bytes()))
        self._end = end

    def persistent_load(self, name: tuple[str, str]) -> object:
        kind, url = name
        if kind == "database":
            return _database(url)
        file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115  (its receiver closes it)
        for piece in iter(self._end.recv_bytes, b""):
            file.write(piece)
        file.seek(0)
        return file


def _blank_error(kind: type[Exception], args: tuple[Any, ...]) -> Exception:
    return kind.__new__(kind, *args)
