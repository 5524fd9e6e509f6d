"""What an operation knows of an XML body."""

from typing import Any

from .layout import Layout
from .read import read_xml
from .shapes import Schema
from .write import write_xml


class Xml:
    def __init__(self, layout: Layout, schema: Schema) -> None:
        self._layout = layout
        self._schema = schema

    def write(self, plain: Any) -> str:
        return write_xml(self._layout, self._schema, plain)

    def read(self, text: str) -> Any:
        return read_xml(self._layout, self._schema, text)
