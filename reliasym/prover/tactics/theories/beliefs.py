"""The uncertain index, by its level sets: some path is nowhere below it, and some cut not above."""

from __future__ import annotations

from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory

MOST_INDICES = 8


class Beliefs(Theory):
    def refine(self, model: Model) -> None:
        search = self.search
        indices = [x for x in model.terms("belief") if not search.forms.definition(x)]
        for index in indices[:MOST_INDICES]:
            for name in ("strong_path", "weak_cut"):
                search.add_lemma(name, *index.args, about=index)
