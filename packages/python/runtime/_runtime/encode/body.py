"""The body of a request, in each kind of media type."""

import re
from functools import partial
from typing import Any, cast

from pydantic import MISSING

from ..media import encode_text, essence_of, match_content
from ..operation import Body, Content
from ..values.check import checked
from ..values.files import File, is_file
from ..values.plain import RequiredNull, dump_json, is_list, to_plain
from .forms import OCTET_STREAM, write_form, write_multipart
from .payload import Payload, Source
from .styles import text_of

_USUAL_TYPES = {
    "json": "application/json",
    "xml": "application/xml",
    "text": "text/plain",
    "multipart": "multipart/form-data",
}


def write_body(
    body: Body | None, value: Any, content_type: str | None
) -> Payload | None:
    if body is None or value is MISSING or (value is None and not body.sends_none):
        return None
    content = _choose(body, content_type)
    media_type = content.sent_as or content.media_type
    if content.kind == "binary":
        return _write_bytes(value, media_type, content_type)
    if "*" in media_type:
        is_given = content_type and "*" not in content_type
        usual = _USUAL_TYPES.get(content.kind, OCTET_STREAM)
        media_type = content_type if content_type and is_given else usual
    if content.kind in ("lines", "events", "eventData"):
        write = partial(_write_item, content)
        if is_list(value):
            return Payload(media_type, map(write, value))
        return Payload(media_type, [Source(File(value or []), write)])

    is_form = content.kind in ("form", "multipart")
    plain = to_plain(checked(content.type, value), RequiredNull() if is_form else None)
    if content.kind == "multipart":
        boundary, pieces = write_multipart(plain, content.fields)
        return Payload(f"{media_type}; boundary={boundary}", pieces)
    if content.kind == "text":
        raw, media_type = encode_text(text_of(plain), media_type)
        return Payload(media_type, [raw])
    if content.kind == "form":
        return Payload(media_type, [write_form(plain, content.fields).encode()])
    text = content.xml.write(plain) if content.xml else dump_json(plain)
    # A lone surrogate can only be in a string, where JSON escapes it as Python does.
    return Payload(media_type, [text.encode(errors="backslashreplace")])


def _choose(body: Body, content_type: str | None) -> Content:
    if content_type is None:
        return body.contents[0]
    named = (one for one in body.contents if one.media_type == content_type)
    content = next(named, None) or match_content(body.contents, content_type)
    if content is None:
        raise ValueError(f"The body can't be sent as {essence_of(content_type)!r}.")
    return content


def _write_bytes(value: Any, declared: str, given: str | None) -> Payload:
    if not (is_file(value) or isinstance(value, list | tuple)):
        raise TypeError(
            "The body must be bytes, a pathlib.Path, a binary file or a File."
        )
    source = Source(value if isinstance(value, File) else File(cast(Any, value)))
    candidates = (given, declared, source.content_type)
    media_type = next(
        (one for one in candidates if one and "*" not in one), OCTET_STREAM
    )
    return Payload(media_type, [source])


def _write_item(content: Content, item: object) -> bytes:
    plain = to_plain(checked(content.type, item))
    if content.kind == "lines":
        start = "\x1e" if "json-seq" in content.media_type else ""
        return f"{start}{dump_json(plain)}\n".encode(errors="backslashreplace")
    event: dict[str, Any] = plain if content.kind == "events" else {"data": plain}
    lines: list[str] = []
    for name in ("event", "id", "retry"):
        if event.get(name) is not None:
            lines.append(f"{name}: {text_of(event[name])}\n")
            if re.search(r"[\r\n]", text_of(event[name])):
                raise ValueError(f"The {name} of an event can't hold a line break.")
    if "data" in event:
        data = "null" if event["data"] is None else text_of(event["data"])
        lines += [f"data: {line}\n" for line in re.split(r"\r\n|\r|\n", data)]
    return f"{''.join(lines)}\n".encode()
