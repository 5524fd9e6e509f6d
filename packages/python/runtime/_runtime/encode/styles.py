"""OpenAPI's table of styles."""

import math
import re
from collections.abc import Callable, Iterator
from typing import Any
from urllib.parse import quote

from ..operation import Encoding
from ..values.plain import RequiredNull, dump_json, is_dict, is_list

Escape = Callable[[str], str]

_LONE_PERCENT = re.compile(r"%(?![0-9A-Fa-f]{2})")


def component(text: str) -> str:
    """Escapes all but the characters that RFC 3986 calls unreserved."""
    return quote(text, safe="")


def keeping(signs: str) -> Escape:
    """Lets some reserved signs through, and the escapes that a text already has."""
    return lambda text: _LONE_PERCENT.sub("%25", quote(text, safe=f"{signs}%"))


def text_of(value: object) -> str:
    """A value as one text. What is no scalar is written as JSON."""
    if value is None or isinstance(value, RequiredNull):
        return ""
    if isinstance(value, str):
        return value
    if isinstance(value, float) and math.isfinite(value) and abs(value) < 1e16:
        return repr(value).removesuffix(".0")
    return dump_json(value)


def is_composite(value: object) -> bool:
    return isinstance(value, list | dict)


def present_items(value: object) -> list[Any]:
    """The items of a list, or a value by itself, without what is null."""
    return [item for item in (value if is_list(value) else [value]) if item is not None]


def _parts(value: object) -> list[tuple[str, Any]]:
    if is_dict(value):
        return [(key, part) for key, part in value.items() if part is not None]
    return [(str(index), item) for index, item in enumerate(present_items(value))]


def joined(value: object, encoding: Encoding, escape: Escape) -> str:
    """A value as one text: `3,4,5` or `R,100,G,200` or `R=100,G=200`."""
    if not is_composite(value):
        return escape(text_of(value))
    is_dotted = encoding.style == "label" and encoding.explodes

    def escaped(part: object) -> str:
        text = escape(text_of(part))
        return text.replace(".", "%2E") if is_dotted else text

    separator = "." if is_dotted else encoding.separator
    if separator not in ",.":
        separator = escape(separator)
    if is_list(value):
        return separator.join(map(escaped, present_items(value)))
    between = "=" if encoding.explodes else separator
    return separator.join(escaped(k) + between + escaped(v) for k, v in _parts(value))


def pairs(
    name: str, value: object, encoding: Encoding, escape: Escape
) -> Iterator[tuple[str, str]]:
    """The pairs of a query, a form or a cookie header. Their keys are not escaped."""
    if encoding.content == "json":
        yield name, escape(dump_json(value))
    elif encoding.content or value is None:
        yield from _repeated(name, value, escape)
    elif encoding.style == "deepObject":
        yield from _nested(name, value, escape)
    elif not encoding.explodes:
        yield name, joined(value, encoding, escape)
    elif is_dict(value):
        for key, member in value.items():
            yield from _repeated(key, member, escape)
    else:
        yield from _repeated(name, value, escape)


def _repeated(name: str, value: object, escape: Escape) -> Iterator[tuple[str, str]]:
    return ((name, escape(text_of(item))) for item in present_items(value))


def _nested(name: str, value: object, escape: Escape) -> Iterator[tuple[str, str]]:
    if not any(map(is_composite, present_items(value))):
        yield from _repeated(name, value, escape)
        return
    for key, part in _parts(value):
        yield from _nested(f"{name}[{key}]", part, escape)
