"""Find claims: in the installed catalogues by the start of their ids, or in a user's file."""

from __future__ import annotations

import importlib.util
import os
import sys
import traceback
from collections.abc import Iterator, Sequence
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from reliasym.claims.catalogues.catalogue import Catalogue, Claim
from reliasym.errors import InputError, ReliasymError, suggestion

GROUP = "reliasym.claims"


def select(selectors: Sequence[str]) -> list[Claim]:
    """The claims that the selectors name, or with none those of every default catalogue."""
    if not selectors:
        return [claim for c in _installed() if c.default for claim in c.values()]
    prefixes = [selector for selector in selectors if not is_file(selector)]
    own = [
        claim
        for name in dict.fromkeys(selectors)
        if is_file(name)
        for claim in _in_file(Path(name))
    ]
    # A prefix of some of a user's own claims narrows the files down to those.
    narrowing = tuple(prefix for prefix in prefixes if any(c.id.startswith(prefix) for c in own))
    claims = [claim for claim in own if not narrowing or claim.id.startswith(narrowing)]
    others = [prefix for prefix in prefixes if prefix not in narrowing]
    catalogues = list(_installed()) if others else []
    claims += [claim for prefix in others for claim in _starting_with(prefix, catalogues, own)]
    chosen: dict[str, Claim] = {}
    for claim in claims:
        if chosen.setdefault(claim.id, claim) is not claim:
            raise InputError(f"two claims have the id {claim.id}")
    return list(chosen.values())


def addresses(claims: Sequence[Claim]) -> list[tuple[str, str]]:
    """Where each installed claim is, so that another process need load no other catalogue."""
    known = {
        id(claim): (point.value, name)
        for point in entry_points(group=GROUP)
        for name, claim in _loaded(point).items()
    }
    return [known[id(claim)] for claim in claims]


def claim_at(address: tuple[str, str]) -> Claim:
    catalogue, name = address
    return _loaded(EntryPoint(catalogue, catalogue, GROUP))[name]


def is_file(selector: str) -> bool:
    return selector.endswith(".py")


def _installed() -> Iterator[Catalogue]:
    return map(_loaded, entry_points(group=GROUP))


def _loaded(point: EntryPoint) -> Catalogue:
    catalogue = point.load()
    if not isinstance(catalogue, Catalogue):
        raise ReliasymError(f"the entry point {point.name} of {GROUP} is not a Catalogue")
    return catalogue


def _starting_with(
    prefix: str, catalogues: Sequence[Catalogue], own: Sequence[Claim]
) -> list[Claim]:
    """Among the installed claims. A user's `own` are the likelier to have been meant."""
    every = [claim for catalogue in catalogues for claim in catalogue.values()]
    found = [claim for claim in every if claim.id.startswith(prefix)]
    if not found:
        ids = [catalogue.id for catalogue in catalogues]
        meant = next((claim.id for claim in own if f"/{prefix}" in claim.id), prefix)
        hint = suggestion(meant, [*ids, *(c.id for c in (*every, *own))])
        if os.path.isfile(prefix):
            hint = "; a file with a claim on each line goes to check --file"
        ids = [*dict.fromkeys(claim.id.partition("/")[0] for claim in own), *ids]
        raise InputError(
            f"no claim has an id that starts with {prefix!r}{hint or '; try ' + ', '.join(ids)}"
        )
    return found


def _in_file(path: Path) -> list[Claim]:
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    name = f"_reliasym_claims_{len(sys.modules)}"
    specification = importlib.util.spec_from_file_location(name, path)
    assert specification and specification.loader
    module = sys.modules[name] = importlib.util.module_from_spec(specification)
    sys.path.append(str(path.resolve().parent))  # for the modules that lie beside it
    try:
        specification.loader.exec_module(module)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == specification.origin]
        kind = "" if isinstance(error, ReliasymError) else f"{type(error).__name__}: "
        place = f"{path}, line {lines[-1]}" if lines else path
        raise InputError(f"{place}: {kind}{error}") from error
    catalogues = {
        id(value): value for value in vars(module).values() if isinstance(value, Catalogue)
    }
    claims = [claim for catalogue in catalogues.values() for claim in catalogue.values()]
    if not claims:
        raise InputError(f"{path} has no claims; add them to a reliasym.Catalogue at its top level")
    return claims
