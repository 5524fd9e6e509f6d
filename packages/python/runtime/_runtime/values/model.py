"""The base of all models."""

from collections.abc import Mapping
from functools import cache
from inspect import get_annotations
from sys import modules
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, get_args

from pydantic import MISSING, BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import CoreSchema

from .names import MODELS, bind


class ApiModel(BaseModel):
    """An object of the API.

    An absent property is `MISSING`, and one that it has no field for is kept in
    `model_extra`.
    """

    model_config = ConfigDict(
        defer_build=True,
        extra="allow",
        hide_input_in_errors=True,
        protected_namespaces=(),
        serialize_by_alias=True,
        validate_assignment=True,
        validate_by_name=True,
    )

    __extra_type__: ClassVar[str] = "Any"
    # Of each rule, a case must hold: these keys are present, and those absent.
    __key_rules__: ClassVar[tuple[tuple["KeyCase", ...], ...]] = ()

    @classmethod
    def model_rebuild(cls, **options: Any) -> bool | None:
        for base in cls.__mro__:
            if base.__module__.startswith(MODELS):
                bind(get_annotations(base).values(), vars(modules[base.__module__]))
        if cls.__module__.startswith(MODELS):
            options["_parent_namespace_depth"] = 0
        else:
            # A subclass may name its caller's locals, and this is one more frame.
            depth = options.get("_parent_namespace_depth", 2)
            options["_parent_namespace_depth"] = depth and depth + 1
        return super().model_rebuild(**options)

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: type[BaseModel], handler: GetCoreSchemaHandler, /
    ) -> CoreSchema:
        # Pydantic's own would take in all that a model leads to, by recursion.
        from .schema import model_schema

        if not cls.__module__.startswith(MODELS):
            return handler(source)
        if not cls.__pydantic_fields_complete__:
            cls.model_rebuild()
        return model_schema(cls)


class UnknownVariant(ApiModel):
    """A member of a union that is newer than this client. It keeps every property."""

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


class KeyCase(NamedTuple):
    present: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()


class Property(NamedTuple):
    name: str
    annotation: Any
    required: bool


@cache
def properties_of(model: type[ApiModel]) -> Mapping[str, Property]:
    """By their names on the wire."""
    model.model_rebuild()
    return {
        name if field.alias is None else field.alias: Property(
            name, field.annotation, MISSING not in get_args(field.annotation)
        )
        for name, field in model.model_fields.items()
    }


def property_of(model: ApiModel, key: str) -> Any:
    """The value of a property by its name on the wire, or `MISSING`."""
    declared = properties_of(type(model)).get(key)
    if declared is None:
        return (model.model_extra or {}).get(key, MISSING)
    return vars(model).get(declared.name, MISSING)
