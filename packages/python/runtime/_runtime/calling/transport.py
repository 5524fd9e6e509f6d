"""What the generated methods call."""

from collections.abc import AsyncIterator, Iterator, Mapping
from typing import Never, TypedDict, Unpack, cast

import httpx2
from pydantic import MISSING
from typing_extensions import TypeVar

from ..operation import Location, Operation, Paging
from .call import Arguments, Call
from .io import AsyncIo, SyncIo, finish
from .options import CallOptions
from .pages import Trail
from .result import result_of
from .settings import Settings

# Pyright needs a default where the caller returns `Any`, and mypy must not find `Any`.
_T = TypeVar("_T", default=Never)


class Given(TypedDict, total=False):
    """The arguments of a method, by their names on the wire."""

    path: Mapping[str, object]
    query: Mapping[str, object]
    querystring: Mapping[str, object]
    header: Mapping[str, object]
    cookie: Mapping[str, object]
    body: object
    content_type: str | None
    options: CallOptions | None


_LOCATIONS: tuple[Location, ...] = ("path", "query", "querystring", "header", "cookie")


def _arguments(given: Given) -> Arguments:
    return Arguments(
        {location: given.get(location) or {} for location in _LOCATIONS},
        given.get("body", MISSING),
        given.get("content_type"),
        given.get("options") or {},
    )


def _trail(operation: Operation, given: Given) -> Trail:
    return Trail(operation, cast(Paging, operation.paging), _arguments(given))


# No caller gives `_`. It lets a type checker take `_T` from what the caller returns.
class Transport:
    def __init__(self, settings: Settings, http: httpx2.Client | None) -> None:
        self._settings = settings
        self.io = SyncIo(http)

    def _call(self, operation: Operation, arguments: Arguments) -> Call:
        return Call(self._settings, self.io, operation, arguments)

    def send(self, operation: Operation, **given: Unpack[Given]) -> None:
        finish(result_of(self._call(operation, _arguments(given)), is_plain=True))

    def body(
        self, operation: Operation, _: _T | None = None, **given: Unpack[Given]
    ) -> _T:
        call = self._call(operation, _arguments(given))
        return cast(_T, finish(result_of(call, is_plain=True)).body)

    def result(
        self, operation: Operation, _: _T | None = None, **given: Unpack[Given]
    ) -> _T:
        return cast(_T, finish(result_of(self._call(operation, _arguments(given)))))

    def pages(
        self, operation: Operation, _: _T | None = None, **given: Unpack[Given]
    ) -> Iterator[_T]:
        trail = _trail(operation, given)
        while trail.arguments:
            call = self._call(operation, trail.arguments)
            page = finish(result_of(call, is_plain=True)).body
            # The reader may change its page.
            trail.pass_over(page)
            yield page


class AsyncTransport:
    def __init__(self, settings: Settings, http: httpx2.AsyncClient | None) -> None:
        self._settings = settings
        self.io = AsyncIo(http)

    def _call(self, operation: Operation, arguments: Arguments) -> Call:
        return Call(self._settings, self.io, operation, arguments)

    async def send(self, operation: Operation, **given: Unpack[Given]) -> None:
        await result_of(self._call(operation, _arguments(given)), is_plain=True)

    async def body(
        self, operation: Operation, _: _T | None = None, **given: Unpack[Given]
    ) -> _T:
        call = self._call(operation, _arguments(given))
        return cast(_T, (await result_of(call, is_plain=True)).body)

    async def result(
        self, operation: Operation, _: _T | None = None, **given: Unpack[Given]
    ) -> _T:
        return cast(_T, await result_of(self._call(operation, _arguments(given))))

    async def pages(
        self, operation: Operation, _: _T | None = None, **given: Unpack[Given]
    ) -> AsyncIterator[_T]:
        trail = _trail(operation, given)
        while trail.arguments:
            call = self._call(operation, trail.arguments)
            page = (await result_of(call, is_plain=True)).body
            trail.pass_over(page)
            yield page


class Group:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport


class AsyncGroup:
    def __init__(self, transport: AsyncTransport) -> None:
        self._transport = transport
