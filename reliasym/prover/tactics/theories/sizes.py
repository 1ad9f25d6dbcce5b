"""Sums by size, and double sums: a comparison is said again in a form in which those are alike."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import Polynomial, is_comparison, plus
from reliasym.prover.logic.signatures import Signature, read, sort_of
from reliasym.prover.logic.steps import Step
from reliasym.prover.logic.terms import K, Term, app
from reliasym.prover.tactics.arithmetic import (
    degree,
    is_strict,
    term_of,
    unknowns_in,
    without_squares,
)
from reliasym.prover.tactics.derived import lemma
from reliasym.prover.tactics.forms.normaliser import Normaliser
from reliasym.prover.tactics.forms.sizes import BY_SETS, BY_SIZE, COUNTS
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Search, Theory
from reliasym.prover.tactics.theories.products import atom_of, monic
from reliasym.prover.tactics.theories.summands import Summands
from reliasym.prover.tactics.theories.wholes import as_whole

MOST_SHARES_COMPARED = 8
OLDEST_RESTATED = 2

_OF_SIZES = ("survival", "binomial", "between")
_MINIMAL = {"MinimalPath": "shares_of_minimal_paths", "MinimalCut": "shares_of_minimal_cuts"}
_WEIGHTS = ("^", "binomial")
_INDICES = ("holler", "deegan_packel", "h_bar_important")
_OF_SETS = ("states", *COUNTS)


class Shares(Theory):
    """The share of the sets of a size that work, and the number of all sets of that size."""

    def meet_number(self, number: Term) -> None:
        if number.head in ("survival", "binomial") and not self.search.forms.definition(number):
            name = "survival_beyond" if number.head == "survival" else "binomial_range"
            self.search.add_lemma(name, *number.args, about=number)

    def refine(self, model: Model) -> None:
        search = self.search
        for a, b in self._pairs("survival", model):
            (_, system, d), (_, other, e) = a.args, b.args
            if system is other:
                search.add_lemma("survival_falls", K, system, d, e, about=a)
            elif d is e and sort_of(system) is sort_of(other):
                search.add(lemma("survival_rises", K, system, other, d), a, minor=True)
                if search.goal.depth and _compares_signatures(search.goal.formula):
                    search.add(lemma("survival_by_signature", K, system, other, d), a, 0)
            if system is other and not search.numbers.of(_sizes_left(system, d, e)):
                for pair in permutations((system, read("dual f", f=system))):
                    search.add(lemma("survival_rises", K, *pair, d), a, minor=True)
        for a, b in self._pairs("binomial", model) if search.effort else ():
            gap = search.numbers.of(app("cast", app("-", b.args[2], a.args[2]), K))
            if a.args[1] is b.args[1] and gap == {(): 1}:
                search.add_lemma("binomial_step", *a.args, about=a)

    def _pairs(self, word: str, model: Model) -> Iterator[tuple[Term, ...]]:
        found = [x for x in model.terms(word) if not self.search.forms.definition(x)]
        return permutations(found[:MOST_SHARES_COMPARED], 2)


class Weights(Theory):
    """A power or a binomial coefficient that divides a comparison has its sign apart.

    In a term of a sum over minimal sets, so has any factor.
    """

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        is_a_term = search.goal.depth and terms.mentions(search.goal.conclusion, *_MINIMAL)
        self._heads = (*_WEIGHTS, "inv", "sum", "truth") if is_a_term else _WEIGHTS

    def meet(self, atom: Term, holds: bool) -> None:
        numbers = self.search.numbers
        if not is_comparison(atom) or numbers.shape(atom).heads.isdisjoint(self._heads):
            return
        gap = numbers.of(atom)
        shared = [x for x in next(iter(gap)) if x.head in self._heads]
        for weight in shared if self.search.is_new("weights", monic(gap)) else ():
            if degree(gap) > 1 and all(weight in m for m in gap):
                whole = term_of(gap)
                gap = {m[: m.index(weight)] + m[m.index(weight) + 1 :]: gap[m] for m in gap}
                same = numbers.identity(app("*", weight, rest := term_of(gap)), whole)
                self.search.add(lemma("product_signs", weight, rest, whole, given=(same,)), atom)


class Rearrangements(Theory):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._restated: dict[Term, bool] = {}  # whether each is worth a search of its own
        self._bounds: set[Term] = set()
        self._is_about_sets = says(search.goal.formula, *_OF_SETS, *_INDICES)
        self._is_about_sizes = says(search.goal.formula, "signature", *_OF_SIZES)

    def meet(self, atom: Term, holds: bool) -> None:
        if self._is_about_sizes and is_comparison(atom) and self._speaks_of(atom, *_OF_SIZES, "h"):
            self._restate(atom, by_size=True)
        elif self._is_about_sizes and is_comparison(atom) and holds == (atom.head == "<"):
            low, high = map(as_whole, atom.args if holds else atom.args[::-1])
            if low and high and atom.head != "=":
                self.search.add_lemma("whole_gap", K, high, low, about=atom)

    def refine(self, model: Model) -> None:
        search, before = self.search, self.search.additions
        for atom in filter(is_comparison, model.literals) if self._is_about_sets else ():
            if self._speaks_of(atom, *_OF_SETS) and (search.effort or self._is_due(atom)):
                self._restate(atom, by_size=False)
        for literal in model.comparisons():
            if self._restated.get(atom_of(literal)) and search.additions == before:
                self._refute(literal)

    def _is_due(self, atom: Term) -> bool:
        """Pivoting, which would come first, does little for minimal sets."""
        return not self.search.goal.pivots and self._speaks_of(atom, *_MINIMAL)

    def _speaks_of(self, atom: Term, *words: str) -> bool:
        unknowns = self.search.numbers.shape(atom).unknowns
        return any(terms.mentions(x, *words) for x in unknowns)

    def _restate(self, atom: Term, by_size: bool) -> None:
        search = self.search
        if atom in self._restated or not search.is_new("restated", atom, by_size):
            return
        if by_size or search.generation[atom] <= OLDEST_RESTATED:
            fact = restated(atom, _normaliser(search.forms.apart, by_size))
            new = fact.statement.args[1]
            if search.numbers.of(new) != search.numbers.of(atom):
                search.add(fact, atom)
            else:
                new = atom
            self._restated[new] = (
                atom not in self._bounds and search.generation[atom] <= OLDEST_RESTATED
            )

    def _refute(self, literal: Term) -> None:
        """Try for the opposite sign term by term. The bound for an antichain may be put in."""
        search, about = self.search, atom_of(literal)
        if literal.head == "=" and "as_number" in search.numbers.shape(literal).heads:
            return  # it only names the sum
        for sign in (-1, 1) if literal.head == "=" else (-1,):
            wanted = plus({}, search.numbers.gap(literal), sign)
            rest = {m: c for m, c in wanted.items() if all(x.head != "sum" for x in m)}
            for bound in _antichain_bounds(wanted) if rest else ():
                search.add(bound, about)
                shares = app("*", term_of(rest), bound.statement.args[1].args[0])
                if self._bound(plus(wanted, search.numbers.of(shares)), literal):
                    return
            if self._bound(wanted, literal):
                return

    def _bound(self, polynomial: Polynomial, literal: Term) -> bool:
        search, about = self.search, atom_of(literal)
        for listed in dict.fromkeys(x.args[0] for x in unknowns_in(polynomial) if x.head == "sum"):
            for fact in Summands(search, listed, polynomial).bounds(not is_strict(literal)):
                if search.is_new("bound", fact.statement, about):
                    search.add(fact, about, 3)
                    self._bounds.update(terms.atoms_of(fact.statement))
                    return True
        return False


def _compares_signatures(formula: Term) -> bool:
    comparisons = (x for x in terms.subterms(formula) if x.head == "Level")
    return any(all(side.head == "signature" for side in x.args) for x in comparisons)


def _sizes_left(system: Term, d: Term, e: Term) -> Term:
    """It is 0 if the sets of the one size are the complements of those of the other."""
    return read("(m : K) - (d : K) - (e : K)", m=sort_of(system).args[0].args[0].args[0], d=d, e=e)


def restated(comparison: Term, forms: Normaliser) -> Step:
    """That a comparison says the same as one of its polynomial, in some normal form, with 0."""
    gap = term_of(without_squares(forms.numbers.of(comparison)))
    a, b = comparison.args
    name = {"≤": "compared_le", "<": "compared_strictly", "=": "compared_equal"}[comparison.head]
    return lemma(name, a, b, gap, given=(forms.numbers.equation(app("-", b, a), gap),))


@lru_cache(maxsize=256)
def says(term: Term, *words: str) -> bool:
    """Whether a term has one of these words, perhaps within a word of the user's."""
    own = (x.label.body for x in terms.subterms(term) if isinstance(x.label, Signature))
    return terms.mentions(term, *words) or any(says(body, *words) for body in own)


@lru_cache(maxsize=4)
def _normaliser(apart: tuple[Step, ...], by_size: bool) -> Normaliser:
    return Normaliser((), apart, BY_SIZE if by_size else BY_SETS)


def _antichain_bounds(polynomial: Polynomial) -> Iterator[Step]:
    """For each family of minimal sets in a sum by size, that its shares add up to 1 at most."""
    totals = (
        x for x in unknowns_in(polynomial) if x.head == "sum" and terms.mentions(x, "survival")
    )
    families = (x for total in totals for x in terms.subterms(total) if x.head in _MINIMAL)
    for word, system in dict.fromkeys((x.head, x.args[0]) for x in families):
        if not system.reach:
            yield lemma(_MINIMAL[word], K, system)
