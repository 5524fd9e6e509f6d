"""Loads all of each package in ./src, also what it would load only when it is used.

An argument is how many operations a package must have.
"""

import os
import pkgutil
import sys
from functools import cached_property
from importlib import import_module
from typing import get_type_hints

sys.path.insert(0, "src")

for name in os.listdir("src"):
    package = import_module(name)
    for module in pkgutil.walk_packages(package.__path__, f"{name}."):
        import_module(module.name)
    validator_of = import_module(f"{name}._runtime.values.schema").validator_of
    resolve = import_module(f"{name}._runtime.values.names").resolve
    for exported in package.models.__all__:
        value = getattr(package.models, exported)
        validator_of(value)
        if isinstance(value, type) and issubclass(value, package.ApiModel):
            value.model_rebuild()
            own = list(value.__annotations__)
            assert list(value.model_fields) == own, f"{exported} has lost a field"

    operations = 0
    for kind in (package.Client, package.AsyncClient):
        client = kind()
        for attribute, member in vars(kind).items():
            if not isinstance(member, cached_property):
                continue
            raw = type(getattr(client, attribute).raw)
            scope = vars(sys.modules[raw.__module__]).values()
            for described in (one for one in scope if hasattr(one, "response_for")):
                if isinstance(described, type):
                    continue
                operations += 1
                get_type_hints(getattr(raw, described.name))
                for part in filter(
                    None, [described.body, *described.responses.values()]
                ):
                    for content in part.contents:
                        validator_of(resolve(content.type))
    for expected in sys.argv[1:]:
        assert operations == 2 * int(expected), (
            f"{operations / 2} of {expected} operations"
        )
