"""Plain data as a document."""

import re
from collections.abc import Mapping

from ..encode.styles import is_composite, text_of
from ..values.kinds import kind_of
from ..values.plain import is_dict, is_list
from .branches import MISSING_NODE, WRONG_TAG
from .layout import Layout, Spot, Spots
from .names import INSTANCE_NAMESPACE, XML_NAMESPACE
from .shapes import Schema, Shape, kind_for

# XML 1.0 can't hold these, not even escaped.
_FORBIDDEN = re.compile(r"[^\t\n\r -\uD7FF\uE000-\uFFFD\U00010000-\U0010FFFF]")
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTES = _IN_TEXT | str.maketrans({'"': "&quot;", "\t": "&#9;", "\n": "&#10;"})


def write_xml(layout: Layout, schema: Schema, value: object) -> str:
    top, roots = _Draft(layout, {"xml": XML_NAMESPACE}), layout.roots_of(schema)
    top.add_element(_choose(roots, value), value, roots)
    document = _FORBIDDEN.sub("\ufffd", "".join(top.content))
    return f'<?xml version="1.0" encoding="UTF-8"?>{document}'


class _Draft:
    """An element while it is written."""

    def __init__(self, layout: Layout, scope: Mapping[str, str]) -> None:
        self.content: list[str] = []
        self._layout = layout
        self._scope = scope
        self._attributes: dict[str, str] = {}

    def add_element(self, spot: Spot, value: object, union: Spots = ()) -> None:
        child = _Draft(self._layout, self._scope)
        head = name = child._qualify(spot.name, spot.prefix, spot.namespace, "")
        if value is None:
            child._attributes[
                child._qualify("nil", "xsi", INSTANCE_NAMESPACE, "ns")
            ] = "true"
        else:
            child._fill(spot, value, union)
        for key, text in child._attributes.items():
            head += f' {key}="{text.translate(_IN_ATTRIBUTES)}"'
        content = "".join(child.content)
        self.content.append(f"<{head}>{content}</{name}>" if content else f"<{head}/>")

    def _place(self, spots: Spots, value: object) -> None:
        spot = _choose(spots, value)
        if spot.node == "element" and spot.shape.kind == "any" and is_list(value):
            for item in value:
                self.add_element(spot, item)
        elif spot.node == "element":
            self.add_element(spot, value, spots)
        elif value is not None and spot.node == "attribute":
            name = self._qualify(spot.name, spot.prefix, spot.namespace, "ns")
            self._attributes[name] = _spaced(value)
        elif value is not None:
            self._fill(spot, value)

    def _fill(self, spot: Spot, value: object, union: Spots = ()) -> None:
        if spot.is_text or not is_composite(value):
            is_cdata = "cdata" in (spot.node, spot.shape.xml.get("nodeType"))
            text = _spaced(value)
            self.content.append(_cdata(text) if is_cdata else text.translate(_IN_TEXT))
        elif is_list(value):
            for index, item in enumerate(value):
                spots = self._layout.items_of(spot).at(index)
                if (one := _choose(spots, item)).node == "element":
                    self.add_element(one, item, spots)
                elif item is not None:
                    self._fill(one, item)
        elif is_dict(value):
            self._fill_object(spot.shape, value, union)

    def _fill_object(
        self, shape: Shape, fields: Mapping[str, object], union: Spots
    ) -> None:
        for key, spots in self._layout.members_of(shape).items():
            if key in fields:
                self._place(spots, fields[key])
        # Under `anyOf`, a further branch says where its own properties go.
        others = {
            key: spots
            for other in reversed(union if shape.mixes else ())
            if other.shape.mixes and _score(other.shape, fields) > 0
            for key, spots in self._layout.members_of(other.shape).items()
        }
        for key, value in fields.items():
            if key not in shape.properties:
                self._place(
                    others.get(key) or self._layout.entry_of(shape.rest, key), value
                )

    def _qualify(
        self, name: str, prefix: str | None, namespace: str | None, usual: str
    ) -> str:
        """Declares the prefix where that is needed. `usual` serves for none."""
        if namespace is None:
            # A prefix that nothing binds would make the document ill-formed.
            return f"{prefix}:{name}" if prefix and prefix in self._scope else name
        chosen = wanted = usual if prefix is None else prefix
        count = 1
        while usual and self._scope.get(chosen, namespace) != namespace:
            count += 1
            chosen = f"{wanted}{count}"
        if self._scope.get(chosen) != namespace:
            self._scope = {**self._scope, chosen: namespace}
            self._attributes[f"xmlns:{chosen}" if chosen else "xmlns"] = namespace
        return f"{chosen}:{name}" if chosen else name


def _spaced(value: object) -> str:
    """A list in one attribute or text is separated by spaces, as in XML Schema."""
    return " ".join(map(_spaced, value)) if is_list(value) else text_of(value)


def _cdata(text: str) -> str:
    """A section ends at `]]>`, and would turn a carriage return into a line feed."""
    safe = text.replace("]]>", "]]]]><![CDATA[>").replace("\r", "]]>&#13;<![CDATA[")
    return f"<![CDATA[{safe}]]>"


def _choose(spots: Spots, value: object) -> Spot:
    return (
        spots[0]
        if len(spots) == 1
        else max(spots, key=lambda s: _score(s.shape, value))
    )


def _score(shape: Shape, value: object) -> float:
    json_type = kind_of(value)
    if shape.kind not in (kind_for(json_type), "any"):
        return float("-inf")
    score = -0.5 if shape.kind == "any" else 0 if json_type in shape.types else -1
    if is_dict(value):
        score += len(value.keys() & shape.properties.keys())
        score -= MISSING_NODE * len(shape.telling - value.keys())
        for key, tags in shape.tags.items():
            is_other = value.get(key) is not None and _spaced(value[key]) not in tags
            score -= WRONG_TAG if is_other else 0
    return score
