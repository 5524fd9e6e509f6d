"""Parses a document into its elements."""

from collections.abc import Mapping
from xml.parsers import expat

from .names import INSTANCE_NAMESPACE, XML_NAMESPACE, split_name


class Node:
    """An attribute, unless it is an `Element`."""

    def __init__(self, name: str, namespace: str | None, text: str = "") -> None:
        self.name = name
        self.namespace = namespace
        self.text = text
        self.is_nil = False

    @property
    def is_hint(self) -> bool:
        """`xsi:type` and its kin are no part of a value, unless a property names them."""
        return self.namespace == INSTANCE_NAMESPACE and not isinstance(self, Element)


class Element(Node):
    def __init__(
        self,
        written: str,
        attributes: Mapping[str, str],
        scope: dict[str | None, str],
    ) -> None:
        self.hidden: dict[str | None, str] = {}
        """What its declarations have replaced in `scope`, until its end."""
        others: list[tuple[str | None, str, str]] = []
        for key, text in attributes.items():
            prefix, name = split_name(key)
            if (prefix or name) == "xmlns":
                declared = name if prefix else None
                self.hidden.setdefault(declared, scope.get(declared, ""))
                scope[declared] = text
            else:
                others.append((prefix, name, text))
        prefix, name = split_name(written)
        super().__init__(name, scope.get(prefix) or None)
        self.attributes: list[Node] = []
        self.elements: list[Element] = []
        self.nodes: list[Element | str] = []
        for prefix, name, text in others:
            namespace = prefix and scope.get(prefix)
            if (namespace, name) == (INSTANCE_NAMESPACE, "nil"):
                self.is_nil = text in ("true", "1")
            else:
                self.attributes.append(Node(name, namespace or None, text))


def parse_document(text: str) -> Element:
    # Many documents use `xsi` and never declare it, so expat is not told of namespaces.
    scope: dict[str | None, str] = {"xml": XML_NAMESPACE, "xsi": INSTANCE_NAMESPACE}
    top = Element("", {}, scope)
    stack = [top]
    texts: list[str] = []

    def end_text() -> None:
        if texts:
            stack[-1].nodes.append("".join(texts))
            texts.clear()

    def start(name: str, attributes: dict[str, str]) -> None:
        end_text()
        parent = stack[-1]
        stack.append(Element(name, attributes, scope))
        parent.elements.append(stack[-1])
        parent.nodes.append(stack[-1])

    def end(_: str) -> None:
        end_text()
        element = stack.pop()
        scope.update(element.hidden)
        element.text = "".join(node for node in element.nodes if isinstance(node, str))

    def refuse(*_: object) -> None:
        raise ValueError("it must not have a DTD")

    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = texts.append
    parser.StartDoctypeDeclHandler = refuse
    try:
        parser.Parse(text.lstrip().encode(), True)
    except expat.ExpatError as error:
        raise ValueError(f"it is not well-formed XML: {error}") from None
    return top.elements[0]
