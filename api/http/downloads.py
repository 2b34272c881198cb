"""A file as an answer."""

import os
from collections.abc import Iterator
from functools import partial
from typing import IO

from fastapi import Response
from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

# Each piece is compressed in one go, during which the server answers nobody else.
_PIECE_BYTES = 128 * 1024


class Download(Response):
    """Sends an open file in pieces, and closes it. Unlike a stream, a job can return it."""

    def __init__(self, file: IO[bytes], name: str, media_type: str) -> None:
        headers = {
            "Content-Disposition": f'attachment; filename="{name}"',
            "Content-Length": str(file.seek(0, os.SEEK_END)),
        }
        super().__init__(headers=headers, media_type=media_type)
        self._file = file

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with self._file:
            self._file.seek(0)
            pieces: Iterator[bytes] = iter(partial(self._file.read, _PIECE_BYTES), b"")
            await StreamingResponse(pieces, headers=self.headers)(scope, receive, send)
