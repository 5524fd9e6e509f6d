"""A document as the value that it stands for. What is out of place is passed over."""

from collections.abc import Sequence
from typing import Any

from pydantic import MISSING

from .branches import choose_branches, choose_list
from .document import Element, Node, parse_document
from .layout import Layout, Spot, Spots
from .names import unescape_name
from .pool import Pool, is_in_namespace, spots_for
from .scalars import scalar_of
from .shapes import ANYTHING, Schema, Shape


def read_xml(layout: Layout, schema: Schema, text: str) -> Any:
    root, spots = parse_document(text), layout.roots_of(schema)
    # A name that is only a component's is a guess.
    fitting = [
        spot
        for spot in spots
        if is_in_namespace(root, spot)
        and ("name" not in spot.shape.xml or spot.name.lower() == root.name.lower())
    ]
    if not fitting:
        raise ValueError(f"its root must be the element {spots[0].name}")
    named = [spot for spot in fitting if root.name in spot.names]
    return _Reader(layout).value(root, named or fitting)


class _Reader:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    def value(self, node: Node, spots: Spots) -> Any:
        if not isinstance(node, Element):
            return self._text(node.text, spots)
        if node.is_nil:
            return None
        pool = Pool(node, self._layout)
        spot, *others = choose_branches(pool, spots)
        kind = spot.shape.kind
        if kind == "array":
            return self._list(node.nodes, spot)
        has_values = kind != "scalar" and not all(
            one.is_hint for one in node.attributes
        )
        if kind != "object" and not node.elements and not has_values:
            return scalar_of(node.text, spots)

        fields = self._members(pool, spot.shape, [])
        for other in others:
            for key, own in self._layout.reading_order_of(other.shape):
                present = [one for one in own if pool.holds(one, [other.shape])]
                if present and key not in fields:
                    fields[key] = self._member(pool, present, [other.shape])
        self._add_rest(pool, spot.shape, fields)
        if kind == "any" and not pool.is_text_taken and node.text.strip():
            fields["#text"] = node.text
        return fields

    def _text(self, text: str, spots: Spots) -> Any:
        if spots[0].shape.kind != "array":
            return scalar_of(text, spots)
        others = self._layout.items_of(spots[0]).others
        return [scalar_of(word, others) for word in text.split()]

    def _members(self, pool: Pool, shape: Shape, outer: list[Shape]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        around = [*outer, shape]
        pool.plain_names |= self._layout.plain_names_of(shape)
        for key, spots in self._layout.reading_order_of(shape):
            if present := [spot for spot in spots if pool.holds(spot, around)]:
                fields[key] = self._member(pool, present, around)
            elif key in shape.required:
                fields[key] = self._absent(pool, spots, around)
        return {key: value for key, value in fields.items() if value is not MISSING}

    def _member(self, pool: Pool, spots: Spots, outer: list[Shape]) -> Any:
        nodes, spot = pool.find(spots), spots[0]
        if len(nodes) > 1 or spot.is_bare_list:
            spot = choose_list(pool, spots) or spot
        if spot.is_text:
            pool.is_text_taken = True
            return self._text(pool.element.text, spots)
        if spot.node != "none":
            pool.take(nodes)
            if len(nodes) > 1 and all(one.shape.kind != "any" for one in spots):
                raise ValueError(f"{spot.name} must be given only once")
            values = [self.value(node, spots_for(node, spots)) for node in nodes]
            return values[0] if len(values) == 1 else values
        if not spot.is_bare_list:
            return self._members(pool, spot.shape, outer)

        items = self._layout.items_of(spot).all
        own = set(pool.find(items))
        pool.take(own)
        takes_text = not pool.is_text_taken and any(one.is_text for one in items)
        pool.is_text_taken |= takes_text
        return self._list(
            [
                n
                for n in pool.element.nodes
                if (takes_text if isinstance(n, str) else n in own)
            ],
            spot,
        )

    def _absent(self, pool: Pool, spots: Spots, outer: list[Shape]) -> Any:
        """XML has no node for some values, so a required property without one is that."""
        spot = spots[0]
        if spot.node == "element":
            return MISSING
        if spot.is_bare_list:
            return []
        if "null" in spot.shape.types:
            return None
        if spot.node == "none" and spot.shape not in outer:
            return self._members(pool, spot.shape, outer)
        return self._text("", spots) if spot.is_text else MISSING

    def _list(self, nodes: Sequence[Element | str], owner: Spot) -> list[Any]:
        layout = self._layout.items_of(owner)
        items: list[Any] = []
        for node in nodes:
            spots = layout.at(len(items))
            if not isinstance(node, str):
                items.append(self.value(node, spots_for(node, spots) or spots))
            elif node.strip():
                texts = [spot for spot in spots if spot.is_text]
                if not texts:
                    raise ValueError(f"an item must be the element {spots[0].name}")
                items.append(self._text(node, texts))
        return items

    def _add_rest(self, pool: Pool, shape: Shape, fields: dict[str, Any]) -> None:
        for nodes in pool.rest():
            key = unescape_name(nodes[0].name)
            # A node of another vocabulary, or an attribute, may share a name.
            if fields.get(key, []) != []:
                continue
            schema = shape.properties.get(key, shape.rest)
            is_free = schema is ANYTHING
            spots = (
                self._layout.roots_of(schema)
                if is_free
                else self._layout.entry_of(schema, key)
            )
            owner = next((spot for spot in spots if spot.node == "none"), None)
            elements = [node for node in nodes if isinstance(node, Element)]
            if owner and elements and (len(spots) == 1 or len(nodes) > 1):
                fields[key] = self._list(elements, owner)
            else:
                values = [self.value(node, spots) for node in nodes]
                fields[key] = values[0] if len(values) == 1 else values
