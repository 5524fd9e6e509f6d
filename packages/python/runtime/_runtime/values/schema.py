"""Pydantic's core schemas for the annotations that generated code has.

They stop at each model, so that a model is built only when a value needs it.
"""

import datetime as dt
from decimal import Decimal
from functools import cache, partial
from types import NoneType
from typing import Any, Literal, get_args, get_origin
from uuid import UUID

from pydantic import MISSING
from pydantic_core import CoreSchema, PydanticCustomError, SchemaValidator
from pydantic_core import core_schema as core

from .files import FileInput, is_file
from .kinds import Tagged, branches_of, is_model, kinds_of
from .marks import DecimalNumber, NumericDecimal, SpelledFloat
from .model import ApiModel, properties_of
from .names import resolve
from .plain import is_dict
from .unions import Choice, Reading, TaggedChoice

_EXACT_FLOATS = 2**53


def validator_of(annotation: Any) -> SchemaValidator:
    return SchemaValidator(schema_of(annotation), {"hide_input_in_errors": True})


def model_schema(model: type[ApiModel]) -> CoreSchema:
    config = core.CoreConfig(
        extra_fields_behavior="allow", serialize_by_alias=True, validate_by_name=True
    )
    return core.model_schema(
        model, _fields_schema(model, takes_gaps=False), config=config
    )


def _fields_schema(model: type[ApiModel], *, takes_gaps: bool) -> CoreSchema:
    fields: dict[str, core.ModelField] = {}
    for name, field in model.model_fields.items():
        schema = schema_of(field.annotation)
        if field.default is MISSING:
            schema = core.missing_sentinel_schema(schema)
        if takes_gaps:
            schema = core.nullable_schema(schema)
        if takes_gaps or not field.is_required():
            default = MISSING if field.is_required() else field.default
            schema = core.with_default_schema(schema, default=default)
        fields[name] = core.model_field(
            schema, validation_alias=field.alias, serialization_alias=field.alias
        )
    extras = schema_of(resolve(model.__extra_type__))
    return core.model_fields_schema(
        fields, extras_schema=extras, extra_behavior="allow"
    )


def schema_of(annotation: Any) -> CoreSchema:
    branches = branches_of(annotation)
    others = [branch for branch in branches if branch is not NoneType]
    if Any in branches:
        return core.any_schema()
    if not others:
        return core.none_schema()
    if len(others) == 1:
        schema = _branch_schema(others[0])
    else:
        schema = _calling(Choice(others, _branch_validator))
    return schema if len(others) == len(branches) else core.nullable_schema(schema)


def _branch_validator(branch: Any) -> SchemaValidator:
    return SchemaValidator(_branch_schema(branch))


def _branch_schema(branch: Any) -> CoreSchema:
    origin, arguments = get_origin(branch), get_args(branch)
    if is_model(branch):
        return _calling(_reader_of(branch))
    if isinstance(branch, Tagged):
        return _calling(TaggedChoice(branch, validator_of))
    if origin is list:
        return core.list_schema(_inner_schema(arguments[0]))
    if origin is dict:
        return core.dict_schema(core.str_schema(), _inner_schema(arguments[1]))
    if origin is tuple:
        return core.tuple_schema([_inner_schema(item) for item in arguments])
    if origin is Literal:
        # A newer server may have more values.
        first: object = arguments[0]
        is_uniform = all(type(value) is type(first) for value in arguments)
        return _SCALARS[type(first)] if is_uniform else core.any_schema()
    return _SCALARS[branch]


def _inner_schema(annotation: Any) -> CoreSchema:
    """An alias may contain itself, so what is nested further waits for a value."""
    if all(
        get_origin(one) not in (list, dict, tuple) for one in branches_of(annotation)
    ):
        return schema_of(annotation)
    validator = cache(partial(validator_of, annotation))

    def validate(value: object, info: core.ValidationInfo) -> Any:
        return validator().validate_python(value, context=info.context)

    return _calling(validate)


def _calling(function: core.WithInfoValidatorFunction) -> CoreSchema:
    return core.with_info_plain_validator_function(
        function,
        json_schema_input_schema=core.any_schema(),
        serialization=core.simple_ser_schema("any"),
    )


@cache
def _reader_of(model: type[ApiModel]) -> core.WithInfoValidatorFunction:
    """It runs for each object of a response, so the usual one takes a short way."""
    validate: Any = None
    required = never_null = set[str]()

    def read(value: Any, info: core.ValidationInfo) -> Any:
        nonlocal validate, required, never_null
        context = info.context
        if type(context) is not Reading or value.__class__ is not dict:
            return _read_model(model, value, context)
        if validate is None:
            required, never_null = _demands(model)
            validate = model.__pydantic_validator__.validate_python
        for key, member in value.items():
            if member is None and key in never_null:
                return _read_model(model, value, context)
        if value.keys() >= required:
            return validate(value, context=context, by_name=False)
        return _read_model(model, value, context)

    return read


def _read_model(model: type[ApiModel], value: Any, context: object) -> Any:
    if not isinstance(context, Reading) or not is_dict(value):
        return model.__pydantic_validator__.validate_python(value, context=context)
    required, never_null = _demands(model)
    has_gaps = not value.keys() >= required
    if None in value.values():
        # Many servers send null for what they don't have, whatever they have promised.
        nulls = {key for key in never_null & value.keys() if value[key] is None}
        has_gaps = has_gaps or not nulls.isdisjoint(required)
        value = {k: v for k, v in value.items() if k not in nulls or k in required}
    if not (has_gaps and context.takes_gaps):
        return model.__pydantic_validator__.validate_python(
            value, context=context, by_name=False
        )
    fields, extra, given = _gap_validator(model).validate_python(value, context=context)
    made = model.__new__(model)
    made.__setstate__(
        {
            "__dict__": fields,
            "__pydantic_extra__": extra,
            "__pydantic_fields_set__": given,
            "__pydantic_private__": None,
        }
    )
    return made


@cache
def _demands(model: type[ApiModel]) -> tuple[set[str], set[str]]:
    """The keys that are required, and those that can't be null."""
    properties = properties_of(model).items()
    return (
        {key for key, one in properties if one.required},
        {
            key
            for key, one in properties
            if "null" not in (kinds_of(one.annotation) or {"null"})
        },
    )


@cache
def _gap_validator(model: type[ApiModel]) -> SchemaValidator:
    return SchemaValidator(
        _fields_schema(model, takes_gaps=True), {"hide_input_in_errors": True}
    )


def _read_file(value: object, _: core.ValidationInfo) -> object:
    if not is_file(value):
        message = "Input should be bytes, a pathlib.Path, a binary file or a File"
        raise PydanticCustomError("file_type", message)
    return value


def _digits(value: object) -> object:
    return value.digits if isinstance(value, SpelledFloat) else value


def _either(error: str, *choices: CoreSchema) -> CoreSchema:
    return core.union_schema([*choices], mode="left_to_right", custom_error_type=error)


def _dated(kind: type[dt.date], schema: CoreSchema) -> CoreSchema:
    """Pydantic would take any number for a timestamp, also in a text."""
    spelled = core.union_schema(
        [
            core.str_schema(strict=True, pattern="^[0-9]{4}-"),
            core.is_instance_schema(kind),
        ],
        mode="left_to_right",
        custom_error_type="rfc3339_type",
        custom_error_message="Input should be an RFC 3339 date",
    )
    return core.chain_schema([spelled, schema])


_DECIMAL = core.no_info_before_validator_function(_digits, core.decimal_schema())
_WHOLE_FLOAT = core.chain_schema(
    [
        core.float_schema(strict=True, gt=-_EXACT_FLOATS, lt=_EXACT_FLOATS),
        core.int_schema(),
    ]
)
# Pydantic's lax mode takes "1" for an integer, and its strict mode refuses 1.0.
_SCALARS: dict[Any, CoreSchema] = {
    str: core.str_schema(),
    bool: core.bool_schema(strict=True),
    int: _either("int_type", core.int_schema(strict=True), _WHOLE_FLOAT),
    # An integer that a float would round stays as it is.
    float: _either(
        "float_type",
        core.float_schema(strict=True, gt=-_EXACT_FLOATS, lt=_EXACT_FLOATS),
        core.int_schema(strict=True),
        core.float_schema(strict=True),
    ),
    dt.datetime: _dated(dt.datetime, core.datetime_schema()),
    dt.date: _dated(dt.date, core.date_schema()),
    UUID: core.uuid_schema(),
    Decimal: _DECIMAL,
    DecimalNumber: core.no_info_after_validator_function(NumericDecimal, _DECIMAL),
    FileInput: _calling(_read_file),
}
