"""Gives a value the type that an operation names."""

from functools import cache
from typing import Any, NamedTuple

from pydantic_core import SchemaValidator

from .names import resolve
from .plain import parse_json
from .schema import validator_of
from .unions import Reading


@cache
def _validator(annotation: str) -> SchemaValidator:
    return validator_of(resolve(annotation))


def checked(annotation: str, value: object) -> Any:
    """For what a caller gives. A dict stands for a model, with either kind of name."""
    return _validator(annotation).validate_python(value)


class Taking(NamedTuple):
    """How what a server sends is read."""

    takes_gaps: bool = True
    """Whether a required property may be absent or null."""
    keeps_digits: bool = False
    """Whether a number may have to become a decimal."""

    def parse(self, text: str) -> Any:
        return parse_json(text, keeps_digits=self.keeps_digits)

    def received(self, annotation: str, plain: object) -> Any:
        context = Reading(takes_gaps=self.takes_gaps)
        return _validator(annotation).validate_python(plain, context=context)
