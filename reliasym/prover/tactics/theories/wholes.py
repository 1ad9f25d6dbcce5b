"""Whole numbers: sizes, the gaps between them, and powers."""

from __future__ import annotations

from functools import reduce
from itertools import permutations

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import sort_of
from reliasym.prover.logic.terms import DOWN, INT, NAT, UP, K, Term, app, number
from reliasym.prover.tactics.arithmetic import is_strict
from reliasym.prover.tactics.models import Model
from reliasym.prover.tactics.search import Theory
from reliasym.prover.tactics.theories.products import atom_of

MOST_POWERS_COMPARED = 4


class Wholes(Theory):
    def meet_number(self, number: Term) -> None:
        search = self.search
        match number:
            case Term("cast", (Term("len", members), _)):
                search.add_lemma("len_bounds", K, *members, about=number)
                is_own = members[0].head == "var" and not search.generation[number]
                for i in search.named if is_own else ():
                    if sort_of(members[0]).args[0] is i.args[0]:
                        search.add_lemma("len_by_member", K, *members, i, about=number)
            case Term("cast", (size, _)) if size is search.goal.size:
                some = search.named or tuple(filter(None, [search.goal.spare]))
                nobody = terms.constant(terms.component_sort(size), DOWN)
                named = reduce(lambda rest, i: app("put", rest, i, UP), some, nobody)
                search.add_lemma("cast_sign", K, size, about=number)
                search.add_lemma("named_are_few", K, named, about=number)
            case Term("^", (base, exponent)) if not search.forms.definition(number):
                search.add_lemma("power_bounds", base, exponent, about=number)
            case Term("inv", (base,)) if not search.forms.definition(number):
                search.add_lemma("inverse_signs", base, about=number)

    def refine(self, model: Model) -> None:
        search = self.search
        for literal in filter(is_strict, model.comparisons()):
            atom = atom_of(literal)
            low, high = map(as_whole, atom.args if atom is literal else atom.args[::-1])
            if low and high and not (low.head == high.head == "number"):
                search.add_lemma("whole_gap", K, high, low, about=atom)
        size = app("cast", search.goal.size, K)
        is_general = any(x.args[0].head == "Fin" for x in model.atoms("∀", value=True))
        if search.effort and is_general and size in model.numbers and len(search.named) == 1:
            search.add_lemma("another_component", K, *search.named, about=size)
        powers = [x for x in model.terms("^") if not search.forms.definition(x)]
        for a, b in permutations(powers[:MOST_POWERS_COMPARED], 2) if search.effort else ():
            if a.args[1] is b.args[1]:
                search.add_lemma("power_rises", a.args[0], *b.args, about=a)


def as_whole(term: Term) -> Term | None:
    """The whole number that a term is by its form."""
    match term:
        case Term("number", _, int(value)):
            return number(value, INT)
        case Term("cast", (whole, _)):
            return app("cast", whole, INT) if sort_of(whole) is NAT else whole
        case Term("+" | "-" | "*" | "neg" as operator, parts):
            wholes = list(filter(None, map(as_whole, parts)))
            return app(operator, *wholes) if len(wholes) == len(parts) else None
    return None
