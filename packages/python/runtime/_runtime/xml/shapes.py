"""The ways that a schema's values may look."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..encode.styles import text_of
from ..values.kinds import kind_of

Schema = Mapping[str, Any]

ANYTHING: Schema = {}

# Several unions on one value multiply. Past this, the others are not told apart.
_MOST_SHAPES = 4096


@dataclass(frozen=True, eq=False)
class Shape:
    kind: str
    """`object`, `array`, `scalar` or `any`."""
    types: frozenset[str]
    """Empty when any will do."""
    xml: Mapping[str, str]
    component_names: Sequence[str]
    properties: Mapping[str, Schema]
    required: frozenset[str]
    telling: frozenset[str]
    """The required that travel both ways. A value without one has another shape."""
    mixes: bool
    """Whether a value may also have another shape of its union, as under `anyOf`."""
    tags: Mapping[str, Sequence[str]]
    """The values by which a property shows that a value has this shape."""
    rest: Schema
    prefix_items: Sequence[Schema]
    items: Schema


class _Choice(NamedTuple):
    """The schemas that apply together once a branch of each union is chosen."""

    parts: Sequence[Schema] = ()
    open: Sequence[Schema] = ()
    tags: Mapping[str, Sequence[str]] = {}
    mixes: bool = False


class Shapes:
    def __init__(self, named: Mapping[str, Schema]) -> None:
        self._named = named
        self._known: dict[int, tuple[Schema, list[Shape]]] = {}

    def of(self, schema: Schema) -> list[Shape]:
        if id(schema) not in self._known:
            self._known[id(schema)] = schema, self._find(schema)
        return self._known[id(schema)][1]

    def _find(self, schema: Schema) -> list[Shape]:
        choices = [
            (choice, _types_in(choice.parts)) for choice in self._choices(schema)
        ]
        nulls = frozenset(
            ["null"] if any("null" in (t or ()) for _, t in choices) else []
        )
        shapes: list[Shape] = []
        for choice, own in choices:
            kinds = (
                ["any"] if own is None else [kind_for(t) for t in own if t != "null"]
            )
            types = frozenset[str]() if own is None else nulls.union(own)
            shapes += [
                self._describe(choice, kind, types) for kind in dict.fromkeys(kinds)
            ]
        first = choices[0][0] if choices else _Choice()
        return shapes or [self._describe(first, "scalar", nulls)]

    def _included(self, schema: Schema) -> list[Schema]:
        target = [self._named[schema["$ref"]]] if "$ref" in schema else []
        return [*target, *schema.get("allOf", ())]

    def _flatten(self, schema: Schema) -> list[Schema]:
        found = [schema]
        for part in found:
            found.extend(one for one in self._included(part) if not _has(found, one))
        return found

    def _extend(self, choice: _Choice, schema: Schema) -> _Choice:
        added = [part for part in self._flatten(schema) if not _has(choice.parts, part)]
        unions = [part for part in added if "oneOf" in part or "anyOf" in part]
        return choice._replace(
            parts=[*choice.parts, *added], open=[*choice.open, *unions]
        )

    def _branch(self, choice: _Choice) -> list[_Choice]:
        union, *others = choice.open
        if "oneOf" in union and "anyOf" in union:
            others.insert(0, {"anyOf": union["anyOf"]})
        rest = choice._replace(open=others)
        branches: Sequence[Schema] = union.get("oneOf") or union.get("anyOf") or ()
        nulls = [one for one in branches if one.get("type") == "null"]
        if "discriminator" not in union:
            mixes = choice.mixes or (
                "oneOf" not in union and len(branches) - len(nulls) > 1
            )
            return [self._extend(rest._replace(mixes=mixes), one) for one in branches]
        discriminator = union["discriminator"]
        mapping: Mapping[str, str] = discriminator["mapping"]
        found: list[_Choice] = []
        for name in dict.fromkeys(mapping.values()):
            tags = {
                discriminator["propertyName"]: [
                    t for t in mapping if mapping[t] == name
                ]
            }
            found.append(
                self._extend(rest._replace(tags={**rest.tags, **tags}), {"$ref": name})
            )
        if "defaultMapping" in discriminator:
            found.append(self._extend(rest, {"$ref": discriminator["defaultMapping"]}))
        return found + [self._extend(rest, one) for one in nulls]

    def _choices(self, schema: Schema) -> list[_Choice]:
        done: list[_Choice] = []
        stack = [self._extend(_Choice(), schema)]
        while stack:
            top = stack.pop()
            if not top.open or len(done) + len(stack) > _MOST_SHAPES:
                done.append(top)
            else:
                stack.extend(reversed(self._branch(top)))
        return done

    def _properties(self, parts: Sequence[Schema]) -> dict[str, Schema]:
        """Bases come first, where a reader that goes by an XML Schema expects them."""
        entered: list[Schema] = []
        declared: dict[str, list[Schema]] = {}

        def visit(part: Schema) -> None:
            if not _has(entered, part):
                entered.append(part)
                for base in self._included(part):
                    visit(base)
                for key, schema in part.get("properties", {}).items():
                    declared.setdefault(key, []).insert(0, schema)

        for part in parts:
            visit(part)
        for part in parts:
            conditions = part.get("then"), part.get("else")
            for rule in (*conditions, *part.get("dependentSchemas", {}).values()):
                for one in self._flatten(rule or ANYTHING):
                    for key, schema in one.get("properties", {}).items():
                        declared.setdefault(key, [schema])
        return {key: _joined(schemas) for key, schemas in declared.items()}

    def _describe(self, choice: _Choice, kind: str, types: frozenset[str]) -> Shape:
        parts, properties = choice.parts, self._properties(choice.parts)
        constants: dict[str, Sequence[str]] = {}
        for key, schema in properties.items():
            listed = next(filter(None, map(_listed_in, self._flatten(schema))), None)
            # What only a condition declares need not hold.
            if listed and any(key in part.get("properties", ()) for part in parts):
                constants[key] = [text_of(value) for value in listed]
        required = frozenset[str](
            key for part in parts for key in part.get("required", ())
        )
        objects: list[Mapping[str, str]] = [part.get("xml", {}) for part in parts]
        names = (xml.get("inferredName", xml.get("rootName")) for xml in objects)
        return Shape(
            kind=kind,
            types=types,
            xml={key: value for xml in reversed(objects) for key, value in xml.items()},
            component_names=[name for name in names if name is not None],
            properties=properties,
            required=required,
            telling=frozenset(
                key
                for key in required
                if not any(
                    part.get("readOnly") or part.get("writeOnly")
                    for part in self._flatten(properties.get(key, ANYTHING))
                )
            ),
            mixes=choice.mixes,
            tags={**constants, **choice.tags},
            rest=_joined([rest for part in parts if (rest := _rest_of(part))]),
            prefix_items=next(
                (p["prefixItems"] for p in parts if "prefixItems" in p), ()
            ),
            items=_joined([part["items"] for part in parts if part.get("items")]),
        )


def kind_for(json_type: str) -> str:
    return json_type if json_type in ("object", "array") else "scalar"


def _has(schemas: Sequence[Schema], schema: Schema) -> bool:
    return any(one is schema for one in schemas)


def _joined(schemas: Sequence[Schema]) -> Schema:
    return {"allOf": schemas} if len(schemas) > 1 else next(iter(schemas), ANYTHING)


def _rest_of(schema: Schema) -> Schema | None:
    """What a key that no property names may hold, whichever pattern it matches."""
    others = schema.get("additionalProperties") or schema.get("unevaluatedProperties")
    found: list[Schema] = [*schema.get("patternProperties", {}).values()]
    found += [others] if others else []
    return {"oneOf": found} if len(found) > 1 else next(iter(found), None)


def _listed_in(schema: Schema) -> Sequence[object] | None:
    return [schema["const"]] if "const" in schema else schema.get("enum")


def _types_in(parts: Sequence[Schema]) -> list[str] | None:
    """The types that all parts allow, or else those that their keywords suggest."""
    lists: list[list[str]] = []
    for part in parts:
        if "type" in part:
            named = [part["type"]] if isinstance(part["type"], str) else part["type"]
            lists.append(["number" if one == "integer" else one for one in named])
        elif (listed := _listed_in(part)) is not None:
            lists.append([kind_of(value) for value in listed])
    if lists:
        return [one for one in lists[0] if all(one in others for others in lists)]
    for kind, keywords in (
        ("object", ("properties", "additionalProperties")),
        ("array", ("items", "prefixItems")),
    ):
        if any(
            part.get(keyword, False) is not False
            for part in parts
            for keyword in keywords
        ):
            return [kind]
    return None
