"""The one `Cookie` header that RFC 6265 allows a request."""

import httpx2


def with_cookies_of(headers: httpx2.Headers, cookies: bytes) -> bytes:
    """Adds those of the headers whose names are not taken."""
    pairs = [cookies] if cookies else []
    taken = {_name_of(pair) for pair in cookies.split(b";")}
    for name, value in headers.raw:
        if name.lower() == b"cookie":
            pairs += [p.strip() for p in value.split(b";") if _name_of(p) not in taken]
    return b"; ".join(pairs)


def add_cookies(request: httpx2.Request, cookies: bytes) -> None:
    """Puts them before those that httpx2 has taken from its jar."""
    if cookies:
        request.headers.update([(b"Cookie", with_cookies_of(request.headers, cookies))])


def _name_of(pair: bytes) -> bytes:
    return pair.partition(b"=")[0].strip()
