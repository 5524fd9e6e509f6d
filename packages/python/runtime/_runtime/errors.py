"""What a call raises."""

from typing import Any

import httpx2


class CallError(Exception):
    """A call has failed. Its text has no credential, and no query of a URL."""

    def __init__(
        self, message: str, operation: str, response: httpx2.Response | None = None
    ) -> None:
        super().__init__(f"{operation}: {message}")
        self.operation = operation
        self.response = response

    def __reduce__(self) -> tuple[Any, ...]:
        # An exception is otherwise unpickled by calling its class with its text alone.
        return type(self).__new__, (type(self), *self.args), vars(self)


class NetworkError(CallError):
    """The server can't be reached, or the connection broke."""


class CallTimeoutError(CallError):
    """The server has kept the client waiting for longer than the timeout."""


class ResponseError(CallError):
    """The server has answered, but not with what was asked for."""

    def __init__(
        self,
        message: str,
        operation: str,
        response: httpx2.Response,
        problem: dict[str, Any] | None = None,
    ) -> None:
        super().__init__(message, operation, response)
        self.status = response.status_code
        self.problem = problem
        """The body, if it came as `application/problem+json`."""


class StatusError(ResponseError):
    """The status is a failure that the description declares."""

    body: Any


class UndeclaredStatusError(ResponseError):
    """The description does not list the status."""


class UndecodableBodyError(ResponseError):
    """The body is in an undeclared media type, or is not of its type."""
