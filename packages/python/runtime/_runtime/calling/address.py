"""Which server a call goes to."""

import re
from collections.abc import Sequence
from urllib.parse import quote

import httpx2

from ..operation import Server, ServerPath

_ABSOLUTE = re.compile(r"(?i)(https?://[^/?#\s]+)([^?#]*)(?:\?([^#]*))?")


def has_valid_port(url: httpx2.URL) -> bool:
    """httpx2 takes any number, which the system may cut down to another port."""
    return 0 <= (url.port or 0) < 2**16


def locate(given: str | None, first: Server, own: Server | None) -> tuple[str, str]:
    """Gives the address that a path is added to, and that address's own query."""
    match = _ABSOLUTE.match(given or (own or first).url)
    if match is None:
        # The URL is not repeated, since it may have a login or a key.
        raise ValueError(
            "Give the client a base_url that starts with http:// or https://."
        )
    origin, path, query = match.groups("")
    path = path.removesuffix("/")
    if given and own and own.paths:
        path = _rebased(path, first.paths, own.paths)
    return origin + path, query


def _rebased(path: str, first: Sequence[ServerPath], own: Sequence[ServerPath]) -> str:
    """Puts an operation's own server in the place of the first, if that is there."""
    endings = [found for one in first if (found := _cut_ending(path, one))]
    if not endings:
        return path
    head, values = min(endings, key=lambda ending: len(ending[0]))

    def agrees(server: ServerPath) -> bool:
        return all(
            f"{{{name}}}" in server.path or values.get(name, default) == default
            for name, (default, _) in server.variables.items()
        )

    filled, variables = next(filter(agrees, own), own[0])
    for name, (default, listed) in variables.items():
        is_allowed = name in values and (not listed or values[name] in listed)
        text = values[name] if is_allowed else quote(default, safe="")
        filled = filled.replace(f"{{{name}}}", text)
    return head + filled


def _cut_ending(path: str, server: ServerPath) -> tuple[str, dict[str, str]] | None:
    pieces: list[str] = re.split(r"\{([^{}]*)\}", server.path)
    pattern = _spellings(pieces[:1])
    for name, fixed in zip(pieces[1::2], pieces[2::2], strict=True):
        listed = server.variables.get(name, ("", ()))[1]
        pattern += f"({_spellings(listed) if listed else '[^/]+'}){_spellings([fixed])}"
    match = re.search(f"{pattern}$", path)
    if match is None:
        return None
    defaults = {name: default for name, (default, _) in server.variables.items()}
    return path[: match.start()], defaults | dict(
        zip(pieces[1::2], match.groups(), strict=True)
    )


def _spellings(texts: Sequence[str]) -> str:
    return (
        f"(?:{'|'.join(re.escape(f) for text in texts for f in (text, quote(text)))})"
    )
