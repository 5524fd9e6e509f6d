"""Text as its declared type, in the spellings of XML Schema."""

import re

from ..encode.styles import text_of
from ..values.marks import SpelledFloat
from .layout import Spots

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_BOOLEANS = {"true": True, "false": False, "1": True, "0": False}


def scalar_of(written: str, spots: Spots) -> object:
    """Text that is of no declared type stays as it is."""
    types = {one for spot in spots for one in spot.shape.types}
    text = written.strip()
    value: object = None
    if "number" in types and _NUMBER.fullmatch(text):
        value = int(text) if text.lstrip("+-").isdecimal() else SpelledFloat(text)
    elif "boolean" in types:
        value = _BOOLEANS.get(text)
    if "string" in types:
        # Where text is allowed too, `007` stays text, as nothing may be lost.
        return value if value is not None and text_of(value) == written else written
    return written if value is None and (text or "null" not in types) else value
