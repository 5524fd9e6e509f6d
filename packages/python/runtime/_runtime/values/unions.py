"""Chooses the member of a union that a value is."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from decimal import Decimal
from functools import cache, partial
from typing import Any, Literal, get_args, get_origin

from pydantic import MISSING, ValidationError
from pydantic_core import PydanticCustomError, SchemaValidator
from pydantic_core.core_schema import ValidationInfo

from .kinds import (
    Kind,
    Tagged,
    is_model,
    kind_of,
    kinds_of,
    kinds_of_branch,
    leaves_of,
)
from .model import ApiModel, UnknownVariant, properties_of, property_of

Compile = Callable[[Any], SchemaValidator]

# What a member loses for each sign that a value is not of it.
_WRONG_CONSTANT = 1e6
_MISSING = 1e3

# Without them, nested unions would take time that doubles with each level.
_Outcomes = dict[tuple[int, int], tuple[object, object]]
# For what a caller gives, where pydantic's context is the caller's own.
_outcomes = ContextVar[_Outcomes | None]("outcomes", default=None)


class Reading:
    """The context in which a response is validated."""

    def __init__(self, *, takes_gaps: bool) -> None:
        self.takes_gaps = takes_gaps
        """Whether a required property may be absent or null."""
        self.strict: Reading = Reading(takes_gaps=False) if takes_gaps else self
        self.outcomes: _Outcomes = {}


class Choice:
    """Tries the members that a value may be, starting with the most likely."""

    def __init__(self, members: list[Any], compile_member: Compile) -> None:
        self._members = members
        self._validators = [cache(partial(compile_member, one)) for one in members]
        self._by_kind: dict[Kind, list[int]] = {}
        for index, member in enumerate(members):
            for kind in kinds_of_branch(member):
                self._by_kind.setdefault(kind, []).append(index)

    def __call__(self, value: Any, info: ValidationInfo) -> Any:
        context, kind = info.context, kind_of(value)
        if kind not in ("object", "array"):
            return self._choose(value, kind, context)
        outcomes = context.outcomes if isinstance(context, Reading) else _outcomes.get()
        if outcomes is None:
            token = _outcomes.set({} if len(self._by_kind.get(kind, ())) > 1 else None)
            try:
                return self._choose(value, kind, context)
            finally:
                _outcomes.reset(token)
        key = (id(self), id(value))
        if key not in outcomes:
            try:
                outcomes[key] = value, self._choose(value, kind, context)
            except ValidationError as error:
                outcomes[key] = value, error
        outcome = outcomes[key][1]
        if isinstance(outcome, ValidationError):
            raise outcome
        return outcome

    def _choose(self, value: Any, kind: Kind, context: object) -> Any:
        if isinstance(value, ApiModel) and type(value) in self._members:
            return value
        indexes = self._by_kind.get(kind, [])
        if isinstance(value, Decimal) and Decimal in self._members:
            indexes = [self._members.index(Decimal)]
        if len(indexes) > 1:
            indexes = sorted(indexes, key=lambda at: -_score(self._members[at], value))
        contexts = [context]
        if len(indexes) > 1 and isinstance(context, Reading) and context.takes_gaps:
            contexts.insert(0, context.strict)
        errors: list[ValidationError] = []
        for one in contexts:
            errors.clear()
            for index in indexes:
                try:
                    return self._validators[index]().validate_python(value, context=one)
                except ValidationError as error:
                    errors.append(error)
        if errors:
            raise errors[0]
        raise PydanticCustomError(
            "union_type",
            "Input should be {kinds}",
            {"kinds": " or ".join(self._by_kind)},
        )


class TaggedChoice:
    """Follows a discriminator."""

    def __init__(self, union: Tagged, compile_member: Compile) -> None:
        self._discriminator, self._members = union
        leaves = [leaf for one in union.members for leaf in leaves_of(one)]
        self._untagged = Choice(
            [one for one in leaves if one is not UnknownVariant], compile_member
        )
        self._validators = [
            cache(partial(compile_member, one)) for one in union.members
        ]

    def __call__(self, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, ApiModel):
            return self._with_tag(value)
        if kind_of(value) != "object":
            raise PydanticCustomError("dict_type", "Input should be an object")
        tag = value.get(self._discriminator.key)
        if tag is None and not isinstance(info.context, Reading):
            tag = self._tag_by_field(value)
        index = self._discriminator.index_of(tag)
        if index is None and tag is None:
            if isinstance(info.context, Reading) and info.context.takes_gaps:
                return self._untagged(value, info)
            context = {"key": self._discriminator.key}
            raise PydanticCustomError("union_tag", "Input should have {key}", context)
        if index is None:
            return UnknownVariant.model_validate(value)
        return self._validators[index]().validate_python(value, context=info.context)

    def _tag_by_field(self, value: Mapping[str, object]) -> object:
        """A caller may give the property by its Python name."""
        leaves = (leaf for one in self._members for leaf in leaves_of(one))
        for model in filter(is_model, leaves):
            declared = properties_of(model).get(self._discriminator.key)
            if declared and declared.name in value:
                return value[declared.name]
        return None

    def _with_tag(self, model: ApiModel) -> ApiModel:
        """A member need not declare the property, and then its class says what it is."""
        key = self._discriminator.key
        for member, tags in zip(
            self._members, self._discriminator.values, strict=False
        ):
            if any(
                is_model(leaf) and isinstance(model, leaf) for leaf in leaves_of(member)
            ):
                if not tags or property_of(model, key) is not MISSING:
                    return model
                declared = properties_of(type(model)).get(key)
                return model.model_copy(
                    update={declared.name if declared else key: tags[0]}
                )
        if isinstance(model, UnknownVariant):
            return model
        raise PydanticCustomError("union_type", "Input should be a member of the union")


def _score(member: Any, value: Any) -> float:
    """How much a value looks like a member. Of an object it sees one level."""
    origin = get_origin(member)
    if isinstance(member, Tagged):
        key = member.discriminator.key
        tag = property_of(value, key) if isinstance(value, ApiModel) else value.get(key)
        is_known = member.discriminator.index_of(tag) is not None
        return _MISSING if is_known else -_MISSING
    if is_model(member):
        return -_WRONG_CONSTANT if isinstance(value, ApiModel) else _fit(member, value)
    if origin is list and value:
        leaves = leaves_of(get_args(member)[0])
        fitting = [leaf for leaf in leaves if kind_of(value[0]) in kinds_of(leaf)]
        return max((_score(leaf, value[0]) for leaf in fitting), default=-_MISSING)
    if origin is Literal:
        return 2 if value in get_args(member) else -2
    # A date or a UUID says more than a text, and an integer more than a float.
    return -1 if member is str or member is float else 0.5 if origin is dict else 0


def _fit(model: type[ApiModel], value: Mapping[str, object]) -> float:
    score = 0.0
    for key, (name, _, required) in properties_of(model).items():
        given = value.get(key, value.get(name, MISSING))
        if given is MISSING:
            score -= _MISSING if required else 0
            continue
        listed = _listed(model, key)
        score += (
            1 if not listed or given is None or given in listed else -_WRONG_CONSTANT
        )
    return score


@cache
def _listed(model: type[ApiModel], key: str) -> list[object]:
    leaves = leaves_of(properties_of(model)[key].annotation)
    if any(
        get_origin(one) is not Literal and kinds_of(one) != {"null"} for one in leaves
    ):
        return []
    return [value for leaf in leaves for value in get_args(leaf)]
