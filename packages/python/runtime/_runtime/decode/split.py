"""Cuts a stream of bytes into lines and events, wherever its chunks happen to end."""

import codecs
import re
from typing import Any

from ..media import charset_of, codec_for

_STRINGS = re.compile(r'"(?:[^"\\]++|\\.)*+"?')


class Lines:
    def __init__(self, content_type: str, endings: str) -> None:
        self._charset = charset_of(content_type)
        self._endings = re.compile(endings)
        self._decoder: codecs.IncrementalDecoder | None = None
        self._start = b""
        self._unfinished: list[str] = []
        self._is_after_return = False

    def feed(self, chunk: bytes) -> list[str]:
        """Gives the lines that have ended. A return ends one without waiting."""
        text = self._decode(chunk)
        if not text:
            return []
        lines: list[str] = self._endings.split(
            text.removeprefix("\n") if self._is_after_return else text
        )
        rest = lines.pop()
        self._is_after_return = text.endswith("\r") and not rest
        if lines:
            lines[0] = "".join([*self._unfinished, lines[0]])
            self._unfinished = []
        self._unfinished.append(rest)
        return lines

    def rest(self) -> str:
        tail = self._decoder.decode(b"", final=True) if self._decoder else ""
        return "".join([*self._unfinished, tail])

    def _decode(self, chunk: bytes) -> str:
        if self._decoder is None:
            chunk = self._start = self._start + chunk
            if codecs.BOM_UTF8[:2].startswith(chunk) or chunk in (b"\xff", b"\xfe"):
                return ""
            codec = codec_for(chunk, self._charset)
            self._decoder = codecs.getincrementaldecoder(codec)("replace")
        return self._decoder.decode(chunk)


class Records:
    """The texts of a JSON sequence, by RFC 7464. One may have many lines."""

    ENDINGS = r"\n|(?=\x1e)"

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._depth = 0

    def feed(self, line: str) -> str:
        """Gives a record as soon as its brackets are closed, and else nothing."""
        if line.startswith("\x1e") and self._lines:
            raise ValueError("a record has no end")
        signs = _STRINGS.sub("", line)
        self._depth += sum(map(signs.count, "{[")) - sum(map(signs.count, "}]"))
        self._lines.append(line.removeprefix("\x1e"))
        if self._depth > 0:
            return ""
        lines, self._lines, self._depth = self._lines, [], 0
        return "\n".join(lines)


class Events:
    """Server-sent events, by the HTML standard. An unfinished one is never given."""

    def __init__(self) -> None:
        self.last_id: str | None = None
        self.retry: int | None = None
        self.start_over()

    def start_over(self) -> None:
        self._fields: dict[str, Any] = {}
        self._data: list[str] = []

    def feed(self, line: str) -> dict[str, Any] | None:
        if not line:
            fields, data = self._fields, self._data
            self.last_id = fields.get("id", self.last_id)
            self.start_over()
            return {**fields, "data": "\n".join(data)} if data else None
        name, _, value = line.partition(":")
        value = value.removeprefix(" ")
        if name == "data":
            self._data.append(value)
        elif name == "event" or (name == "id" and "\0" not in value):
            self._fields[name] = value
        elif name == "retry" and re.fullmatch(r"[0-9]{1,18}", value):
            self.retry = self._fields[name] = int(value)
        return None
