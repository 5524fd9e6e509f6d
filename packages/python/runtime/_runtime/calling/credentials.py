"""Which credentials a request gets, and where they go."""

import re
from base64 import b64encode
from inspect import signature

from ..encode.head import cookie_name
from ..encode.styles import component
from ..operation import Operation, Scheme
from .io import Io
from .options import CredentialRequest, Login
from .settings import Settings


class Placed:
    """The credentials of one request, each as it travels."""

    def __init__(self) -> None:
        self.headers: dict[str, str] = {}
        self.query: list[str] = []
        self.cookies: list[str] = []

    def add(self, scheme: Scheme, secret: object) -> None:
        location, name = scheme
        if isinstance(secret, Login):
            if ":" in secret.username:
                raise ValueError("A username can't hold a colon.")
            secret = b64encode(f"{secret.username}:{secret.password}".encode()).decode()
        elif not isinstance(secret, str) or scheme == ("authorization", "Basic"):
            raise TypeError("A credential must be a str, or for Basic a Login.")
        if location == "query":
            self.query.append(f"{component(name)}={component(secret)}")
        elif location == "cookie":
            # A cookie goes back as it was set, unless that would end it early.
            text = component(secret) if re.search(r'[^!-~]|[;"]', secret) else secret
            self.cookies.append(f"{cookie_name(name)}={text}")
        elif location == "header":
            self.headers[name] = secret
        else:
            self.headers["Authorization"] = f"{name} {secret}"


async def choose_credentials(
    operation: Operation, settings: Settings, io: Io
) -> Placed:
    """The first alternative for which every credential is at hand."""
    for names in operation.security:
        if not all(settings.credentials.get(name) for name in names):
            continue
        placed = Placed()
        for name, scopes in names.items():
            request = CredentialRequest(operation.name, scopes)
            secret = await io.settle(_ask(settings.credentials[name], request))
            if not secret:
                break
            placed.add(settings.api.schemes[name], secret)
        else:
            return placed
    return Placed()


def _ask(source: object, request: CredentialRequest) -> object:
    """A function gets the request only if it can't be called without it."""
    if not callable(source):
        return source
    try:
        signature(source).bind()
    except TypeError:
        return source(request)
    except ValueError:
        pass  # Some built-in functions have no signature.
    return source()
