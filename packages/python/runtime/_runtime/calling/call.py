"""Sends the request of one call, as often as it takes and may."""

import logging
import math
import time
from collections.abc import Generator
from contextlib import contextmanager
from typing import NamedTuple

import httpx2

from ..encode.body import write_body
from ..encode.head import Head, Parameters, header_bytes, header_name
from ..errors import CallTimeoutError, NetworkError
from ..operation import Operation
from .address import has_valid_port, locate
from .cookies import add_cookies, with_cookies_of
from .credentials import Placed, choose_credentials
from .io import Io
from .log import is_sending, logger, masked
from .options import CallOptions, Retry
from .redirect import Redirects
from .retry import IDEMPOTENT_METHODS, wait_after
from .settings import Settings

DEFAULT_TIMEOUT = 60
_HTTPX_TIMEOUT = httpx2.Timeout(5)


class Arguments(NamedTuple):
    parameters: Parameters
    body: object
    content_type: str | None
    options: CallOptions


class Call:
    def __init__(
        self, settings: Settings, io: Io, operation: Operation, arguments: Arguments
    ) -> None:
        self.settings, self.io, self.operation = settings, io, operation
        self.options = options = arguments.options
        if unknown := options.keys() - CallOptions.__optional_keys__:
            raise TypeError(f"There is no option {min(unknown)!r}.")
        self.headers = dict(options.get("headers") or {})
        self._head = Head(operation, arguments.parameters)
        self._payload = write_body(
            operation.body, arguments.body, arguments.content_type
        )
        given = options.get("base_url") or settings.base_url or str(io.http.base_url)
        server, query = locate(given, settings.api.server, operation.server)
        self._address = server + self._head.path
        self._query = [query, str(io.http.params), *self._head.query]
        self.timeout = self._choose_timeout()

    def _choose_timeout(self) -> httpx2.Timeout:
        for seconds in (self.options.get("timeout"), self.settings.timeout):
            if seconds is not None:
                return httpx2.Timeout(None if seconds == math.inf else seconds)
        own = self.io.http.timeout
        return httpx2.Timeout(DEFAULT_TIMEOUT) if own == _HTTPX_TIMEOUT else own

    @property
    def can_resend(self) -> bool:
        return self._payload is None or self._payload.length is not None

    @contextmanager
    def explaining(self, response: httpx2.Response | None = None) -> Generator[None]:
        """Turns the failures of httpx2 into those of a call."""
        name = self.operation.name
        try:
            yield
        except httpx2.TimeoutException as error:
            raise CallTimeoutError("the timeout has passed", name, response) from error
        except httpx2.RequestError as error:
            reason = str(error) or type(error).__name__
            raise NetworkError(
                f"the connection failed: {reason}", name, response
            ) from error

    async def open(self) -> httpx2.Response:
        """Gives the head of the response."""
        retry = self.options.get("retry") or self.settings.retry or Retry()
        if not (self.can_resend and self._is_safe(retry)):
            return await self._attempt()
        attempt = 1
        while True:
            try:
                response = await self._attempt()
            except NetworkError:
                if (wait := wait_after(retry, attempt, None)) is None:
                    raise
            else:
                if (wait := wait_after(retry, attempt, response)) is None:
                    return response
                await self.io.release(response)
            logger.info("%s: trying again in %.2f s", self.operation.name, wait)
            await self.io.sleep(wait)
            attempt += 1

    def _is_safe(self, retry: Retry) -> bool:
        # A key that all calls share tells none apart, so the client's does not count.
        own = (name.lower() for name in (*self._head.headers, *self.headers))
        return (
            self.operation.method in IDEMPOTENT_METHODS
            or self.operation.name in retry.operations
            or "idempotency-key" in own
        )

    async def _attempt(self) -> httpx2.Response:
        placed = await choose_credentials(self.operation, self.settings, self.io)
        http, headers = self.io.http, self._headers(placed)
        cookies = with_cookies_of(http.headers, headers.pop(b"Cookie", b""))
        request = self._request(placed, headers)
        add_cookies(request, cookies)
        redirects = Redirects(self.settings.api.schemes.values(), placed.query, cookies)
        # A login in the address would take the place of the operation's credential.
        auth = http.auth or (
            httpx2.Auth() if "authorization" in request.headers else None
        )
        declared = self.operation.responses.keys() - {"304"}
        follows = not any(key.startswith("3") for key in declared)
        for _ in range(http.max_redirects + 1):
            response = await self._send(request, None if redirects.has_left else auth)
            following = redirects.after(response) if follows else None
            if following is None or (redirects.has_body and not self.can_resend):
                return response
            await self.io.release(response)
            request = following
        raise NetworkError("there are too many redirects", self.operation.name)

    async def _send(
        self, request: httpx2.Request, auth: httpx2.Auth | None
    ) -> httpx2.Response:
        start, token = time.monotonic(), is_sending.set(True)
        outcome = "no answer"
        try:
            with self.explaining():
                response = await self.io.send(request, auth)
            outcome = str(response.status_code)
            return response
        finally:
            is_sending.reset(token)
            if logger.isEnabledFor(logging.DEBUG):
                line = f"{self.operation.name}: {request.method} {masked(request.url)}"
                logger.debug(
                    "%s: %s after %.3f s", line, outcome, time.monotonic() - start
                )

    def _request(self, placed: Placed, headers: dict[bytes, bytes]) -> httpx2.Request:
        query = "&".join(filter(None, [*self._query, *placed.query]))
        try:
            url = httpx2.URL(f"{self._address}?{query}" if query else self._address)
        except httpx2.InvalidURL:
            # Its text may have a piece of a login.
            raise ValueError(
                "The URL is too long, or its base_url is invalid."
            ) from None
        if not has_valid_port(url):
            raise ValueError("The port of the base_url is out of range.")
        payload, content = self._payload, None
        if payload:
            whole = payload.whole()
            content = self.io.content(payload) if whole is None else whole
        request = self.io.http.build_request(
            self.operation.method,
            url,
            content=content,
            headers=headers,
            timeout=self.timeout,
        )
        # The parameters of the user's own client would take the place of the query.
        request.url = url
        return request

    def _headers(self, placed: Placed) -> dict[bytes, bytes]:
        accepted = dict.fromkeys(
            content.sent_as or content.media_type
            for response in self.operation.responses.values()
            for content in response.contents
        )
        layers = [
            {"Accept": ", ".join(accepted)} if accepted else {},
            self.settings.headers or {},
            self._head.headers,
            placed.headers,
            self.headers,
        ]
        if payload := self._payload:
            # No other header has the boundary.
            is_last = payload.content_type.startswith("multipart/")
            layers.insert(5 if is_last else 3, {"Content-Type": payload.content_type})
            if payload.length is not None:
                layers.append({"Content-Length": str(payload.length)})
        found: dict[str, tuple[str, str]] = {}
        cookies = [*self._head.cookies, *placed.cookies]
        for name, text in (header for layer in layers for header in layer.items()):
            if name.lower() == "cookie":
                cookies.insert(0, text)
            else:
                found[name.lower()] = name, text
        if cookies:
            found["cookie"] = "Cookie", "; ".join(cookies)
        return {header_name(n): header_bytes(n, text) for n, text in found.values()}
