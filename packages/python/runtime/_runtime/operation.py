"""Operations, as the generated modules describe them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

Location = Literal["path", "query", "querystring", "header", "cookie"]
Style = Literal[
    "simple",
    "label",
    "matrix",
    "form",
    "cookie",
    "spaceDelimited",
    "pipeDelimited",
    "tabDelimited",
    "deepObject",
]
Kind = Literal[
    "json", "text", "binary", "form", "multipart", "xml", "lines", "events", "eventData"
]


class Encoding(NamedTuple):
    """How a parameter, a header or a form's field travels, if not as is usual."""

    style: Style | None = None
    explode: bool | None = None
    allow_reserved: bool = False
    content: Literal["json", "form", "text"] | None = None
    """What it is written as in the place of a style."""
    media_types: Sequence[str] = ()
    """What its part of a multipart body may be."""
    sends_none: bool = False
    """Whether `None` is a value, and not the lack of one."""

    @property
    def explodes(self) -> bool:
        if self.explode is None:
            return self.style in ("form", "cookie")
        return self.explode

    @property
    def separator(self) -> str:
        return _SEPARATORS.get(self.style, ",")

    def at(self, location: Location) -> "Encoding":
        """With the style that is usual there, if it has none."""
        usual: Style = "simple" if location in ("path", "header") else "form"
        return self if self.style else self._replace(style=usual)


_SEPARATORS: Mapping[Style | None, str] = {
    "spaceDelimited": " ",
    "pipeDelimited": "|",
    "tabDelimited": "\t",
}


class XmlCodec(Protocol):
    def write(self, plain: Any) -> str: ...

    def read(self, text: str) -> Any: ...


class Content(NamedTuple):
    """A body in one media type."""

    media_type: str
    type: str = "Any"
    """An annotation, which is evaluated when a value needs it."""
    kind: Kind = "json"
    sent_as: str | None = None
    fields: Mapping[str, Encoding] = {}
    xml: XmlCodec | None = None


class Body:
    """The body of a request. The first of its contents is the default."""

    def __init__(self, *contents: Content, sends_none: bool = False) -> None:
        self.contents = contents
        self.sends_none = sends_none


class Response:
    def __init__(
        self,
        *contents: Content,
        headers: str | None = None,
        encodings: Mapping[str, Encoding] | None = None,
    ) -> None:
        self.contents = contents
        self.headers = headers
        self.encodings = encodings or {}


class Paging(NamedTuple):
    """How an operation gives a list in pages. In a path, `-` is a list's last item."""

    by: Literal["cursor", "page", "offset"]
    location: Literal["query", "header", "body"]
    name: str
    first: int = 0
    next: Sequence[str] | None = None
    items: Sequence[str] | None = None
    has_more: Sequence[str] | None = None
    total: Sequence[str] | None = None
    """How many items there are, or for numbered pages how many pages."""


class Scheme(NamedTuple):
    """Where a credential goes. For `Authorization`, `name` is the word before it."""

    location: Literal["authorization", "header", "query", "cookie"]
    name: str


class ServerPath(NamedTuple):
    """A server's path, with the default and the listed values of each variable."""

    path: str
    variables: Mapping[str, tuple[str, Sequence[str]]] = {}


class Server(NamedTuple):
    url: str
    paths: Sequence[ServerPath] = ()


@dataclass(eq=False, repr=False)
class Operation:
    name: str
    method: str
    path: str
    _: KW_ONLY
    responses: Mapping[str, Response]
    encodings: Mapping[tuple[Location, str], Encoding] = field(
        default_factory=dict[tuple[Location, str], Encoding]
    )
    body: Body | None = None
    security: Sequence[Mapping[str, Sequence[str]]] = ()
    server: Server | None = None
    paging: Paging | None = None

    def response_for(self, status: int) -> Response | None:
        find = self.responses.get
        return find(str(status)) or find(f"{status // 100}XX") or find("default")

    def is_success(self, status: int) -> bool:
        """A declared 2xx is, or any status below 400 where no 2xx is declared."""
        if any(key.startswith("2") for key in self.responses):
            is_own = str(status) in self.responses or "2XX" in self.responses
            return status // 100 == 2 and is_own
        return status < 400
