"""Keys as the names of XML."""

import re

INSTANCE_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance"
XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"

_START = (
    r"A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u2070-\u218F"
    r"\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD"
)
_UNFIT = re.compile(
    rf"^[^{_START}]|[^\u0300-\u036F{_START}0-9.\xB7-]|_(?=x[0-9A-F]{{4}})|^_\Z|^x(?=mlns\Z)"
)


def escape_name(key: str) -> str:
    """What a name can't hold is written `_x0020_`, as in SQL/XML and .NET."""

    def escape(match: re.Match[str]) -> str:
        units = match[0].encode("utf-16-be", "surrogatepass").hex(" ", 2).upper()
        return "".join(f"_x{unit}_" for unit in units.split())

    return _UNFIT.sub(escape, key) or "_"


def unescape_name(name: str) -> str:
    if name == "_":
        return ""
    units = re.sub(r"_x([0-9A-F]{4})_", lambda match: chr(int(match[1], 16)), name)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def split_name(name: str) -> tuple[str | None, str]:
    """`soap:Body` gives `soap` and `Body`."""
    prefix, colon, local = name.partition(":")
    return (prefix, local) if prefix and colon else (None, name)
