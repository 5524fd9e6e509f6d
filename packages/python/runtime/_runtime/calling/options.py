"""What a user sets on a client, and on one call."""

from collections.abc import Awaitable, Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypedDict, TypeVar

from typing_extensions import TypeAliasType

_Secret = TypeVar("_Secret")


@dataclass(frozen=True)
class CredentialRequest:
    """What a credential is wanted for."""

    operation: str
    scopes: Sequence[str]


_Source = TypeAliasType(
    "_Source",
    Callable[[], _Secret] | Callable[[CredentialRequest], _Secret],
    type_params=(_Secret,),
)

Credential = TypeAliasType(
    "Credential", _Secret | _Source[_Secret | None] | None, type_params=(_Secret,)
)
"""A value, or a function that is asked before each request."""

AsyncCredential = TypeAliasType(
    "AsyncCredential",
    _Secret | _Source[_Secret | Awaitable[_Secret | None] | None] | None,
    type_params=(_Secret,),
)
"""A value, or a function that is asked before each request, and may be async."""


@dataclass(frozen=True)
class Login:
    """The credential of Basic authentication."""

    username: str
    password: str = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Retry:
    """When a request that is safe to repeat is sent again. Times are in seconds."""

    attempts: int = 3
    """How often a request is sent at most."""
    delay: float = 0.25
    """The longest first wait. Each next one doubles it."""
    max_delay: float = 30
    """The longest wait. An answer whose `Retry-After` asks for more is final."""
    statuses: Collection[int] = (408, 429, 502, 503, 504)
    operations: Collection[str] = ()
    """Those that are safe to repeat although their method is not."""


@dataclass(frozen=True, kw_only=True)
class Reconnect:
    """Asks for an event stream again when it ends or breaks."""

    delay: float = 1
    """Seconds before each connection, until the server sends a `retry`."""
    attempts: int = 10
    """How many connections in a row may fail."""


class CallOptions(TypedDict, total=False):
    """Settings for one call. One that is `None` is not given."""

    base_url: str | None
    headers: Mapping[str, str] | None
    timeout: float | None
    """In seconds. `math.inf` waits for ever."""
    retry: Retry | None
    reconnect: Reconnect | None
