"""Check the claims that some selectors name, on every core if there are many."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from reliasym.claims.catalogues.catalogue import Claim
from reliasym.claims.catalogues.loading import addresses, claim_at, is_file, select
from reliasym.claims.catalogues.pool import check_each
from reliasym.claims.checking import check_seconds, orders_for, subject_of
from reliasym.claims.result import Result
from reliasym.errors import ReliasymError, check_integer
from reliasym.sweeps import Progress

CLAIMS_FOR_A_PROCESS = 20  # fewer do not pay for starting it


@dataclass(frozen=True)
class Settings:
    """What the user asks of every claim, over what its catalogue says."""

    thorough: bool = False
    up_to: int | None = None
    time_limit: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        check_integer("the seed", self.seed, 0)
        if self.up_to is not None:
            check_integer("up_to", self.up_to, 1)
        if self.time_limit is not None:
            check_seconds(self.time_limit)

    def check(self, claim: Claim) -> Result:
        given = {
            "up_to": self.up_to and _nearest_order(claim, self.up_to),
            "time_limit": self.time_limit,
        }
        options = {name: value for name, value in given.items() if value}
        try:
            return claim.check(thorough=self.thorough, seed=self.seed, **options)
        except ReliasymError as error:
            raise type(error)(f"{claim.id}: {error}") from error


def check_all(
    selectors: Sequence[str], settings: Settings, progress: Progress | None = None
) -> list[tuple[Claim, Result | None]]:
    """Each claim with its result, or with None if Ctrl-C came first."""
    claims = select(selectors)
    if any(map(is_file, selectors)):  # a user's file is run only once
        results = check_each([partial(settings.check, claim) for claim in claims], 1, progress)
    else:
        # Python claims take longest. One that started last would keep the other cores waiting.
        order = sorted(range(len(claims)), key=lambda k: not any(map(callable, claims[k].parts)))
        tasks = [partial(_check_one, at, settings) for at in addresses([claims[k] for k in order])]
        found = check_each(tasks, len(claims) // CLAIMS_FOR_A_PROCESS, progress)
        results = [found[order.index(k)] for k in range(len(claims))]
    return list(zip(claims, results, strict=True))


def _check_one(address: tuple[str, str], settings: Settings) -> Result:
    return settings.check(claim_at(address))


def _nearest_order(claim: Claim, up_to: int) -> int:
    """One order is given for claims whose limits differ."""
    over, identity = claim._options.get("over", "semicoherent"), claim._options.get("identity")
    define = claim._options.get("define")
    subjects = [subject_of(part, over, False, define=define) for part in claim.parts]
    largest = min(orders_for(subject, bool(identity))[1] for subject in subjects)
    return min(largest, max(up_to, *(len(subject.roles) for subject in subjects)))
