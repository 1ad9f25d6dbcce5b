"""The truth of a whole claim and of its parts, once its roles are given to components."""

from __future__ import annotations

from reliasym.algebra.logic import all_of, both, negation
from reliasym.language.semantics.base import Semantics
from reliasym.language.semantics.environment import Environment
from reliasym.language.semantics.evaluator import Evaluator
from reliasym.language.semantics.scope import Setting
from reliasym.language.semantics.values import Value
from reliasym.language.syntax import Node, Statement
from reliasym.language.vocabulary import needs_p


class ClaimStatus:
    """The claim fails where `applies` holds and `conclusion` does not.

    Where a hypothesis without p is false, the other parts may have any truth value.
    """

    def __init__(self, statement: Statement, meaning: Evaluator) -> None:
        self._meaning = meaning
        for hypothesis in statement.hypotheses:
            if not needs_p(hypothesis):
                meaning.narrow(meaning.status(hypothesis).true)
        self.defined = all_of(
            meaning.status(x).defined for x in (*statement.hypotheses, statement.conclusion)
        )
        self.hypotheses = [meaning.status(hypothesis).holds for hypothesis in statement.hypotheses]
        self.applies = both(self.defined, *self.hypotheses)
        self.conclusion = meaning.status(statement.conclusion).holds
        self.fails = both(self.applies, negation(self.conclusion))

    @classmethod
    def of(
        cls, statement: Statement, semantics: Semantics, places: tuple[int, ...], setting: Setting
    ) -> ClaimStatus:
        names = dict(zip(statement.roles, places, strict=True))
        return cls(statement, Evaluator(Environment(semantics), names, setting))

    def value(self, term: Node) -> Value:
        return self._meaning.value(term)
