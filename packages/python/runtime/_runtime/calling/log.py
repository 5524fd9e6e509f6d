"""The package's logger, and a mask for that of httpx2."""

import logging
import re
from contextvars import ContextVar

import httpx2

logger = logging.getLogger(__name__.rsplit(".", 3)[0])

is_sending = ContextVar("is_sending", default=False)


def masked(url: httpx2.URL) -> str:
    """Without a login and the values of the query, any of which may be a secret."""
    address = str(url.copy_with(userinfo=b"", query=None, fragment=None))
    query = re.sub(r"(^|&)([^&=]*=)?[^&]*", r"\1\2***", url.query.decode())
    return f"{address}?{query}" if url.query else address


def _mask_urls(record: logging.LogRecord) -> bool:
    if is_sending.get() and isinstance(record.args, tuple):
        record.args = tuple(
            masked(one) if isinstance(one, httpx2.URL) else one for one in record.args
        )
    return True


# It logs each whole URL. The requests of the rest of the program stay as they are.
logging.getLogger("httpx2").addFilter(_mask_urls)
