"""The bytes of a request's body, which are read only as they are sent."""

import io
import mimetypes
import os
import stat
from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterable, Iterator
from functools import partial
from typing import Any

from ..values.files import File

_CHUNK = 1 << 16


class Source:
    """A file, or chunks. `write` turns each of the caller's items into a chunk."""

    def __init__(self, file: File, write: Callable[[Any], bytes] | None = None) -> None:
        content: Any = file.content
        self._content: Any = content
        self._write = write or _checked_chunk
        self._is_file = write is None and _is_open_file(content)
        self._start: int | None = None
        self.length: int | None = None
        """Where it is known, the source can be read again."""
        if isinstance(file.content, io.TextIOBase) and write is None:
            raise TypeError("Open a file in binary mode to send it.")
        path: object = (
            getattr(content, "name", None) if hasattr(content, "read") else None
        )
        if isinstance(file.content, bytes | bytearray | memoryview):
            self._content = bytes(content)
            self.length = len(self._content)
        elif isinstance(file.content, os.PathLike):
            path, status = os.fspath(file.content), os.stat(file.content)
            if stat.S_ISREG(status.st_mode):
                with open(path, "rb") as opened:
                    self.length = _length_of(opened, status.st_size)
        elif isinstance(file.content, AsyncIterable):
            self._is_file = False
        elif self._is_file and getattr(content, "seekable", bool)():
            start = self._start = int(content.tell())
            content.seek(0, os.SEEK_END)
            size = max(0, int(content.tell()) - start)
            self.length = _length_of(content, size)
            content.seek(start)
        self.name = file.name or (
            os.path.basename(path) if isinstance(path, str) else None
        )
        guessed, coding = mimetypes.guess_type(self.name) if self.name else (None, None)
        self.content_type = file.content_type or (None if coding else guessed)

    def __iter__(self) -> Iterator[bytes]:
        content = self._content
        if isinstance(content, bytes):
            yield content
        elif hasattr(content, "__fspath__"):
            with open(content, "rb") as file:
                yield from self._read(file)
        elif self._is_file:
            if self._start is not None:
                content.seek(self._start)
            yield from self._read(content)
        elif hasattr(content, "__iter__"):
            yield from map(self._write, content)
        else:
            raise TypeError("Only an AsyncClient can send an asynchronous iterable.")

    def _read(self, file: Any) -> Iterator[bytes]:
        """A file that grows meanwhile, as a log does, is sent as it was."""
        if self.length is None:
            yield from map(_checked_chunk, iter(partial(file.read, _CHUNK), b""))
            return
        left = self.length
        while left > 0:
            chunk = _checked_chunk(file.read(min(left, _CHUNK)))
            if not chunk:
                raise OSError(
                    f"{self.name or 'The file'} has shrunk while it was sent."
                )
            left -= len(chunk)
            yield chunk

    async def __aiter__(self) -> AsyncIterator[bytes]:
        from anyio import to_thread

        content = self._content
        if hasattr(content, "__aiter__"):
            async for item in content:
                yield self._write(item)
        elif self._is_file or hasattr(content, "__fspath__"):
            chunks = iter(self)
            while chunk := await to_thread.run_sync(lambda: next(chunks, b"")):
                yield chunk
        else:
            for chunk in self:
                yield chunk


def _is_open_file(content: object) -> bool:
    """A `Download` has `read` too, but that takes no size."""
    return hasattr(content, "read") and (
        hasattr(content, "seekable") or not isinstance(content, Iterable)
    )


def _length_of(file: Any, size: int) -> int | None:
    """The files of /proc claim to be empty."""
    return size or (None if file.read(1) else 0)


def _checked_chunk(chunk: Any) -> bytes:
    if isinstance(chunk, str | int):
        raise TypeError("The chunks of a file must be bytes.")
    return bytes(chunk)


Piece = bytes | Source


class Payload:
    def __init__(self, content_type: str, pieces: Iterable[Piece]) -> None:
        self.content_type = content_type
        self.pieces = list(pieces)
        lengths = [len(p) if isinstance(p, bytes) else p.length for p in self.pieces]
        self.length = None if None in lengths else sum(filter(None, lengths))

    def whole(self) -> bytes | None:
        """All of it, if there is nothing to read."""
        ready = [piece for piece in self.pieces if isinstance(piece, bytes)]
        return b"".join(ready) if len(ready) == len(self.pieces) else None


# httpx2 tells the two kinds apart by their methods, and sends no generator twice.
class Chunks:
    def __init__(self, payload: Payload) -> None:
        self._pieces = payload.pieces

    def __iter__(self) -> Iterator[bytes]:
        for piece in self._pieces:
            yield from [piece] if isinstance(piece, bytes) else piece


class AsyncChunks:
    def __init__(self, payload: Payload) -> None:
        self._pieces = payload.pieces

    async def __aiter__(self) -> AsyncIterator[bytes]:
        for piece in self._pieces:
            if isinstance(piece, bytes):
                yield piece
            else:
                async for chunk in piece:
                    yield chunk
