"""Booleans, equal components, the words that have a lemma ``WORD_spec``, and plain candidates."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from reliasym.prover.lean import terms
from reliasym.prover.lean.arithmetic import is_comparison
from reliasym.prover.lean.declarations import paragraphs, sort_of
from reliasym.prover.lean.script import Fact, lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import BOOL, FALSE, TRUE, K, Term, app, number

_BOOLEANS = {"&&": "and_holds", "||": "or_holds", "!": "not_holds"}
_REFLEXIVE = app("rfl")


def specify(search: Search, term: Term) -> None:
    if f"{term.head}_spec" in paragraphs():
        search.add(lemma(f"{term.head}_spec", *term.args), about=term)


def is_structure(term: Term) -> bool:
    sort = sort_of(term)
    return sort.head == "→" and sort.args[0].head == "→"


class Basics(Rule):
    def meet(self, atom: Term) -> None:
        search = self.search
        match atom:
            case Term("true" | "True"):
                search.add(Fact(atom, _REFLEXIVE if atom == TRUE else app("trivial")))
            case Term("false"):
                search.add(Fact(terms.negation(FALSE), app("Bool.false_ne_true")))
            case Term(head, parts) if head in _BOOLEANS:
                search.add(lemma(_BOOLEANS[head], *parts))
            case Term("indicator", (_, Term("true" | "false") as b)):
                search.define(Fact(app("=", atom, number(b == TRUE)), _REFLEXIVE))
            case Term("apply", (Term("put", parts), k)):
                search.add(lemma("put_holds" if sort_of(atom) == BOOL else "put_value", *parts, k))
            case Term("=", (a, b)) if not is_comparison(atom):
                search.add(Fact(atom, _REFLEXIVE) if a == b else lemma("equal_both_ways", a, b))
            case _:
                specify(search, atom)

    def extend(self, effort: int) -> None:
        """What is said of a witness is said of a component that it is equal to."""
        atoms, rank = list(self.search.atoms), {w: k for k, w in enumerate(self.search.witnesses)}
        for equation in atoms:
            if equation.head == "=" and sort_of(equation.args[0]).head == "Fin":
                w, i = equation.args
                if rank.get(w, -1) > rank.get(i, -1):
                    for atom in atoms:
                        if w in terms.variables(atom) and not is_comparison(atom):
                            name = "same_value" if sort_of(atom) == K else "same_truth"
                            self.search.add(lemma(name, terms.bind("fun", w, atom), w, i))

    def candidates(self, quantifier: Term) -> Iterable[Term]:
        search, sort = self.search, quantifier.args[0]
        own = (x for formula in search.given for x in terms.variables(formula))
        found = [x for x in dict.fromkeys([*own, *search.witnesses]) if x.args[0] == sort]
        if sort.head == "Fin" and _speaks_of_a_system(quantifier):
            # Each instance brings new states, so a component that served a bound on p is left out.
            return [x for x in found if _speaks_of_a_system(search.witnesses.get(x, quantifier))]
        if sort == K:
            ends = (term for term in terms.walk(quantifier) if term.head == "number")
            ends = (term for term in ends if term.args == (K,))
            reliabilities = (a for a in search.atoms if a.head == "apply" and sort_of(a) == K)
            named = (
                a for a in reliabilities if a.args[0].head == "var" and a.args[1] in search.named
            )
            return [*found, *named, *ends, number(Fraction(1, 2))]
        return () if sort == terms.state_sort(search.size) else found


def _speaks_of_a_system(quantifier: Term) -> bool:
    return any(map(is_structure, terms.variables(quantifier)))
