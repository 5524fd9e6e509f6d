"""What an annotation allows, in the terms of JSON."""

import datetime as dt
from decimal import Decimal
from types import NoneType, UnionType
from typing import (
    Any,
    Literal,
    NamedTuple,
    TypeGuard,
    Union,
    get_args,
    get_origin,
)

from pydantic import MISSING
from typing_extensions import TypeAliasType

from .files import FileInput, is_file
from .marks import DecimalNumber, Discriminator
from .model import ApiModel, properties_of
from .names import quoted_in, resolve

Kind = Literal["null", "boolean", "number", "string", "array", "object", "file"]


class Tagged(NamedTuple):
    """A union with a discriminator. Its last member may be `UnknownVariant`."""

    discriminator: Discriminator
    members: tuple[Any, ...]


def branches_of(annotation: Any) -> list[Any]:
    """The alternatives of an annotation, through aliases and without `MISSING`."""
    found: list[Any] = []
    pending = [annotation]
    while pending:
        one = pending.pop()
        origin = get_origin(one)
        if one is FileInput or one is DecimalNumber:
            found.append(one)
        elif isinstance(one, TypeAliasType) and not isinstance(one.__value__, str):
            names = (name.strip("( \n)") for name in quoted_in(one).split("|"))
            members = tuple(resolve(name, one.__module__) for name in names)
            found.append(Tagged(get_args(one.__value__)[1], members))
        elif isinstance(one, TypeAliasType):
            pending.append(resolve(quoted_in(one), one.__module__))
        elif origin is Union or origin is UnionType:
            pending.extend(reversed(get_args(one)))
        elif one is not MISSING:
            found.append(NoneType if one is None else one)
    return found


def leaves_of(annotation: Any) -> list[Any]:
    """The same, with each discriminated union taken apart."""
    return [
        leaf
        for branch in branches_of(annotation)
        for leaf in (
            [inner for member in branch.members for inner in leaves_of(member)]
            if isinstance(branch, Tagged)
            else [branch]
        )
    ]


def is_model(branch: Any) -> TypeGuard[type[ApiModel]]:
    return isinstance(branch, type) and issubclass(branch, ApiModel)


def kinds_of(annotation: Any) -> set[Kind]:
    """Empty where anything goes."""
    leaves = leaves_of(annotation)
    if Any in leaves:
        return set()
    return {kind for leaf in leaves for kind in kinds_of_branch(leaf)}


def kinds_of_branch(branch: Any) -> set[Kind]:
    origin = get_origin(branch)
    if origin is Literal:
        return {kind_of(value) for value in get_args(branch)}
    if origin is list or origin is tuple:
        return {"array"}
    if origin is dict or is_model(branch) or isinstance(branch, Tagged):
        return {"object"}
    if branch is FileInput:
        return {"file"}
    if branch is int or branch is float or branch is DecimalNumber:
        return {"number"}
    if branch is bool:
        return {"boolean"}
    return {"null"} if branch is NoneType else {"string"}


def kind_of(value: object) -> Kind:
    if isinstance(value, str | dt.date):
        return "string"
    if isinstance(value, dict | ApiModel):
        return "object"
    if isinstance(value, bool):
        return "boolean"
    if isinstance(value, int | float | Decimal):
        return "number"
    if isinstance(value, list | tuple):
        return "array"
    if value is None:
        return "null"
    return "file" if is_file(value) else "string"


def member_type(annotation: Any, key: str) -> Any:
    for leaf in leaves_of(annotation):
        if is_model(leaf) and key in properties_of(leaf):
            return properties_of(leaf)[key].annotation
    for leaf in leaves_of(annotation):
        if is_model(leaf):
            return resolve(leaf.__extra_type__)
        if get_origin(leaf) is dict:
            return get_args(leaf)[1]
    return Any


def item_type(annotation: Any, index: int) -> Any:
    for leaf in leaves_of(annotation):
        items = get_args(leaf)
        if get_origin(leaf) is list:
            return items[0]
        if get_origin(leaf) is tuple and index < len(items):
            return items[index]
    return Any
