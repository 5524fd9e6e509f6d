"""A response, from its head until its connection is given back."""

import math
import time
from collections.abc import Generator
from contextlib import contextmanager
from typing import Any

import httpx2
from pydantic import ValidationError

from ..decode.body import problem_in
from ..errors import CallTimeoutError, UndeclaredStatusError, UndecodableBodyError
from .call import Call


class Reply:
    def __init__(self, call: Call, response: httpx2.Response) -> None:
        self.call = call
        self.response = response
        self.content_type: str = response.headers.get("content-type", "")
        self.raw = b""
        self._next_chunk = call.io.chunks(response)
        self._is_closed = self._is_claimed = False

    def claim(self) -> None:
        """A second reading must not pass for the whole body."""
        if self._is_closed or self._is_claimed:
            raise RuntimeError("The body has already been read or closed.")
        self._is_claimed = True

    async def next_chunk(self) -> bytes | None:
        if self._is_closed:
            raise RuntimeError("The body was closed before its end.")
        try:
            with self.call.explaining(self.response):
                try:
                    return await self._next_chunk()
                except httpx2.DecodingError as error:
                    raise self.undecodable(f"body: {error}") from error
        except BaseException:
            await self.close()
            raise

    async def read(self) -> bytes:
        """The timeout bounds all of the body, so that no trickle can go on for ever."""
        deadline = time.monotonic() + (self.call.timeout.read or math.inf)
        chunks: list[bytes] = []
        while (chunk := await self.next_chunk()) is not None:
            chunks.append(chunk)
            if time.monotonic() > deadline:
                await self.close()
                name = self.call.operation.name
                raise CallTimeoutError("the timeout has passed", name, self.response)
        # httpx2 has no public way to keep what was read in chunks for `.content`.
        self.raw = vars(self.response)["_content"] = b"".join(chunks)
        return self.raw

    async def close(self) -> None:
        self._is_closed = True
        await self.call.io.release(self.response)

    def allow_silence(self) -> None:
        """httpcore2 looks at this when it starts on the body."""
        self.response.request.extensions.get("timeout", {})["read"] = None

    @property
    def problem(self) -> dict[str, Any] | None:
        return problem_in(self.raw, self.content_type)

    def undeclared(self) -> UndeclaredStatusError:
        message = f"the status {self.response.status_code} is not declared"
        name = self.call.operation.name
        return UndeclaredStatusError(message, name, self.response, self.problem)

    def undecodable(self, reason: str) -> UndecodableBodyError:
        message = f"the answer ({self.response.status_code}) can't be read: {reason}"
        name = self.call.operation.name
        return UndecodableBodyError(message, name, self.response, self.problem)

    @contextmanager
    def decoding(self, part: str) -> Generator[None]:
        try:
            yield
        except ValidationError as error:
            first = error.errors(include_url=False)[0]
            place = "/".join(map(str, [part, *first["loc"]]))
            raise self.undecodable(f"{place}: {first['msg']}") from error
        except ValueError as error:
            raise self.undecodable(f"{part}: {error}") from error
        except RecursionError:
            raise self.undecodable(f"{part}: it is nested too deep") from None
