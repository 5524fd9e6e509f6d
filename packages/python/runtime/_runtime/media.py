"""Media types and charsets."""

import codecs
import re
from collections.abc import Sequence

from .operation import Content

_PARAMETER = re.compile(r';\s*([^\s;="]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))')
_JSON = re.compile(r"[/+-]json(-[\d.]+)?$")
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Python has codecs that are no charsets, and that a server should not get to choose.
_CHARSETS = re.compile(r"utf-(8|16)|ascii|iso|cp|koi|mac|gb|big5|euc|shift|tis")


def essence_of(media_type: str) -> str:
    """`Text/Plain; charset=utf-8` gives `text/plain`."""
    return media_type.partition(";")[0].strip().lower()


def parameters_of(header: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, quoted, token in _PARAMETER.findall(header):
        found.setdefault(name.lower(), re.sub(r"\\(.)", r"\1", quoted) or token.strip())
    return found


def charset_of(media_type: str) -> str:
    return known_charset(parameters_of(media_type).get("charset", ""))


def known_charset(label: str) -> str:
    """Python's name for a charset. One that it does not know is UTF-8."""
    try:
        name = codecs.lookup(label).name
    except (LookupError, ValueError):
        return "utf-8"
    return name if _CHARSETS.match(name) else "utf-8"


def codec_for(start: bytes, charset: str) -> str:
    """A byte order mark outranks the charset."""
    marked = (codec for mark, codec in _MARKS if start.startswith(mark))
    return next(marked, "utf-16-le" if charset == "utf-16" else charset)


def decode_text(raw: bytes, media_type: str) -> str:
    return raw.decode(codec_for(raw, charset_of(media_type)), "replace")


def encode_text(text: str, media_type: str) -> tuple[bytes, str]:
    """In the media type's charset if that can hold it, and else in UTF-8."""
    charset = charset_of(media_type)
    if charset != "utf-8":
        try:
            return text.encode(charset), media_type
        except UnicodeEncodeError:
            pass
    others = re.sub(r"(?i);\s*charset=[^;]*", "", media_type)
    is_plain = others == media_type and text.isascii()
    return text.encode(), media_type if is_plain else f"{others}; charset=utf-8"


def match_content(contents: Sequence[Content], content_type: str) -> Content | None:
    """The declared content that a body in this media type is taken as."""
    match = _match_essence(contents, essence_of(content_type))
    if match is None:
        return None
    essence = essence_of(match.media_type)
    versions = [one for one in contents if essence_of(one.media_type) == essence]
    if len(versions) == 1:
        return match
    # Parameters select among the versions of one media type, and spoil no other match.
    sent = parameters_of(content_type.lower())
    best = max(versions, key=lambda one: _agreement(one, sent))
    return None if _agreement(best, sent) == float("-inf") else best


def _agreement(content: Content, sent: dict[str, str]) -> float:
    score = 0.0
    for name, value in parameters_of(content.media_type.lower()).items():
        if sent.get(name) == value:
            score += 1 if name == "charset" else 1000
        else:
            score -= 1 if name == "charset" or name not in sent else float("inf")
    return score


def _match_essence(contents: Sequence[Content], essence: str) -> Content | None:
    declared = {essence_of(one.media_type): one for one in reversed(contents)}
    family, _, subtype = essence.partition("/")
    suffix = subtype[subtype.find("+") :] if "+" in subtype else ""

    def first(kind: str, prefix: str = "") -> Content | None:
        found = (
            c for c in contents if c.kind == kind and c.media_type.startswith(prefix)
        )
        return next(found, None)

    usual = declared.get("application/json") or first("json")
    if not essence:
        return usual or next(iter(contents), None)
    return (
        declared.get(essence)
        or declared.get(f"{family}/*{suffix}")
        or (usual if suffix == "+json" else None)
        or declared.get(f"{family}/*")
        or (usual if _JSON.search(essence) else None)
        or (first("xml") if essence.endswith(("/xml", "+xml")) else None)
        or declared.get("*/*")
        # A file may come in any media type.
        or first("binary", "application/octet-stream")
        or first("binary", f"{family}/")
        or first("binary")
    )
