"""What all calls of a client share."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..errors import StatusError
from ..operation import Scheme, Server
from ..values.check import Taking
from .options import Retry


class Api(NamedTuple):
    server: Server
    schemes: Mapping[str, Scheme]
    errors: Mapping[str, type[StatusError]]
    has_decimal_numbers: bool = False


@dataclass(frozen=True, repr=False)
class Settings:
    api: Api
    base_url: str | None
    credentials: Mapping[str, object]
    headers: Mapping[str, str] | None
    timeout: float | None
    retry: Retry | None
    strict_responses: bool

    @property
    def taking(self) -> Taking:
        return Taking(not self.strict_responses, self.api.has_decimal_numbers)
