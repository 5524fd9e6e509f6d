"""Where the XML Object puts each value. Reading and writing both go by this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from .names import (
    INSTANCE_NAMESPACE,
    XML_NAMESPACE,
    escape_name,
    split_name,
    unescape_name,
)
from .shapes import Schema, Shape, Shapes


@dataclass(frozen=True, eq=False)
class Spot:
    """A shape, as the node that it is in one place."""

    shape: Shape
    node: str
    name: str
    """Without a prefix. For what is no node, the name that its items inherit."""
    names: Sequence[str]
    """Those that are accepted. None, where the description leaves the name open."""
    prefix: str | None
    namespace: str | None
    names_items: bool = False
    """Whether an unwrapped list's items have its name in the place of their own."""

    @property
    def is_text(self) -> bool:
        return self.node in ("text", "cdata")

    @property
    def is_bare_list(self) -> bool:
        return self.node == "none" and self.shape.kind == "array"


Spots = Sequence[Spot]


class Items(NamedTuple):
    leading: Sequence[Spots]
    others: Spots

    def at(self, index: int) -> Spots:
        return self.leading[index] if index < len(self.leading) else self.others

    @property
    def all(self) -> Spots:
        return [spot for spots in (*self.leading, self.others) for spot in spots]


class Layout:
    def __init__(self, named: Mapping[str, Schema]) -> None:
        self._shapes = Shapes(named)
        self.members_of = cache(self._members_of)
        self.reading_order_of = cache(self._reading_order_of)
        self.plain_names_of = cache(self._plain_names_of)
        self._items: dict[tuple[Shape, str, bool, bool], Items] = {}

    def roots_of(self, schema: Schema) -> Spots:
        """A document has one root, so a list is wrapped there in any case."""
        return [
            replace(
                _unnamed(shape, "items" if shape.kind == "array" else "root"),
                node="element",
            )
            for shape in self._shapes.of(schema)
        ]

    def _members_of(self, shape: Shape) -> Mapping[str, Spots]:
        members = {
            key: [_spot_of(one, key) for one in self._shapes.of(schema)]
            for key, schema in shape.properties.items()
        }
        owners: dict[object, set[str]] = {}
        for key, spots in members.items():
            for identity in (one for spot in spots for one in self._identities(spot)):
                owners.setdefault(identity, set()).add(key)

        # No reader could tell two properties with one name apart.
        def is_shared(spot: Spot) -> bool:
            return any(len(owners[identity]) > 1 for identity in self._identities(spot))

        return {
            key: [_renamed(spot, key) if is_shared(spot) else spot for spot in spots]
            for key, spots in members.items()
        }

    def _reading_order_of(self, shape: Shape) -> list[tuple[str, Spots]]:
        """A property without a namespace takes a node of any, so it chooses last."""
        return sorted(
            self.members_of(shape).items(),
            key=lambda member: (
                not any(
                    node.namespace for spot in member[1] for node in self._nodes(spot)
                )
            ),
        )

    def _plain_names_of(self, shape: Shape) -> set[tuple[str, str]]:
        """The kinds and names of the nodes that properties have without a namespace."""
        spots = (spot for own in self.members_of(shape).values() for spot in own)
        nodes = (one for spot in spots for one in self._nodes(spot))
        return {(one.node, one.name) for one in nodes if one.namespace is None}

    def items_of(self, owner: Spot) -> Items:
        def spot_for(shape: Shape) -> Spot:
            spot = (
                _spot_of(shape, unescape_name(owner.name))
                if owner.names
                else _unnamed(shape, "item")
            )
            if owner.names_items:
                spot = replace(spot, name=owner.name, names=[owner.name])
            # An item needs a node of its own, to be told from the next.
            return (
                replace(spot, node="element")
                if spot.node in ("none", "attribute")
                else spot
            )

        key = owner.shape, owner.name, bool(owner.names), owner.names_items
        if key not in self._items:
            schemas = (*owner.shape.prefix_items, owner.shape.items)
            *leading, others = (
                [*map(spot_for, self._shapes.of(one))] for one in schemas
            )
            self._items[key] = Items(leading, others)
        return self._items[key]

    def entry_of(self, rest: Schema, key: str) -> Spots:
        """For a key that no property names. It is an element, which a list repeats."""
        spots = (
            _renamed(_spot_of(shape, "entry"), key) for shape in self._shapes.of(rest)
        )
        return [
            spot
            if spot.is_bare_list
            else replace(spot, node="element", names_items=False)
            for spot in spots
        ]

    def _nodes(self, spot: Spot) -> Spots:
        return self.items_of(spot).others if spot.is_bare_list else [spot]

    def _identities(self, spot: Spot) -> list[object]:
        nodes = (
            one for one in self._nodes(spot) if one.node in ("element", "attribute")
        )
        return [(one.node, one.namespace or "", one.name) for one in nodes]


def _renamed(spot: Spot, key: str) -> Spot:
    name = escape_name(key)
    return replace(spot, name=name, names=[name], names_items=spot.node == "none")


def _spot_of(shape: Shape, key: str, node: str | None = None) -> Spot:
    xml, node = shape.xml, node or _node_of(shape)
    given = None if node == "none" else xml.get("name")
    is_inferred = node != "none" and bool(xml.get("inferredName"))
    unprefixed = shape.component_names[0] if is_inferred else key
    prefix, local = split_name(unprefixed if given is None else given)
    # A colon in a key is mostly just a character.
    is_prefixed = given is not None or prefix in ("xml", "xsi")
    name = escape_name(local if is_prefixed else unprefixed)
    prefix = xml.get("prefix", prefix if is_prefixed else None)
    usual = INSTANCE_NAMESPACE if prefix == "xsi" else None
    return Spot(
        shape,
        node="element" if shape.kind == "object" and node != "none" else node,
        name=name,
        names=[name, escape_name(key)] if is_inferred and given is None else [name],
        prefix=prefix and escape_name(prefix),
        namespace=XML_NAMESPACE if prefix == "xml" else xml.get("namespace", usual),
    )


def _unnamed(shape: Shape, fallback: str) -> Spot:
    """A root, or an item of one: no property lends it a name."""
    spot = _spot_of(shape, next(iter(shape.component_names), fallback), "element")
    node = shape.xml.get("nodeType", "")
    return replace(
        spot,
        node=node
        if node in ("text", "cdata") and shape.kind != "object"
        else "element",
        names=[spot.name]
        if "name" in shape.xml
        else [*map(escape_name, shape.component_names)],
    )


def _node_of(shape: Shape) -> str:
    node = shape.xml.get("nodeType", "none" if shape.kind == "array" else "element")
    return "text" if node == "none" and shape.kind not in ("object", "array") else node
