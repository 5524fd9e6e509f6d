"""Files, as a caller gives them."""

import os
from collections.abc import AsyncIterable, Iterable, Mapping
from dataclasses import dataclass, field

from typing_extensions import TypeAliasType

Bytes = TypeAliasType(
    "Bytes", bytes | os.PathLike[str] | Iterable[bytes] | AsyncIterable[bytes]
)
"""The bytes themselves, a path, a file that is open in binary mode, or chunks."""


@dataclass(frozen=True)
class File:
    """Bytes with a name or a media type of your choice."""

    content: Bytes = field(repr=False)
    name: str | None = None
    content_type: str | None = None


FileInput = TypeAliasType("FileInput", File | Bytes)
"""What may be sent as a file. It is read only while it is sent."""


def is_file(value: object) -> bool:
    if isinstance(value, File | os.PathLike | AsyncIterable):
        return True
    is_data = hasattr(value, "__pydantic_fields__") or isinstance(
        value, str | Mapping | list | tuple
    )
    return not is_data and isinstance(value, Iterable)
