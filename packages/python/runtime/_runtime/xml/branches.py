"""The branch of a union that an element looks most like, by its own nodes."""

from ..encode.styles import text_of
from .document import Node
from .layout import Spot, Spots
from .pool import Pool
from .scalars import scalar_of

# What a branch loses for each sign that the element is not of it.
WRONG_TAG = 1e6
MISSING_NODE = 1e3
_WRONG_TYPE = 100


def choose_branches(pool: Pool, spots: Spots) -> Spots:
    """The best, and after it those of an `anyOf` that the element may be of as well."""
    if len(spots) == 1:
        return spots
    scores = {spot: _score(pool, spot) for spot in spots}
    best = max(spots, key=scores.__getitem__)
    others = (
        one for one in spots if one is not best and best.shape.mixes and one.shape.mixes
    )
    return [
        best,
        *(one for one in others if one.shape.kind == "object" and scores[one] > 0),
    ]


def choose_list(pool: Pool, spots: Spots) -> Spot | None:
    """Of the lists that a property may be, the first that has its nodes' types."""
    lists = [spot for spot in spots if spot.is_bare_list]
    return next(
        (one for one in lists if _has_its_types(pool, one)), next(iter(lists), None)
    )


def _score(pool: Pool, spot: Spot) -> float:
    element, shape = pool.element, spot.shape
    if shape.kind == "any":
        return -0.5
    if shape.kind == "scalar":
        return -1e9 if element.elements else 0.5
    if shape.kind == "array":
        if not any(map(pool.holds, pool.layout.items_of(spot).others)):
            return -0.1
        return 1.5 if _has_its_types(pool, spot) else 1.4
    score = -1.0 if element.text.strip() else 0.0
    for key, spots in pool.layout.members_of(shape).items():
        node = next(iter(pool.find(spots)), None)
        if node and key in shape.tags and not node.is_nil:
            spellings = {node.text, text_of(scalar_of(node.text, spots))}
            score -= WRONG_TAG if spellings.isdisjoint(shape.tags[key]) else 0
        if present := [one for one in spots if pool.holds(one)]:
            fits = any(
                _has_its_types(pool, one)
                if one.node == "none"
                else _takes(one, node or element)
                for one in present
            )
            score += (1.25 if present[0].is_text else 1) - (0 if fits else _WRONG_TYPE)
        elif key in shape.telling and spots[0].node != "none":
            score -= MISSING_NODE
    return score


def _has_its_types(pool: Pool, owner: Spot) -> bool:
    leading, others = pool.layout.items_of(owner)
    return bool(leading) or all(
        any(_takes(spot, node) for spot in others) for node in pool.find(others)
    )


def _takes(spot: Spot, node: Node) -> bool:
    if spot.shape.kind != "scalar" or "string" in spot.shape.types or node.is_nil:
        return True
    return not isinstance(scalar_of(node.text, [spot]), str)
