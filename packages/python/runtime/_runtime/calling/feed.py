"""The items of a response, and those of later connections."""

from collections import deque
from typing import Any

from pydantic import MISSING

from ..decode.items import DONE, Items
from ..encode.head import header_bytes
from ..errors import CallError, CallTimeoutError, NetworkError
from ..media import match_content
from ..operation import Content
from .options import Reconnect
from .reply import Reply

_LONGEST_WAIT = 2**31 / 1000


class Feed:
    def __init__(self, reply: Reply, content: Content) -> None:
        call = self._call = reply.call
        self._content = content
        self._items = Items(content, call.settings.taking)
        self._waiting: deque[str] = deque()
        self._is_over = False
        status = reply.response.status_code
        goes_on = content.kind != "lines" and call.can_resend and status < 300
        self._reconnect = (
            call.options.get("reconnect") if goes_on and status != 204 else None
        )
        self._start(reply)

    def _start(self, reply: Reply) -> None:
        self.reply = reply
        self._lines = self._items.start(reply.content_type)
        reply.allow_silence()

    async def next(self) -> Any:
        """Gives `DONE` at the end. An end of any kind closes the connection."""
        try:
            item = await self._next()
        except BaseException:
            await self.close()
            raise
        if item is DONE:
            await self.close()
        return item

    async def close(self) -> None:
        self._is_over = True
        self._waiting.clear()
        await self.reply.close()

    async def _next(self) -> Any:
        while self._waiting or not self._is_over:
            if not self._waiting:
                await self._fill()
                continue
            with self.reply.decoding("item"):
                item = self._items.read(self._waiting.popleft())
            if item is not MISSING:
                return item
        return DONE

    async def _fill(self) -> None:
        try:
            chunk = await self.reply.next_chunk()
        except CallError:
            if self._reconnect is None or self._is_over:
                raise
            chunk = None
        if chunk is not None:
            self._waiting.extend(self._lines.feed(chunk))
        elif self._reconnect and not self._is_over:
            await self._resume(await self._connect(self._reconnect))
        else:
            self._is_over = True
            self._waiting.extend(self._items.last_lines(self._lines.rest()))

    async def _connect(self, reconnect: Reconnect) -> Reply:
        call, events = self._call, self._items.events
        wait = reconnect.delay if events.retry is None else events.retry / 1000
        if events.last_id == "":
            call.headers.pop("Last-Event-ID", None)
        elif events.last_id:
            text = events.last_id.encode().decode("latin-1")
            with self.reply.decoding("id"):
                header_bytes("Last-Event-ID", text)
            call.headers["Last-Event-ID"] = text
        failures = 0
        while True:
            await call.io.sleep(min(wait, _LONGEST_WAIT))
            try:
                return Reply(call, await call.open())
            except (NetworkError, CallTimeoutError):
                failures += 1
                if failures >= reconnect.attempts:
                    raise

    async def _resume(self, reply: Reply) -> None:
        status = reply.response.status_code
        declared = self._call.operation.response_for(status)
        if status == 204:
            self.reply, self._is_over = reply, True
        elif (
            declared
            and match_content(declared.contents, reply.content_type) is self._content
        ):
            self._start(reply)
        else:
            await reply.read()
            if declared is None:
                raise reply.undeclared()
            raise reply.undecodable("it does not go on with the stream")
