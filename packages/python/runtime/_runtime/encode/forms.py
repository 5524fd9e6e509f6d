"""URL-encoded forms and multipart bodies."""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..operation import Encoding
from ..values.files import File
from ..values.plain import is_dict
from .payload import Piece, Source
from .styles import component, is_composite, pairs, present_items, text_of

OCTET_STREAM = "application/octet-stream"

# Then a list is repeated, and an object is JSON.
_UNDECLARED = Encoding(content="text")
# As the HTML standard has it.
_NAME_ESCAPES = str.maketrans({'"': "%22", "\r": "%0D", "\n": "%0A"})


class _Part(NamedTuple):
    name: str
    media_type: str | None
    content: str | Source


def _fields(body: object) -> Mapping[str, Any]:
    if not is_dict(body):
        raise TypeError("A form must be a model or a dict.")
    return body


def write_form(body: object, encodings: Mapping[str, Encoding]) -> str:
    return "&".join(
        f"{component(key)}={text}"
        for name, value in _fields(body).items()
        for key, text in pairs(
            name, value, encodings.get(name, _UNDECLARED).at("query"), component
        )
    )


def write_multipart(
    body: object, encodings: Mapping[str, Encoding]
) -> tuple[str, list[Piece]]:
    """Gives the boundary and the pieces."""
    boundary = f"part-{os.urandom(16).hex()}"
    parts = [
        part
        for name, value in _fields(body).items()
        for part in _parts(name, value, encodings.get(name, _UNDECLARED).at("query"))
    ]
    # With the files last, a server that streams them has every other field first.
    parts.sort(key=lambda part: isinstance(part.content, Source))
    pieces: list[Piece] = []
    for part in parts:
        content = (
            part.content.encode() if isinstance(part.content, str) else part.content
        )
        pieces += [f"--{boundary}\r\n{_head(part)}\r\n".encode(), content, b"\r\n"]
    return boundary, [*pieces, f"--{boundary}--\r\n".encode()]


def _head(part: _Part) -> str:
    name, media_type, content = part
    head = f'Content-Disposition: form-data; name="{name.translate(_NAME_ESCAPES)}"'
    if isinstance(content, Source):
        # A part with no file name would be read as a field.
        head += f'; filename="{(content.name or "blob").translate(_NAME_ESCAPES)}"'
    if media_type is None:
        return f"{head}\r\n"
    if not (media_type.isascii() and media_type.isprintable()):
        raise ValueError(f"The media type of {name} has an invalid character.")
    if isinstance(content, str) and not (
        content.isascii() or media_type.endswith("json")
    ):
        media_type += "; charset=utf-8"
    return f"{head}\r\nContent-Type: {media_type}\r\n"


def _parts(name: str, value: object, encoding: Encoding) -> Iterator[_Part]:
    items, listed = present_items(value), encoding.media_types
    if encoding.content == "text" or any(isinstance(item, File) for item in items):
        for item in items:
            if isinstance(item, File):
                source = Source(item)
                yield _Part(name, _type_of_file(source.content_type, listed), source)
            else:
                yield _Part(name, _type_of_text(item, listed), text_of(item))
        return
    is_json = encoding.content == "json"
    media_type = (_concrete(listed) or "application/json") if is_json else None
    for key, text in pairs(name, value, encoding, str):
        yield _Part(key, media_type, text)


def _concrete(media_types: Sequence[str]) -> str | None:
    return next((one for one in media_types if "*" not in one), None)


def _type_of_text(item: object, listed: Sequence[str]) -> str | None:
    if not is_composite(item):
        return None if "text/plain" in listed else _concrete(listed)
    return _concrete(
        [one for one in listed or ["application/json"] if one.endswith("json")]
    )


def _type_of_file(own: str | None, listed: Sequence[str]) -> str:
    """A file that knows what it is keeps that, unless the field asks for mere bytes."""
    known = None if own == OCTET_STREAM else own
    if OCTET_STREAM in listed and (not known or len(listed) == 1):
        return OCTET_STREAM
    return known or _concrete(listed) or OCTET_STREAM
