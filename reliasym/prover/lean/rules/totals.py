"""Sums, products and powers. A sum is split by linearity into sums of single monomials."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations, permutations

from reliasym.prover.lean import terms
from reliasym.prover.lean.arithmetic import Polynomials, Sparse, unknowns
from reliasym.prover.lean.declarations import read, sort_of
from reliasym.prover.lean.script import Fact, Line, applied, by, lemma
from reliasym.prover.lean.search import Rule, Search
from reliasym.prover.lean.terms import FALSE, INT, NAT, TRUE, K, Term, app, call, number

MOST_TOTALS_COMPARED = 4

_ONE = number(1)


class Totals(Rule):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._parts: set[Term] = set()  # the sums that others were split into
        self._wholes: list[Term] = []

    def meet(self, atom: Term) -> None:
        search = self.search
        if atom.head in ("sum", "prod") and atom not in self._parts:
            self._wholes.append(atom)
        if atom.head != "ifElse" and (fact := definition(atom)):
            search.define(fact)
            if atom.head == "sum":
                self._parts.update(x for x in unknowns(fact.formula.args[1]) if x.head == "sum")
        elif atom.head == "^" and sort_of(atom.args[1]) == NAT:
            base, exponent = atom.args
            search.add(lemma("power_signs", base, exponent))
            if base.head == "number" and base.label:
                inverse, unit = _inverse(base)
                if app("^", inverse, exponent) in search.atoms:
                    search.add(lemma("inverse_power", base, inverse, exponent).given(unit))
        elif atom.head == "cast" and atom.args[1] == K:
            self._count(atom.args[0])

    def extend(self, effort: int) -> None:
        if effort == 1:
            self._compare_with_mixtures()
        search, wholes = self.search, list(self._wholes)
        for total in wholes:
            if total.head == "prod":
                search.add(lemma("prod_bounds", *total.args), minor=True)
                search.add(lemma("prod_sign", *total.args), minor=True)
            elif effort:
                search.add(lemma("sum_sign", *total.args), minor=True)
                search.add(lemma("sum_sign_reversed", *total.args), minor=True)
                for i in search.named if total.args[0].head == "components" else ():
                    search.add(lemma("term_le_sum", i, total.args[1]), minor=True)
        if effort > 1 and len(wholes) <= MOST_TOTALS_COMPARED:
            for a, b in permutations(wholes, 2):
                if (a.head, a.args[0]) == (b.head, b.args[0]):
                    search.add(lemma(f"{a.head}_le", *a.args, b.args[1]), minor=True)

    def _compare_with_mixtures(self) -> None:
        """A sum over a mixture of two systems may be bounded by the mixture of their two sums."""
        sums = [total for total in self._wholes if total.head == "sum"]
        for mixed, up, down in permutations(sums, 3) if len(sums) == 3 else ():
            own = {*terms.variables(up), *terms.variables(down)}
            for t in (x for x in terms.variables(mixed) if x.args == (K,) and x not in own):
                listed, f = mixed.args
                if listed == up.args[0] == down.args[0] and terms.mentions(f, "^"):
                    text = "sum l (fun k : S => t * u k + (1 - t) * d k - f k)"
                    parts = {"u": up.args[1], "d": down.args[1], "S": f.args[0]}
                    gap = read(text, l=listed, f=f, t=t, **parts)
                    self.search.add(lemma("sum_sign", *gap.args), minor=True)
                    self._parts.add(gap)

    def _count(self, whole: Term) -> None:
        search = self.search
        search.add(lemma("cast_sign", K, whole))
        if whole.head == "len":
            search.add(lemma("len_at_most", K, *whole.args))
        if whole == search.size and search.setting.spare:
            some = search.named or (search.setting.spare,)
            apart = [search.apart(*pair) for pair in combinations(some, 2)]
            bound = app("≤", app("cast", number(len(some), NAT), K), app("cast", whole, K))
            proof = app("enough_components", app("list", *some), app("(by simp [*])"))
            formula = terms.implies(*(fact.formula for fact in apart), bound)
            if not apart:
                formula = terms.bind("∀", some[0], formula)
            lines = [
                Line("intro {}", some[:1]) if not apart else Line("intros"),
                Line("exact {}", (proof,)),
            ]
            arguments = [fact.proof for fact in apart] or some
            search.add(Fact(bound, applied(by(formula, lines), *arguments)))


def definition(atom: Term) -> Fact | None:
    """A number in simpler ones, by an equation that holds whatever its variables are."""
    match atom:
        case Term("sum", (listed, f)):
            return _split_sum(listed, f)
        case Term("prod", (listed, f)):
            return _plain_product(listed, f)
        case Term("ifElse", parts):
            return lemma("ifElse_by_truth", *parts)
        case Term("truth", (_, Term("¬" | "∧" | "true" | "false" as head, parts))):
            return lemma(f"truth_{ {'¬': 'not', '∧': 'and'}.get(head, head) }", K, *parts)
        case Term("joint", (system, p, Term("fun", (_, Term("false"))))):
            return lemma("joint_of_nobody", system, p)
        case Term("cast", (Term("+", parts), Term("K"))):
            return lemma("cast_plus", K, *parts)
        case Term("cast", (Term("number", _, value) as whole, Term("K"))):
            return Fact(app("=", atom, number(value)), app("cast_numeral", K, whole))
        case Term("cast", (Term("len") as whole, Term("K"))):
            return _with_size(atom, whole)
        case Term("/", (top, Term("^", (base, exponent)))):
            name = "over_whole_power" if sort_of(exponent) == INT else "over_power"
            inverse, unit = _inverse(base)
            return lemma(name, top, base, inverse, exponent).given(unit)
        case Term("^", (base, exponent)):
            return _whole_power(base, exponent) if sort_of(exponent) == INT else _power(atom)
    return None


class _Body:
    """The body of a sum or product, multiplied out."""

    def __init__(self, f: Term) -> None:
        self.x = terms.fresh(sort_of(f).args[0], "k")
        self.term = call(f, self.x)
        self._definitions: dict[Term, Fact] = {}
        self._define(self.term)
        self.polynomials = Polynomials(self._definitions)
        self.polynomial = self.polynomials.of(self.term)

    def by_monomial(self) -> dict[tuple[Term, ...], Sparse]:
        """The coefficient of each product of the atoms that depend on the variable."""
        atoms, found = self.polynomials.atoms, dict[tuple[Term, ...], Sparse]()
        for monomial, coefficient in self.polynomial.items():
            inner = [atoms[k] for k in monomial if self.x in terms.variables(atoms[k])]
            outer = tuple(k for k in monomial if atoms[k] not in inner)
            found.setdefault(tuple(sorted(inner, key=_shape)), {})[outer] = coefficient
        return found

    def function(self, body: Term) -> Term:
        return terms.bind("fun", self.x, body)

    def equals(self, other: Term) -> Term:
        """A proof that the body is `other` at every value of the variable."""
        return self.function(self.polynomials.identity(self.term, other).proof)

    def _define(self, term: Term) -> None:
        for atom in unknowns(term):
            if atom not in self._definitions and (fact := definition(atom)):
                self._definitions[atom] = fact
                self._define(fact.formula.args[1])


def _split_sum(listed: Term, f: Term) -> Fact | None:
    body, whole = _Body(f), app("sum", listed, f)
    pieces = body.by_monomial()
    if len(pieces) == 1 and _product(factors := next(iter(pieces))) == body.term:
        return _closed_form(listed, body, factors)
    spread, value = number(0), number(0)
    proof = app("sum_of_nothing", app("(K := K)"), listed)
    for factors, coefficient in pieces.items():
        c, monomial = body.polynomials.term(coefficient), _product(factors)
        spread = app("+", app("*", c, monomial), spread)
        value = app("+", app("*", c, app("sum", listed, body.function(monomial))), value)
        proof = app("sum_step", c, body.function(monomial), proof)
    return Fact(app("=", whole, value), app("sum_alike", proof, body.equals(spread)))


def _closed_form(listed: Term, body: _Body, factors: tuple[Term, ...]) -> Fact | None:
    """A sum of ones, or one whose condition leaves a single term."""
    if not factors and listed.head == "components":
        return lemma("count_components", K, *listed.args)
    for factor in factors:
        match factor:
            case Term("truth", (_, Term("=" | "SameSet" as relation, (x, only)))) if x == body.x:
                if x not in terms.variables(only) and listed.head != "between":
                    rest = _product(other for other in factors if other is not factor)
                    name = "sum_at_component" if relation == "=" else "sum_at_set"
                    total = lemma(name, only, body.function(rest))
                    whole = app("sum", listed, body.function(body.term))
                    proof = app("sum_alike", total.proof, body.equals(app("*", factor, rest)))
                    return Fact(app("=", whole, total.formula.args[1]), proof)
    return None


def _plain_product(listed: Term, f: Term) -> Fact | None:
    """A product of one factor throughout."""
    body = _Body(f)
    if listed.head != "components" or set(body.by_monomial()) - {()}:
        return None
    c = body.polynomials.term(body.polynomial)
    total = (
        lemma("prod_of_ones", listed) if c == _ONE else lemma("prod_of_constant", *listed.args, c)
    )
    proof = app("Eq.trans", app("prod_alike", listed, body.equals(c)), total.proof)
    return Fact(app("=", app("prod", listed, f), total.formula.args[1]), proof)


def _power(atom: Term) -> Fact | None:
    base, exponent = atom.args
    if exponent.head == "+":
        return lemma("power_plus", base, *exponent.args)
    return _with_size(atom, exponent) if exponent.head == "len" else None


def _whole_power(base: Term, exponent: Term) -> Fact | None:
    match exponent:
        case Term("cast", (natural, _)):
            return lemma("whole_power", base, natural)
        case Term("number", _, value) if value >= 0:
            fact = lemma("whole_power", base, number(value, NAT))
            return Fact(app("=", app("^", base, exponent), fact.formula.args[1]), fact.proof)
        case Term("+" | "-" as step, parts) if base.head == "number":
            inverse, unit = _inverse(base)
            name = "whole_power_plus" if step == "+" else "whole_power_minus"
            return lemma(name, base, inverse, *parts).given(unit)
    return None


def _inverse(c: Term) -> tuple[Term, Term]:
    """One over a numeral, and the proof that their product is 1."""
    inverse = number(1 / Fraction(c.label))
    return inverse, Polynomials({}).identity(app("*", c, inverse), _ONE).proof


def _with_size(atom: Term, size: Term) -> Fact | None:
    """The atom, with the number that the size of no component or of all is."""
    members = size.args[0]
    if members.head != "fun" or members.args[1] not in (TRUE, FALSE):
        return None
    name = "len_of_everybody" if members.args[1] == TRUE else "len_of_nobody"
    known = lemma(name, terms.size_of(members.args[0]))
    f = terms.function(NAT, lambda m: app(atom.head, *(m if x == size else x for x in atom.args)))
    return lemma("same_value", f, *known.formula.args).given(known.proof)


def _product(factors: Iterable[Term]) -> Term:
    return terms.joined("*", list(factors) or [_ONE])


def _shape(term: Term) -> tuple[object, ...]:
    """An order of terms in which the names of bound variables have no part."""
    is_bound = term.head in terms.BINDERS or "#" in str(term.label)
    return (term.head, "" if is_bound else str(term.label), *map(_shape, term.args))
