"""Bodies that are read as they come."""

import os
from collections.abc import AsyncIterator, Generator, Iterator
from contextlib import contextmanager, suppress
from typing import Generic, Self, TypeVar, cast

import httpx2

from ..decode.file_name import file_name_in
from ..decode.items import DONE
from .feed import Feed
from .io import finish
from .reply import Reply

_Item_co = TypeVar("_Item_co", covariant=True)


class _Closing:
    def __init__(self, source: Feed | Reply) -> None:
        self._source = source

    def close(self) -> None:
        """Gives the connection up. Reading to the end does that too."""
        finish(self._source.close())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class _AsyncClosing:
    def __init__(self, source: Feed | Reply) -> None:
        self._source = source

    async def close(self) -> None:
        """Gives the connection up. Reading to the end does that too."""
        await self._source.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()


class Stream(_Closing, Generic[_Item_co]):
    """The items of a response. Leaving a loop over them closes the connection."""

    def __init__(self, feed: Feed) -> None:
        super().__init__(feed)
        self._feed = feed

    def __next__(self) -> _Item_co:
        if (item := finish(self._feed.next())) is DONE:
            raise StopIteration
        return cast(_Item_co, item)

    def __iter__(self) -> Iterator[_Item_co]:
        with self:
            while (item := finish(self._feed.next())) is not DONE:
                yield item


class AsyncStream(_AsyncClosing, Generic[_Item_co]):
    """The items of a response. To leave early, use it in `async with`."""

    def __init__(self, feed: Feed) -> None:
        super().__init__(feed)
        self._feed = feed

    async def __anext__(self) -> _Item_co:
        if (item := await self._feed.next()) is DONE:
            raise StopAsyncIteration
        return cast(_Item_co, item)

    async def __aiter__(self) -> AsyncIterator[_Item_co]:
        async with self:
            while (item := await self._feed.next()) is not DONE:
                yield item


class _Offered:
    _reply: Reply

    @property
    def response(self) -> httpx2.Response:
        return self._reply.response

    @property
    def content_type(self) -> str:
        """The media type that the server sent."""
        return self._reply.content_type

    @property
    def name(self) -> str | None:
        """The name that the server offers, made safe to save under."""
        return file_name_in(self._reply.response.headers)


class Download(_Closing, _Offered):
    """A binary body. It can be read once: whole, into a file, or as chunks."""

    def __init__(self, reply: Reply) -> None:
        super().__init__(reply)
        self._reply = reply

    def __iter__(self) -> Iterator[bytes]:
        self._reply.claim()
        with self:
            while (chunk := finish(self._reply.next_chunk())) is not None:
                yield chunk

    def read(self) -> bytes:
        return b"".join(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """A file that is already there is replaced only by a whole download."""
        with self, _replacing(path) as draft, open(draft, "wb") as file:
            file.writelines(self)


class AsyncDownload(_AsyncClosing, _Offered):
    """A binary body. It can be read once: whole, into a file, or as chunks."""

    def __init__(self, reply: Reply) -> None:
        super().__init__(reply)
        self._reply = reply

    async def __aiter__(self) -> AsyncIterator[bytes]:
        self._reply.claim()
        async with self:
            while (chunk := await self._reply.next_chunk()) is not None:
                yield chunk

    async def read(self) -> bytes:
        return b"".join([chunk async for chunk in self])

    async def save(self, path: str | os.PathLike[str]) -> None:
        """A file that is already there is replaced only by a whole download."""
        import anyio

        async with self:
            with _replacing(path) as draft:
                async with await anyio.open_file(draft, "wb") as file:
                    async for chunk in self:
                        await file.write(chunk)


@contextmanager
def _replacing(path: str | os.PathLike[str]) -> Generator[str]:
    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):
        yield target
        return
    draft = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.part")
    try:
        with suppress(FileNotFoundError):
            # Those who may not read the old file must not read the new one.
            mode = os.stat(target).st_mode & 0o777
            os.close(os.open(draft, os.O_CREAT | os.O_EXCL, mode | 0o200))
        yield draft
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
