"""How long to wait before a request is sent again."""

import random
import time
from email.utils import mktime_tz, parsedate_tz

import httpx2

from .options import Retry

IDEMPOTENT_METHODS = ("GET", "HEAD", "OPTIONS", "PUT", "DELETE", "QUERY")


def wait_after(
    retry: Retry, attempt: int, response: httpx2.Response | None
) -> float | None:
    """`None` if there is to be no next attempt. A network failure has no response."""
    if attempt >= retry.attempts:
        return None
    if response is not None:
        if response.status_code not in retry.statuses:
            return None
        asked = _retry_after(response.headers.get("retry-after", ""))
        if asked is not None:
            return asked if asked <= retry.max_delay else None
    longest = min(retry.delay * 2.0 ** min(attempt - 1, 64), retry.max_delay)
    # The chance in it keeps clients that failed together from coming back together.
    return longest * random.uniform(0.5, 1)


def _retry_after(text: str) -> float | None:
    if text.isascii() and text.isdigit():
        return float(text)
    try:
        date = parsedate_tz(text)
        return None if date is None else max(0, mktime_tz(date) - time.time())
    except (ValueError, OverflowError):
        return None
