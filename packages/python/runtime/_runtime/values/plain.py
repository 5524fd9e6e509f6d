"""Turns what a caller gives into plain data, and plain data into JSON and back."""

import datetime as dt
import json
from collections.abc import Mapping, Sequence
from decimal import Decimal
from enum import Enum
from typing import Any, TypeGuard
from uuid import UUID

from pydantic import MISSING

from .files import File, is_file
from .marks import NumericDecimal, SpelledFloat
from .model import ApiModel, properties_of


class RequiredNull:
    """A null that can't be left out. Text has no null, so there it is empty."""


def is_list(value: object) -> TypeGuard[list[Any]]:
    return isinstance(value, list)


def is_dict(value: object) -> TypeGuard[dict[str, Any]]:
    return isinstance(value, dict)


def to_plain(value: Any, null: RequiredNull | None = None) -> Any:
    """Gives the values of JSON, a `NumericDecimal` or a `File`, with wire names.

    `null` takes the place of each `None` that is required.
    """
    if isinstance(value, Enum):
        return to_plain(value.value)
    if value is None or isinstance(value, str | int | float | NumericDecimal):
        return value
    if isinstance(value, ApiModel):
        return _model_to_plain(value, null)
    if _is_mapping(value):
        return {
            _key(k): to_plain(v, null) for k, v in value.items() if v is not MISSING
        }
    if _is_sequence(value):
        # Leaving out an item of a tuple would move those after it.
        gap = None if is_list(value) else null
        return [gap if item is None else to_plain(item, null) for item in value]
    if isinstance(value, dt.datetime):
        return _timestamp(value)
    if isinstance(value, dt.date | dt.time):
        return value.isoformat()
    if isinstance(value, Decimal):
        return format(value, "f" if abs(value.adjusted()) < 100 else "")
    if isinstance(value, UUID):
        return str(value)
    if is_file(value):
        return value if isinstance(value, File) else File(value)
    raise TypeError(f"A value of the type {type(value).__name__} can't be sent.")


def _key(key: object) -> str:
    plain = to_plain(key)
    return plain if isinstance(plain, str) else dump_json(plain)


def _is_mapping(value: object) -> TypeGuard[Mapping[object, object]]:
    return isinstance(value, Mapping)


def _is_sequence(value: object) -> TypeGuard[Sequence[object]]:
    return isinstance(value, list | tuple | set | frozenset | range)


def _timestamp(value: dt.datetime) -> str:
    offset = value.utcoffset()
    if offset is None:
        raise ValueError(
            "A datetime needs a time zone to be sent. "
            "Use .astimezone() for local time, or .replace(tzinfo=datetime.UTC)."
        )
    # RFC 3339 has no seconds in an offset.
    exact = value.astimezone(dt.UTC) if offset.total_seconds() % 60 else value
    return exact.isoformat().replace("+00:00", "Z")


def _model_to_plain(model: ApiModel, null: RequiredNull | None) -> dict[str, Any]:
    values, plain = vars(model), dict[str, Any]()
    for key, (name, _, required) in properties_of(type(model)).items():
        value = values.get(name, MISSING)
        if value is not MISSING:
            plain[key] = null if value is None and required else to_plain(value, null)
    for key, value in to_plain(model.model_extra or {}, null).items():
        plain.setdefault(key, value)
    for rule in model.__key_rules__:
        if not any(
            plain.keys() >= set(case.present) and plain.keys().isdisjoint(case.absent)
            for case in rule
        ):
            cases = (
                " and ".join([*case.present, *(f"no {key}" for key in case.absent)])
                for case in rule
            )
            raise ValueError(f"{type(model).__name__} needs {', or '.join(cases)}.")
    return plain


class _HasDecimals(Exception):
    pass


def _no_json(value: object) -> None:
    if isinstance(value, NumericDecimal):
        raise _HasDecimals
    if not isinstance(value, RequiredNull):
        raise TypeError("A file can be sent only by itself or as a part of a form.")


def dump_json(plain: Any, *, ascii_only: bool = False) -> str:
    try:
        return json.dumps(
            plain,
            ensure_ascii=ascii_only,
            allow_nan=False,
            separators=(",", ":"),
            default=_no_json,
        )
    except _HasDecimals:
        pass

    # The standard library can't write a number by its digits.
    def dump(value: object) -> str:
        if is_dict(value):
            return (
                "{" + ",".join(f"{dump(k)}:{dump(v)}" for k, v in value.items()) + "}"
            )
        if is_list(value):
            return "[" + ",".join(map(dump, value)) + "]"
        is_exact = isinstance(value, NumericDecimal)
        return str(value) if is_exact else dump_json(value, ascii_only=ascii_only)

    return dump(plain)


def _no_constant(name: str) -> None:
    raise ValueError(f"{name} is no JSON")


def parse_json(text: str, *, keeps_digits: bool = False) -> Any:
    parse_float = SpelledFloat if keeps_digits else None
    return json.loads(text, parse_float=parse_float, parse_constant=_no_constant)
