"""The request that a redirect asks for."""

import httpx2

from .credentials import Placed


def redirect_of(response: httpx2.Response, placed: Placed) -> httpx2.Request | None:
    request, following = response.request, response.next_request
    if following is None:
        return None
    # After a 302, httpx2 makes a GET of a DELETE too, which would seem to succeed.
    if response.status_code == 302 and request.method != "POST":
        headers = request.headers.copy()
        headers["Host"] = following.headers["host"]
        following = httpx2.Request(
            request.method,
            following.url,
            headers=headers,
            stream=request.stream,
            extensions=request.extensions,
        )
    _pass_credentials_on(request, following, placed)
    return following


def _pass_credentials_on(
    request: httpx2.Request, following: httpx2.Request, placed: Placed
) -> None:
    """By itself, httpx2 would give an API key to any host, and drop all cookies."""
    old, new = request.url, following.url
    if (old.scheme, old.host, old.port) == (new.scheme, new.host, new.port):
        if "cookie" in request.headers:
            following.headers["Cookie"] = request.headers["cookie"]
        return
    for name in ("Authorization", "Cookie", *placed.headers):
        following.headers.pop(name, None)
    # Many servers repeat the query in the address that they redirect to.
    kept = [pair for pair in new.query.decode().split("&") if pair not in placed.query]
    following.url = new.copy_with(query="&".join(kept).encode() or None)
