"""Finds models by name. Each is imported only when a value needs it."""

import datetime as dt
import re
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import cache
from importlib import import_module
from typing import Any, Literal, get_args
from uuid import UUID

from typing_extensions import TypeAliasType

from .files import FileInput
from .marks import DecimalNumber

MODELS = __name__.rsplit(".", 3)[0] + ".models"

_NAME = re.compile(r"[^\x00-/:-@\[-^`{-\x7f]+")
_COMMON = {
    "Any": Any,
    "Decimal": Decimal,
    "DecimalNumber": DecimalNumber,
    "Literal": Literal,
    "UUID": UUID,
    "FileInput": FileInput,
    "dt": dt,
}


def load(name: str) -> Any:
    """A model or an alias. An alias comes with all that it is written in."""
    scope: dict[str, Any] = {}
    bind([name], scope)
    return scope[name]


def bind(annotations: Iterable[str], scope: dict[str, Any]) -> None:
    """Adds the names that `scope` imports only for type checkers."""
    index = _index()
    pending = [(text, scope) for text in annotations]
    while pending:
        text, names = pending.pop()
        for name in _NAME.findall(text):
            if name in index and name not in names:
                found = names[name] = _import(name)
                if isinstance(found, TypeAliasType):
                    pending.append(
                        (quoted_in(found), vars(sys.modules[str(found.__module__)]))
                    )


def quoted_in(alias: TypeAliasType) -> str:
    """The text of a generated alias, which may have a discriminator around it."""
    value = alias.__value__
    return value if isinstance(value, str) else str(get_args(value)[0].__forward_arg__)


@cache
def resolve(annotation: str, module: str | None = None) -> Any:
    """Evaluates generated text, as `typing.get_type_hints` would."""
    scope = dict(_COMMON) if module is None else vars(sys.modules[module])
    bind([annotation], scope)
    return eval(annotation, scope)


def _index() -> Mapping[str, str]:
    modules: Mapping[str, str] = import_module(MODELS).MODULES
    return modules


def _import(name: str) -> Any:
    return getattr(import_module(f"{MODELS}.{_index()[name]}"), name)
