"""What a call gives."""

import gc
from collections.abc import Generator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Generic

import httpx2
from typing_extensions import TypeVar

from ..decode.body import PROBLEM, read_body, read_headers
from ..errors import StatusError
from ..media import essence_of, match_content
from ..operation import Content
from .call import Call
from .feed import Feed
from .io import SyncIo
from .reply import Reply
from .streams import AsyncDownload, AsyncStream, Download, Stream

_Status_co = TypeVar("_Status_co", bound=int, covariant=True)
_Body_co = TypeVar("_Body_co", covariant=True)
_Headers_co = TypeVar("_Headers_co", covariant=True, default=None)

_LARGE_BODY = 1 << 18
_STREAMED = ("binary", "lines", "events", "eventData")


@dataclass(frozen=True)
class Result(Generic[_Status_co, _Body_co, _Headers_co]):
    """A declared response. Checking its status narrows the rest."""

    status: _Status_co
    body: _Body_co
    headers: _Headers_co
    """Those that the description declares. `response.headers` has all."""
    ok: bool
    content_type: str | None
    """The declared media type that the body was taken as."""
    response: httpx2.Response = field(repr=False)


async def result_of(call: Call, *, is_plain: bool = False) -> Result[Any, Any, Any]:
    """A plain call has no use for headers, and raises a declared failure."""
    reply = Reply(call, await call.open())
    operation, response = call.operation, reply.response
    status = response.status_code
    declared = operation.response_for(status)
    if declared is None:
        await reply.read()
        raise reply.undeclared()

    ok = operation.is_success(status)
    contents = () if operation.method == "HEAD" else declared.contents
    content = match_content(contents, reply.content_type)
    if content is None or content.kind not in _STREAMED or (is_plain and not ok):
        # Nobody would close the connection of an error.
        await reply.read()
    try:
        with reply.decoding("headers"):
            headers = (
                None
                if is_plain
                else read_headers(declared, response.headers, call.settings.taking)
            )
        if contents and content is None and reply.raw:
            raise reply.undecodable(f"{essence_of(reply.content_type)} is not declared")
        body = content and _body(reply, content, is_plain and not ok)
    except BaseException:
        await reply.close()
        raise
    if is_plain and not ok:
        message = f"the server answered {status} {response.reason_phrase}".rstrip()
        key = "5XX" if status >= 500 else str(status)
        error_class = call.settings.api.errors.get(key, StatusError)
        error = error_class(message, operation.name, response, reply.problem)
        error.body = body
        raise error
    return Result(
        status, body, headers, ok, content.media_type if content else None, response
    )


def _body(reply: Reply, content: Content, is_error: bool) -> Any:
    is_sync = isinstance(reply.call.io, SyncIo)
    if content.kind in _STREAMED and is_error:
        return reply.raw
    if content.kind == "binary":
        return Download(reply) if is_sync else AsyncDownload(reply)
    if content.kind in _STREAMED:
        feed = Feed(reply, content)
        return Stream[Any](feed) if is_sync else AsyncStream[Any](feed)
    taking = reply.call.settings.taking
    if not reply.raw and content.type != "str":
        if taking.takes_gaps or reply.response.status_code in (204, 205, 304):
            return None
        raise reply.undecodable("it has no body")
    # A problem is JSON too, but seldom the JSON that was promised.
    if essence_of(reply.content_type) == PROBLEM != essence_of(content.media_type):
        taking = taking._replace(takes_gaps=False)
    with reply.decoding("body"), _collector_paused(len(reply.raw) > _LARGE_BODY):
        return read_body(content, reply.raw, reply.content_type, taking)


@contextmanager
def _collector_paused(is_worth_it: bool) -> Generator[None]:
    """Looking for cycles among new models, which have none, would double the time."""
    pauses = is_worth_it and gc.isenabled()
    if pauses:
        gc.disable()
    try:
        yield
    finally:
        if pauses:
            gc.enable()
