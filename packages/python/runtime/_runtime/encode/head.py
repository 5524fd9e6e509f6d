"""What an operation's parameters make of a request."""

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from pydantic import MISSING

from ..operation import Encoding, Location, Operation
from ..values.plain import RequiredNull, dump_json, to_plain
from .forms import write_form
from .styles import component, is_composite, joined, keeping, pairs, text_of

Parameters = Mapping[Location, Mapping[str, object]]

_TOKEN = re.compile(r"[0-9A-Za-z!#$%&'*+.^_`|~-]+")
_UNFIT_FOR_HEADERS = re.compile(r"[^\t\x20-\x7e\x80-\xff]")
_escape_fixed = keeping("/!$&'()*+,:;=@")
# The other reserved signs would end a value in a query, or change it.
_escape_reserved = keeping("!$'()*,/:;=?@")


class Head:
    """All of it is escaped. A value that would not stay in its place is refused."""

    def __init__(self, operation: Operation, parameters: Parameters) -> None:
        self.query: list[str] = []
        self.cookies: list[str] = []
        self.headers: dict[str, str] = {}
        self._segments: dict[str, str] = {}
        for location, values in parameters.items():
            for name, value in values.items():
                encoding = operation.encodings.get((location, name), Encoding())
                if value is not MISSING and (value is not None or encoding.sends_none):
                    null = RequiredNull()
                    plain = null if value is None else to_plain(value, null)
                    self._add(location, name, plain, encoding.at(location))
        self.path = self._fill(operation.path)

    def _add(self, at: Location, name: str, value: Any, encoding: Encoding) -> None:
        if at == "path":
            self._segments[name] = _segment(name, value, encoding)
        elif at == "header" and encoding.content == "json":
            text = dump_json(value, ascii_only=True).replace("\x7f", "\\u007f")
            self.headers[name] = text
        elif at == "header":
            self.headers[name] = joined(value, encoding, str)
        elif at == "cookie":
            escape = str if encoding.style == "cookie" else component
            for key, text in pairs(name, value, encoding, escape):
                if ";" in text:
                    raise ValueError(f"The cookie {name} can't hold a semicolon.")
                self.cookies.append(f"{cookie_name(key)}={text}")
        elif at == "querystring":
            is_form = encoding.content == "form"
            self.query.append(
                write_form(value, {}) if is_form else _segment(name, value, encoding)
            )
        else:
            found = pairs(
                name,
                value,
                encoding,
                _escape_reserved if encoding.allow_reserved else component,
            )
            self.query.extend(f"{component(key)}={text}" for key, text in found)

    def _fill(self, template: str) -> str:
        pieces: list[str] = re.split(r"\{([^{}]*)\}", template)
        for index, piece in enumerate(pieces):
            is_parameter = index % 2 == 1
            if is_parameter and not self._segments.get(piece):
                raise ValueError(f"The path needs a value for {{{piece}}}.")
            pieces[index] = (
                self._segments[piece] if is_parameter else _escape_fixed(piece)
            )
        path = "".join(pieces)
        # Servers and proxies resolve these, escaped or not.
        if {".", ".."} & set(path.lower().replace("%2e", ".").split("/")):
            raise ValueError('The path can\'t have a value of "." or "..".')
        return path


def _segment(name: str, value: Any, encoding: Encoding) -> str:
    if encoding.content:
        return component(
            dump_json(value) if encoding.content == "json" else text_of(value)
        )
    # What would leave the segment stays escaped, and so do the style's delimiters.
    signs = "!$&'()*+:@"
    signs += "" if encoding.style == "matrix" else ";"
    signs += "" if is_composite(value) else ",="
    escape = keeping(signs) if encoding.allow_reserved else component
    if encoding.style == "matrix":
        found = pairs(name, value, Encoding("form", encoding.explodes), escape)
        return "".join(f";{component(k)}{'=' if v else ''}{v}" for k, v in found)
    return ("." if encoding.style == "label" else "") + joined(value, encoding, escape)


def cookie_name(name: str) -> str:
    """Escapes less than a URL does, since a token may have more signs."""
    return quote(name, safe="!#$'*+^`|[]:")


def header_name(name: str) -> bytes:
    """The error does not repeat the name, which may be a whole line with a secret."""
    if not _TOKEN.fullmatch(name):
        raise ValueError("The name of a header has an invalid character.")
    return name.encode()


def header_bytes(name: str, text: str) -> bytes:
    """The error does not repeat the text, which may be a secret."""
    if _UNFIT_FOR_HEADERS.search(text):
        raise ValueError(f"The header {name} has an invalid character.")
    return text.strip(" \t").encode("latin-1")
