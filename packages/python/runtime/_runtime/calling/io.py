"""All that differs between the two kinds of client.

The rest is written with `await`. `SyncIo` never suspends, so `finish` can run that
without an event loop.
"""

import time
from collections.abc import AsyncIterable, Awaitable, Callable, Coroutine, Iterable
from http.cookiejar import CookieJar, DefaultCookiePolicy
from inspect import isawaitable, iscoroutine
from typing import Any, TypeVar, cast

import httpx2

from ..encode.payload import AsyncChunks, Chunks, Payload

_T = TypeVar("_T")

NextChunk = Callable[[], Awaitable[bytes | None]]


def finish(work: Coroutine[Any, Any, _T]) -> _T:
    try:
        work.send(None)
    except StopIteration as stop:
        return cast(_T, stop.value)
    raise RuntimeError("A synchronous call has tried to wait for an event loop.")


def _no_cookies() -> CookieJar:
    """A cookie that a server sets must not go to operations that don't ask for it."""
    return CookieJar(DefaultCookiePolicy(allowed_domains=[]))


class SyncIo:
    def __init__(self, http: httpx2.Client | None) -> None:
        self.http = http or httpx2.Client(cookies=_no_cookies())
        self._owns_http = http is None

    def content(self, payload: Payload) -> Iterable[bytes]:
        return Chunks(payload)

    async def send(
        self, request: httpx2.Request, auth: httpx2.Auth | None
    ) -> httpx2.Response:
        return self.http.send(request, stream=True, auth=auth, follow_redirects=False)

    def chunks(self, response: httpx2.Response) -> NextChunk:
        chunks = response.iter_bytes()

        async def next_chunk() -> bytes | None:
            return next(chunks, None)

        return next_chunk

    async def release(self, response: httpx2.Response) -> None:
        response.close()

    async def sleep(self, seconds: float) -> None:
        time.sleep(seconds)  # noqa: ASYNC251

    async def settle(self, value: object) -> object:
        if iscoroutine(value):
            value.close()
            raise TypeError("Only an AsyncClient can wait for a credential.")
        return value

    def close(self) -> None:
        if self._owns_http:
            self.http.close()


class AsyncIo:
    def __init__(self, http: httpx2.AsyncClient | None) -> None:
        self.http = http or httpx2.AsyncClient(cookies=_no_cookies())
        self._owns_http = http is None

    def content(self, payload: Payload) -> AsyncIterable[bytes]:
        return AsyncChunks(payload)

    async def send(
        self, request: httpx2.Request, auth: httpx2.Auth | None
    ) -> httpx2.Response:
        return await self.http.send(
            request, stream=True, auth=auth, follow_redirects=False
        )

    def chunks(self, response: httpx2.Response) -> NextChunk:
        chunks = response.aiter_bytes()
        return lambda: anext(chunks, None)

    async def release(self, response: httpx2.Response) -> None:
        await response.aclose()

    async def sleep(self, seconds: float) -> None:
        import anyio

        await anyio.sleep(seconds)

    async def settle(self, value: object) -> object:
        return await value if isawaitable(value) else value

    async def close(self) -> None:
        if self._owns_http:
            await self.http.aclose()


Io = SyncIo | AsyncIo
