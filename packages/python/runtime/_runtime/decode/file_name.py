"""The name of a download."""

import re
from urllib.parse import unquote_to_bytes

import httpx2

from ..media import known_charset, parameters_of
from .text import header_text

_LONGEST, _ENDING = 254, 60
_UNSAFE = re.compile(
    r'[\x00-\x1f\x7f-\x9f<>:"|?*\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]'
)
_ESCAPED_UTF8 = re.compile(r"(?i)%[c-f][\da-f]%[89ab]")
_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$)")


def file_name_in(headers: httpx2.Headers) -> str | None:
    """With no folder, no control character, no leading dot and less than 256 bytes."""
    found = (raw for name, raw in headers.raw if name.lower() == b"content-disposition")
    # Few servers escape a backslash, and in a name it can only part folders.
    disposition = re.sub(r'\\\\|\\(?!")', "/", header_text(next(found, b"")))
    offered = _offered(parameters_of(f";{disposition}"))
    name = _UNSAFE.sub("_", re.split(r"[/\\]", offered)[-1])
    if len(raw := name.encode()) > _LONGEST:
        # The middle gives way, which keeps the ending.
        ends = raw[: _LONGEST - _ENDING], raw[-_ENDING:]
        name = "".join(end.decode(errors="ignore") for end in ends)
    name = re.sub(r"^[.\s]+|[.\s]+$", "", name)
    return f"_{name}" if _WINDOWS_DEVICE.match(name) else name or None


def _offered(parameters: dict[str, str]) -> str:
    """By RFC 6266, and as servers that have not read it write names."""
    charset, *_, extended = ["", *parameters.get("filename*", "").split("'", 2)][-3:]
    plain = parameters.get("filename", "")
    candidates = [
        (extended, charset),
        (plain if _ESCAPED_UTF8.search(plain) else "", ""),
    ]
    for escaped, label in candidates:
        try:
            if name := unquote_to_bytes(escaped).decode(known_charset(label)):
                return name
        except UnicodeDecodeError:
            continue
    return plain
