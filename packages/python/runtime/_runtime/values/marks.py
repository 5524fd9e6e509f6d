"""What annotations say beyond Python's own types."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Self

from typing_extensions import TypeAliasType

DecimalNumber = TypeAliasType("DecimalNumber", Decimal)
"""A decimal that JSON has as a number. Any other is a string there."""

Tag = str | int | bool


class Discriminator:
    """The property that tells a union's members apart, and each member's values.

    The member at the index `fallback` takes all other values.
    """

    def __init__(
        self, key: str, *values: Sequence[Tag], fallback: int | None = None
    ) -> None:
        self.key = key
        self.values = values
        self.fallback = fallback
        self._indexes = {
            _spelling(tag): index for index, tags in enumerate(values) for tag in tags
        }

    def index_of(self, tag: object) -> int | None:
        return self._indexes.get(_spelling(tag), self.fallback)


def _spelling(tag: object) -> str:
    return str(tag).lower() if isinstance(tag, bool) else str(tag)


class NumericDecimal(Decimal):
    """The value of a `DecimalNumber`."""


class SpelledFloat(float):
    """A JSON number that remembers its digits, in case it is to be a decimal."""

    digits: str

    def __new__(cls, digits: str) -> Self:
        number = super().__new__(cls, digits)
        number.digits = digits
        return number
