"""Reads headers and the fields of forms as their declared types."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import MISSING

from ..operation import Encoding
from ..values.files import File
from ..values.kinds import item_type, kind_of, kinds_of, member_type
from ..values.plain import parse_json


def header_text(raw: bytes) -> str:
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("latin-1")


def read_leaf(annotation: Any, text: str) -> Any:
    """A text without a style. One that is empty, and can't be a string, is absent."""
    kinds, trimmed = kinds_of(annotation), text.strip()
    if not kinds or "string" in kinds:
        if kinds & {"array", "object"} and trimmed.startswith(("[", "{")):
            try:
                value = parse_json(text)
            except ValueError:
                return text
            return value if kind_of(value) in kinds else text
        return text
    if not trimmed:
        return None if "null" in kinds else MISSING
    if re.fullmatch(r"[+-]?[0-9]+", trimmed):
        return int(trimmed)
    if trimmed.lower() in ("true", "false"):
        return trimmed.lower() == "true"
    try:
        return parse_json(text, keeps_digits="number" in kinds)
    except ValueError:
        # The validator says where it is, and what it should be.
        return text


def read_styled(annotation: Any, text: str, encoding: Encoding) -> Any:
    if encoding.content == "json":
        return parse_json(text)
    kinds = kinds_of(annotation) - {"null"}
    if encoding.content or kinds not in ({"array"}, {"object"}):
        return read_leaf(annotation, text)
    pieces = [piece.strip() for piece in text.split(encoding.separator)] if text else []
    if kinds == {"array"}:
        return _items(annotation, pieces)
    members: Iterable[tuple[str, ...]] = (
        (piece.partition("=")[::2] for piece in pieces)
        if encoding.explodes
        else zip(pieces[::2], [*pieces[1::2], ""], strict=False)
    )
    return present({k: read_leaf(member_type(annotation, k), v) for k, v in members})


def read_fields(
    annotation: Any,
    fields: Iterable[tuple[str, str | File]],
    encodings: Mapping[str, Encoding],
) -> dict[str, Any]:
    """Makes an object of a form's texts and files, whose names may be repeated."""
    sent: dict[str, list[str | File]] = {}
    for key, value in fields:
        sent.setdefault(key, []).append(value)
    return present(
        {
            key: _field(
                member_type(annotation, key), values, encodings.get(key, Encoding())
            )
            for key, values in sent.items()
        }
    )


def _field(annotation: Any, sent: list[str | File], declared: Encoding) -> Any:
    first, encoding = sent[0], declared.at("query")
    if isinstance(first, str) and (encoding.content == "json" or not encoding.explodes):
        return read_styled(annotation, first, encoding)
    if kinds_of(annotation) - {"null"} == {"array"}:
        return _items(annotation, sent)
    return read_leaf(annotation, first) if isinstance(first, str) else first


def _items(annotation: Any, sent: Iterable[str | File]) -> list[Any]:
    items = (
        read_leaf(item_type(annotation, index), one) if isinstance(one, str) else one
        for index, one in enumerate(sent)
    )
    return [item for item in items if item is not MISSING]


def present(members: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in members.items() if value is not MISSING}
