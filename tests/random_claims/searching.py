"""Look for a case that breaks a claim, by brute force and with the oracle alone."""

import math
import random
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import permutations, product

from random_claims.meaning import Scope, Setting, free_names, some_points
from random_claims.reading import TOKEN, read
from random_claims.words import MEASURES, labelled, unlabelled

_WITH_P = {"h", "p", "q", "joint", "uncertain_reliability", *MEASURES}


@dataclass(frozen=True)
class Claim:
    text: str
    over: str = "semicoherent"
    closed: bool = False

    @cached_property
    def tree(self):
        return read(self.text)

    @cached_property
    def definitions(self):
        """The text before the claim itself."""
        return self.text[: self.text.rfind(";") + 1]

    @cached_property
    def roles(self):
        return sorted(free_names(self.tree))

    @cached_property
    def words(self):
        return TOKEN.findall(self.text)

    @cached_property
    def parts(self):
        """The hypotheses, and then the conclusion."""
        parts = [self.tree]
        while parts[-1][:2] == ("binary", "->"):
            parts[-1:] = parts[-1][2:]
        return parts

    def scope(self, system, roles, point, **setting):
        return Scope(Setting(self.over, self.closed, **setting), system, system, point, roles, {})

    def is_false(self, scope):
        return scope.outcome(self.tree) is False

    def applies(self, scope):
        return all(map(scope.outcome, self.parts[:-1])) and scope.outcome(self.tree) is not None

    def counterexample(self, orders=range(1, 5), effort=3000):
        """The scope of a smallest case that breaks the claim. Check its `setting.guessed`."""
        return self.first(self.is_false, orders, effort)

    def first(self, test, orders, effort=3000):
        for n in orders:
            for case in self._cases(n, max(3, effort // max(1, self._cost(n)))):
                if test(scope := self.scope(*case)):
                    if scope.setting.guessed:
                        scope.setting = scope.setting.denser()
                    if test(scope):
                        return scope
        return None

    def _cases(self, n, most):
        has_p = not _WITH_P.isdisjoint(self.words)
        cases = _cases(self.over, n, len(self.roles), self.closed, has_p)[:most]
        return ((s, dict(zip(self.roles, chosen, strict=True)), p) for s, chosen, p in cases)

    def _cost(self, n):
        """Roughly, how many instances the binders have."""
        count = self.words.count
        sets = sum(map(count, ("subsets", "paths", "cuts", "system")))
        cost = (1 + count("for") * n) * (2**n // 2) ** min(sets, 2)
        cost *= 4 ** (count("points") + count("closed_points"))
        return cost * math.prod(len(labelled(self.over, n)) for _ in range(count("systems")))


@cache
def _cases(family, n, roles, closed, has_p):
    choices = permutations(range(1, n + 1), roles)
    points = some_points(n, closed)[: None if has_p else 1]
    cases = list(product(unlabelled(family, n), choices, points))
    random.Random(0).shuffle(cases)
    return cases
