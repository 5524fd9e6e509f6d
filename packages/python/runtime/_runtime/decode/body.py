"""Reads the headers of a response, and a body that has come whole."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qsl

import httpx2

from ..media import charset_of, decode_text, essence_of, parameters_of
from ..operation import Content, Encoding, Response
from ..values.check import Taking
from ..values.files import File
from ..values.kinds import item_type, kinds_of, member_type
from ..values.model import properties_of
from ..values.names import resolve
from ..values.plain import is_dict, parse_json
from .text import header_text, present, read_fields, read_leaf, read_styled

PROBLEM = "application/problem+json"

_DECLARATION = re.compile(rb"<\?xml\s[^>]*?encoding\s*=\s*[\"']([\w.-]+)")


def read_headers(declared: Response, headers: httpx2.Headers, taking: Taking) -> Any:
    if declared.headers is None:
        return None
    values: dict[str, Any] = {}
    for key, (_, annotation, _) in properties_of(resolve(declared.headers)).items():
        name = key.lower().encode()
        texts = [header_text(raw) for one, raw in headers.raw if one.lower() == name]
        # Cookies are the one header whose values can't be joined.
        if texts and name == b"set-cookie" and "array" in kinds_of(annotation):
            values[key] = texts
        elif texts:
            encoding = declared.encodings.get(key, Encoding()).at("header")
            values[key] = read_styled(annotation, ", ".join(texts), encoding)
    return taking.received(declared.headers, present(values))


def read_body(content: Content, raw: bytes, content_type: str, taking: Taking) -> Any:
    plain: Any
    if content.xml:
        plain = content.xml.read(_xml_text(raw, content_type))
    elif content.kind == "json":
        plain = taking.parse(decode_text(raw, content_type))
    elif content.kind == "text":
        plain = read_leaf(resolve(content.type), decode_text(raw, content_type))
    elif content.kind == "form":
        text, charset = decode_text(raw, content_type), charset_of(content_type)
        pairs = parse_qsl(text, keep_blank_values=True, encoding=charset)
        plain = read_fields(resolve(content.type), pairs, content.fields)
    else:
        parts = _parts(resolve(content.type), raw, content_type)
        plain = read_fields(resolve(content.type), parts, content.fields)
    return taking.received(content.type, plain)


def problem_in(raw: bytes, content_type: str) -> dict[str, Any] | None:
    if essence_of(content_type) != PROBLEM:
        return None
    try:
        problem = parse_json(decode_text(raw, content_type))
    except (ValueError, RecursionError):
        return None
    return problem if is_dict(problem) else None


def _xml_text(raw: bytes, content_type: str) -> str:
    """By RFC 7303: the byte order mark, the media type, or the declaration."""
    declaration = _DECLARATION.match(raw)
    own = declaration[1].decode() if declaration else ""
    charset = parameters_of(content_type).get("charset", own)
    if raw.startswith((b"<\0", b"\0<")):
        charset = "utf-16-le" if raw[0] else "utf-16-be"
    elif re.match(r"(?i)utf-?16", charset):
        # .NET declares UTF-16 for a string, which is then sent as UTF-8.
        charset = ""
    return decode_text(raw, f";charset={charset}")


def _parts(
    form: Any, raw: bytes, content_type: str
) -> Iterator[tuple[str, str | File]]:
    boundary = parameters_of(content_type).get("boundary", "")
    _, *sections = (b"\r\n" + raw).split(f"\r\n--{boundary}".encode())
    if not boundary or not sections or not sections.pop().startswith(b"--"):
        raise ValueError("the multipart body has no end")
    for section in sections:
        head, _, content = section.partition(b"\r\n\r\n")
        lines = (header_text(line).partition(":") for line in head.split(b"\r\n"))
        headers = {name.lower(): text.strip() for name, _, text in lines}
        disposition = parameters_of(headers.get("content-disposition", ""))
        name, media_type = disposition.get("name", ""), headers.get("content-type")
        annotation = member_type(form, name)
        kinds = kinds_of(annotation) | kinds_of(item_type(annotation, 0))
        if "file" in kinds or (not kinds and "filename" in disposition):
            yield name, File(content, disposition.get("filename"), media_type)
        else:
            yield name, decode_text(content, media_type or "")
