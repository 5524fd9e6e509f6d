"""The nodes inside one element, which its properties take one after another."""

from collections.abc import Iterable, Iterator, Sequence

from .document import Element, Node
from .layout import Layout, Spot, Spots
from .shapes import Shape


class Pool:
    def __init__(self, element: Element, layout: Layout) -> None:
        self.element = element
        self.layout = layout
        self.is_text_taken = False
        self.plain_names: set[tuple[str, str]] = set()
        """A node of such a name must have a namespace to go to a spot with one."""
        self._taken: set[Node] = set()
        self._by_name: dict[tuple[str, str], list[Node]] = {}
        for node in (*element.elements, *element.attributes):
            self._by_name.setdefault((_kind_of(node), node.name), []).append(node)

    def find(self, spots: Spots) -> list[Node]:
        """The free nodes that one of these spots would be, in the document's order."""
        found = [
            node
            for spot in spots
            for name in spot.names
            for node in self._by_name.get((spot.node, name), ())
            if node not in self._taken and is_in_namespace(node, spot)
            if node.namespace
            or not spot.namespace
            or (spot.node, name) not in self.plain_names
        ]
        if len(found) < 2:
            return found
        chosen = set(found)
        return [
            n for n in (*self.element.attributes, *self.element.elements) if n in chosen
        ]

    def holds(self, spot: Spot, outer: Sequence[Shape] = ()) -> bool:
        """Whether a property has a node. It lies in `outer`, which have none."""
        if spot.is_text:
            # Space between elements is no text.
            text = (
                self.element.text.strip()
                if self.element.elements
                else self.element.text
            )
            return bool(text) and not self.is_text_taken
        if spot.node != "none":
            return bool(self.find([spot]))
        if spot.shape in outer:
            return False
        members = self.layout.members_of(spot.shape).values()
        inner = (
            self.layout.items_of(spot).all
            if spot.is_bare_list
            else [one for spots in members for one in spots]
        )
        return any(self.holds(one, [*outer, spot.shape]) for one in inner)

    def take(self, nodes: Iterable[Node]) -> None:
        self._taken.update(nodes)

    def rest(self) -> Iterator[list[Node]]:
        """What no property has taken, with the nodes of one name together."""
        for nodes in self._by_name.values():
            if free := [n for n in nodes if n not in self._taken and not n.is_hint]:
                yield free


def _kind_of(node: Node) -> str:
    return "element" if isinstance(node, Element) else "attribute"


def is_in_namespace(node: Node, spot: Spot) -> bool:
    """Only a namespace that is there and differs is minded."""
    if spot.namespace is None:
        return not node.is_hint
    return node.namespace in (None, spot.namespace)


def spots_for(node: Node, spots: Spots) -> Spots:
    return [
        spot
        for spot in spots
        if spot.node == _kind_of(node)
        and (not spot.names or node.name in spot.names)
        and is_in_namespace(node, spot)
    ]
