"""The requests that redirects ask for."""

from collections.abc import Iterable
from urllib.parse import unquote, unquote_plus

import httpx2

from ..operation import Scheme
from .address import has_valid_port
from .cookies import add_cookies


class Redirects:
    """By itself, httpx2 would give an API key to any host, and drop our cookies."""

    def __init__(
        self, schemes: Iterable[Scheme], query: Iterable[str], cookies: bytes
    ) -> None:
        self.has_left = False
        """Whether a request has gone to another scheme, host or port."""
        self.has_body = True
        self._headers = [name for location, name in schemes if location == "header"]
        self._query = {unquote(pair) for pair in query}
        self._cookies = cookies

    def after(self, response: httpx2.Response) -> httpx2.Request | None:
        request, following = response.request, response.next_request
        if following is None or not has_valid_port(following.url):
            return None
        if following.method != request.method:
            # After a 302, httpx2 makes a GET of a DELETE too, which would seem to succeed.
            if response.status_code == 302 and request.method != "POST":
                following = _repeated(request, following)
            else:
                self.has_body = False
        old, new = request.url, following.url
        if (old.scheme, old.host, old.port) != (new.scheme, new.host, new.port):
            self.has_left = True
        if self.has_left:
            self._remove_credentials(following)
        else:
            add_cookies(following, self._cookies)
        return following

    def _remove_credentials(self, request: httpx2.Request) -> None:
        for name in ("Authorization", "Cookie", *self._headers):
            request.headers.pop(name, None)
        # Many servers repeat the query in the address that they redirect to.
        kept = [
            pair
            for pair in request.url.query.decode().split("&")
            if self._query.isdisjoint((unquote(pair), unquote_plus(pair)))
        ]
        request.url = request.url.copy_with(query="&".join(kept).encode() or None)


def _repeated(request: httpx2.Request, following: httpx2.Request) -> httpx2.Request:
    """With the method and the body of the request before it."""
    headers = following.headers.copy()
    headers.update(
        [
            (name, value)
            for name, value in request.headers.raw
            if name.lower().startswith((b"content-", b"transfer-encoding"))
        ]
    )
    return httpx2.Request(
        request.method,
        following.url,
        headers=headers,
        stream=request.stream,
        extensions=request.extensions,
    )
