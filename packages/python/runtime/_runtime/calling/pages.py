"""Follows a list from page to page."""

import re
from collections.abc import Sequence
from typing import Any
from urllib.parse import parse_qs

from pydantic import MISSING

from ..encode.styles import text_of
from ..operation import Operation, Paging
from ..values.check import checked
from ..values.model import ApiModel, property_of
from ..values.plain import is_dict, is_list, to_plain
from .call import Arguments

_QUERY = re.compile(r"(?:https?:|/|(?=\?))[^?]*\?([^#]*)")


class Trail:
    """`arguments` ask for the next page, and are `None` after the last."""

    def __init__(self, operation: Operation, paging: Paging, first: Arguments) -> None:
        self._paging = paging
        self._cursors: set[str] = set()
        self._was_told_of_more = False
        given: Any
        if paging.location != "body":
            given = first.parameters[paging.location].get(paging.name)
        else:
            if operation.body and first.body not in (None, MISSING):
                body = checked(operation.body.contents[0].type, first.body)
                first = first._replace(body=to_plain(body))
            given = _part_at(first.body, [paging.name])
        self._first = first
        self._position: Any = None if given is MISSING else given
        if paging.by != "cursor":
            self._position = (
                paging.first if self._position is None else int(self._position)
            )
        self.arguments = first if self._position is None else self._at(self._position)

    def pass_over(self, page: object) -> None:
        self._position = self._after(page)
        self.arguments = None if self._position is None else self._at(self._position)

    def _at(self, position: object) -> Arguments | None:
        first, location, name = self._first, self._paging.location, self._paging.name
        if location == "body":
            body = first.body if is_dict(first.body) else {}
            return first._replace(body={**body, name: position})
        values = {**first.parameters[location], name: position}
        return first._replace(parameters={**first.parameters, location: values})

    def _after(self, page: object) -> object:
        """A short page does not end the list, since a server may cap its size."""
        paging = self._paging
        more = _part_at(page, paging.has_more)
        # A server that never says whether there is more has not said no.
        if self._was_told_of_more if more is MISSING else not more:
            return None
        self._was_told_of_more = more is not MISSING
        if paging.by == "cursor":
            return self._unused_cursor(_part_at(page, paging.next))
        items = _part_at(page, paging.items)
        if not items if is_list(items) else paging.items is not None or more is MISSING:
            return None
        following: int = self._position + (1 if paging.by == "page" else len(items))
        # Some servers send 0 or -1 where they have not counted.
        total = str(_part_at(page, paging.total)).removesuffix(".0")
        is_past = total.isdecimal() and 0 < int(total) <= following - paging.first
        return None if is_past else following

    def _unused_cursor(self, cursor: object) -> object:
        # Some servers give the URL of the next page, with the cursor in its query.
        if isinstance(cursor, str) and (match := _QUERY.match(cursor)):
            cursor = parse_qs(match[1]).get(self._paging.name, [cursor])[0]
        self._cursors |= {"", text_of(to_plain(self._position))}
        is_new = (
            cursor is not MISSING and text_of(to_plain(cursor)) not in self._cursors
        )
        return cursor if is_new else None


def _part_at(value: Any, path: Sequence[str] | None) -> Any:
    if path is None:
        return MISSING
    for key in path:
        if isinstance(value, ApiModel):
            value = property_of(value, key)
        elif is_dict(value):
            value = value.get(key, MISSING)
        elif is_list(value) and (key == "-" or key.isdecimal()):
            found = value[-1:] if key == "-" else value[int(key) :]
            value = found[0] if found else MISSING
        else:
            return MISSING
    return value
