"""Reads the items of a stream as their declared type."""

from typing import Any, Literal, get_args, get_origin

from pydantic import MISSING

from ..operation import Content
from ..values.check import Taking
from ..values.kinds import kind_of, kinds_of, leaves_of, member_type
from ..values.model import UnknownVariant
from ..values.names import resolve
from .split import Events, Lines, Records
from .text import read_leaf

DONE = object()
"""What the event that ends a stream is read as."""


class Items:
    def __init__(self, content: Content, taking: Taking) -> None:
        self.events = Events()
        self._records = Records() if "json-seq" in content.media_type else None
        self._content = content
        self._taking = taking
        self._data_types = {} if content.kind == "lines" else _data_types(content)

    def start(self, content_type: str) -> Lines:
        """Gives what cuts up the bytes of a new connection."""
        self.events.start_over()
        if self._content.kind != "lines":
            return Lines(content_type, r"\r\n|\r|\n")
        return Lines(content_type, Records.ENDINGS if self._records else r"\n")

    def last_lines(self, rest: str) -> list[str]:
        """What is left to read at the end of the body."""
        if self._content.kind != "lines":
            return []
        # A separator finds out a record that was cut short.
        return [rest, "\x1e"] if self._records else [rest]

    def read(self, line: str) -> Any:
        """Gives the item that a line completes, `DONE`, or `MISSING`."""
        if self._content.kind == "lines":
            text = self._records.feed(line) if self._records else line
            plain = self._taking.parse(text) if text.strip() else MISSING
        elif event := self.events.feed(line):
            plain = self._data(event.get("event") or "message", event["data"])
            if self._content.kind == "events" and plain not in (MISSING, DONE):
                plain = {**event, "data": plain}
        else:
            return MISSING
        return (
            plain
            if plain in (MISSING, DONE)
            else self._taking.received(self._content.type, plain)
        )

    def _data(self, name: str, text: str) -> Any:
        expected = self._data_types.get(name) or self._data_types.get(None)
        for annotation in expected or ():
            if "string" in (kinds_of(annotation) or {"string"}):
                return read_leaf(annotation, text)
        if text.strip() in ("", "[DONE]"):
            return DONE if text.strip() else MISSING
        # Such as a ping, which a server sends to keep the connection open.
        is_foreign = name not in self._data_types and name != "message"
        try:
            data = self._taking.parse(text)
        except ValueError:
            if is_foreign:
                return MISSING
            if expected:
                raise
            return text
        fits = any(kind_of(data) in kinds_of(one) for one in expected or ())
        return MISSING if is_foreign and not fits else data


def _data_types(content: Content) -> dict[str | None, list[Any]]:
    """The types of each event's data, by the event's name. `None` is any other."""
    annotation = resolve(content.type)
    if content.kind == "eventData":
        return {None: [annotation]}
    found: dict[str | None, list[Any]] = {}
    for envelope in leaves_of(annotation):
        if envelope is UnknownVariant:
            continue
        listed = [
            name
            for leaf in leaves_of(member_type(envelope, "event"))
            if get_origin(leaf) is Literal
            for name in get_args(leaf)
        ]
        for name in listed or [None]:
            found.setdefault(name, []).append(member_type(envelope, "data"))
    return found
