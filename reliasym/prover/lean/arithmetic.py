"""Numbers as polynomials in their atoms, and certificates as Lean proofs."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from typing import TypeAlias, TypeVar

from reliasym.algebra.certificates import Certificate, Product, find_certificate, oriented
from reliasym.algebra.formulas import Atom
from reliasym.algebra.logic import ANY_SIGN, SIGNS
from reliasym.algebra.rings import (
    MOST_PRODUCTS,
    Polynomial,
    TooLarge,
    constant_in,
    replaced,
    ring_of,
    variables_of,
)
from reliasym.prover.lean import terms
from reliasym.prover.lean.budget import Budget
from reliasym.prover.lean.declarations import sort_of
from reliasym.prover.lean.script import Fact, Line, applied, by
from reliasym.prover.lean.terms import COMPARISONS, NAT, K, Term, app, number

# A sympy ring has all its variables from the start, and is slow with hundreds of them.
Sparse: TypeAlias = dict[tuple[int, ...], Fraction]
Literal: TypeAlias = tuple[Term, bool]

_T = TypeVar("_T")

_ONE = app("one_pos", app("(K := K)"))
_GAP_SIGNS = {"≤": SIGNS[">="], "<": SIGNS[">"], "=": SIGNS["=="]}


def is_comparison(atom: Term) -> bool:
    return atom.head in COMPARISONS and sort_of(atom.args[0]) == K


def operands(term: Term) -> tuple[Term, ...] | None:
    """The numbers that a step of arithmetic or a comparison is made of; None for an atom."""
    match term:
        case Term("number"):
            return ()
        case Term("/" | "^", (left, Term("number", (sort,)))) if (sort == NAT) == (
            term.head == "^"
        ):
            return (left,)
    return term.args if term.head in ("+", "-", "*", "neg", *COMPARISONS) else None


def unknowns(term: Term) -> Iterator[Term]:
    parts = operands(term)
    if parts is None:
        yield term
    for part in parts or ():
        yield from unknowns(part)


class Polynomials:
    """Terms multiplied out, once each atom that has a definition is replaced by it."""

    def __init__(self, definitions: Mapping[Term, Fact]) -> None:
        self._definitions = definitions
        self._known: dict[Term, Sparse] = {}
        self.atoms: list[Term] = []

    def of(self, term: Term) -> Sparse:
        """For a comparison, it is the right side less the left."""
        if term not in self._known:
            self._known[term] = self._multiplied_out(term)
        return self._known[term]

    def term(self, polynomial: Mapping[tuple[int, ...], Fraction]) -> Term:
        """It is written in Horner's way, which is short."""
        if not any(polynomial):
            return number(polynomial.get((), 0))
        counts = Counter(k for monomial in sorted(polynomial) for k in dict.fromkeys(monomial))
        k = max(counts, key=counts.__getitem__)
        rest = {m: c for m, c in polynomial.items() if k not in m}
        inner = {m[: m.index(k)] + m[m.index(k) + 1 :]: c for m, c in polynomial.items() if k in m}
        is_taken_off = bool(rest) and max(inner.values()) < 0
        factor = self.term(_plus({}, inner, -1) if is_taken_off else inner)
        product = self.atoms[k] if factor == number(1) else app("*", factor, self.atoms[k])
        return app("-" if is_taken_off else "+", self.term(rest), product) if rest else product

    def factors(self, comparison: Term) -> tuple[Term, Term] | None:
        """Two terms whose product is the polynomial of a comparison, unless it has no factor.

        Factors that show before the definitions are put in are much the shorter.
        """
        plain = Polynomials({}).factors(comparison) if self._definitions else None
        if plain and all(any(self.of(factor)) for factor in plain):  # neither is a constant
            return plain
        if not any(self.of(comparison)):
            return None
        ring = _Ring([self.of(comparison)])
        whole = ring.element(self.of(comparison))
        first = _some_factor(whole.monic())
        if first is None:
            return None
        return self.term(ring.sparse(first)), self.term(ring.sparse(whole.exquo(first)))

    def sentences(self, literals: Collection[Literal]) -> list[Atom]:
        """The literals over one ring, for the algebra of the prover."""
        ring = _Ring(self.of(atom) for atom, _ in literals)
        return [
            Atom(
                ring.element(self.of(a)),
                _GAP_SIGNS[a.head] if holds else ANY_SIGN - _GAP_SIGNS[a.head],
            )
            for a, holds in literals
        ]

    def conflict(
        self, costs: Mapping[Literal, int], budget: Budget, thorough: bool, doubted: Container[Term]
    ) -> Fact | None:
        """That some of these literals cannot all hold, if a certificate shows it.

        If equations alone rule out one side of a `doubted` equation, the fact is that it follows.
        """
        ring, literals = (
            _Ring(self.of(atom) for atom, _ in costs),
            sorted(costs, key=lambda x: -costs[x]),
        )
        sources = dict(zip(self.sentences(literals), literals, strict=True))
        prices = {fact: costs[literal] for fact, literal in sources.items()}
        budget.spend(f"literal in a {'thorough ' * thorough}certificate", len(literals))
        certificate = find_certificate(list(sources), budget.clock, costs=prices, thorough=thorough)
        if certificate is None:
            return None
        used = {fact: sources[fact] for fact in certificate.facts}
        for equation, sign in _balances(certificate, used):
            if equation in doubted:
                return self._consequence(equation, sign, certificate, used, ring)
        names = _names(used)
        positive = self._positive_sum(certificate, used, names, ring)
        premises = [atom if holds else terms.negation(atom) for atom, holds in used.values()]
        polynomials = Polynomials({}) if _cancels_as_written(certificate, used) else self
        return polynomials._theorem(premises, app("False"), app("impossible", positive))

    def identity(self, left: Term, right: Term) -> Fact:
        """That two terms with one polynomial are equal."""
        assert self.of(left) == self.of(right)
        return self._theorem([], app("=", left, right), None)

    def _multiplied_out(self, term: Term) -> Sparse:
        if term in self._definitions:
            return self.of(self._definitions[term].formula.args[1])
        if operands(term) is None:
            self.atoms.append(term)
            return {(len(self.atoms) - 1,): Fraction(1)}
        match term:
            case Term("number", _, value):
                return {(): value} if value else {}
            case Term("neg", (a,)):
                return _plus({}, self.of(a), -1)
            case Term("/", (a, b)):
                return _plus({}, self.of(a), 1 / b.label)
            case Term("^", (a, b)):
                return reduce(_times, [self.of(a)] * int(b.label), {(): Fraction(1)})
            case Term("*", (a, b)):
                return _times(self.of(a), self.of(b))
            case Term("+" | "-", (a, b)):
                return _plus(self.of(a), self.of(b), 1 if term.head == "+" else -1)
        return _plus(self.of(term.args[1]), self.of(term.args[0]), -1)

    def _positive_sum(
        self,
        certificate: Certificate,
        used: Mapping[Atom, Literal],
        names: Mapping[Atom, Term],
        ring: _Ring,
    ) -> Term:
        """A proof that the certificate's sum is positive. Its coefficients are made whole."""
        scale = math.lcm(*(product.coefficient.denominator for product in certificate.products))
        strict: list[Term] = []
        weak: list[Term] = []
        for coefficient, facts, other in certificate.products:
            times = coefficient * scale
            if any(map(_is_equation, facts)):
                continue
            gaps = [(_gap(used[fact], names[fact]), 0 not in fact.signs) for fact in facts]
            proofs = [app("weaken", gap) if is_strict else gap for gap, is_strict in gaps]
            if other is not None:
                share, root = _root(other)
                times *= share
                proofs.append(app("square", self.term(ring.sparse(root))))
            elif times and not strict and all(is_strict for _, is_strict in gaps):
                strict.append(_product("strict_product", [gap for gap, _ in gaps], _ONE))
                times -= 1
            if times:
                proof = _product("product", proofs, app("weaken", _ONE))
                weak.append(_scaled(times, proof))
        for fact, share in _multipliers(certificate, ring).items():
            weak.append(app("gap_of_eq", names[fact], self.term(ring.sparse(share * scale))))
        return reduce(lambda left, right: app("add_on", left, right), weak, strict[0])

    def _consequence(
        self,
        equation: Term,
        factor: Fraction,
        certificate: Certificate,
        used: Mapping[Atom, Literal],
        ring: _Ring,
    ) -> Fact:
        """The certificate's sum is `factor` times this equation's gap, and multiples of others."""
        premises = {fact: atom for fact, (atom, _) in used.items() if _is_equation(fact)}
        names = _names(premises)
        zeros = [
            app("null_of_eq", names[fact], self.term(_plus({}, ring.sparse(share), 1 / factor)))
            for fact, share in _multipliers(certificate, ring).items()
        ]
        reason = app("balanced", terms.joined("null_sum", zeros)) if zeros else None
        return self._theorem(list(premises.values()), equation, reason)

    def _theorem(self, premises: Sequence[Term], goal: Term, reason: Term | None) -> Fact:
        """The `reason` leaves an identity, in plain variables so that `grobner` sees no more."""
        atoms: dict[Term, None] = {}

        def collect(term: Term) -> None:
            for atom in unknowns(term):
                if atom not in atoms:
                    if atom in self._definitions:
                        collect(self._definitions[atom].formula.args[1])
                    atoms[atom] = None

        formula = terms.implies(*premises, goal)
        for comparison, _ in terms.literals(formula):
            if comparison.args:
                collect(comparison)
        letters = {a: terms.variable(terms.numbered("a", k), K) for k, a in enumerate(atoms, 1)}
        equations = [self._definitions[a].mirrored() for a in atoms if a in self._definitions]
        general = terms.replaced(terms.implies(*(e.formula for e in equations), formula), letters)
        lines = [Line("intro e; subst e")] * len(equations)
        if premises:
            listed = " ".join(name.head for name in _names(premises).values())
            lines.append(Line(f"intro {listed}"))
        if reason:
            lines.append(Line("apply {}", (terms.replaced(reason, letters),)))
        if premises:
            lines.append(Line(f"clear {listed}"))
        values = {letter: atom for atom, letter in letters.items()}
        proof = by(general, [*lines, Line("grobner")], values)
        return Fact(formula, applied(proof, *(e.proof for e in equations)))


class _Ring:
    """A sympy ring on the atoms of a few polynomials."""

    def __init__(self, polynomials: Iterable[Sparse]) -> None:
        self._atoms = sorted({k for p in polynomials for monomial in p for k in monomial}) or [-1]
        self.ring = ring_of(tuple(f"x{place}" for place in range(len(self._atoms))))

    def element(self, polynomial: Sparse) -> Polynomial:
        return self.ring.from_dict(
            {
                tuple(map(monomial.count, self._atoms)): constant_in(self.ring, coefficient).LC
                for monomial, coefficient in polynomial.items()
            }
        )

    def sparse(self, element: Polynomial) -> Sparse:
        return {
            tuple(k for k, e in zip(self._atoms, powers, strict=True) for _ in range(e)): _exact(c)
            for powers, c in element.items()
        }


@lru_cache(maxsize=1024)
def _some_factor(polynomial: Polynomial) -> Polynomial | None:
    slopes = [polynomial.diff(x) for x in polynomial.ring.gens if polynomial.degree(x) == 1]
    if slopes:  # a factor without that variable divides its slope too, which is quick to see
        common = polynomial.gcd(min(slopes, key=len))
        return None if common.is_ground else common
    found = polynomial.factor_list()[1]
    is_prime = sum(power for _, power in found) < 2
    return None if is_prime else min((factor for factor, _ in found), key=len)


def _plus(a: Sparse, b: Sparse, factor: Fraction | int) -> Sparse:
    total = dict(a)
    for monomial, coefficient in b.items():
        total[monomial] = total.get(monomial, 0) + factor * coefficient
    return {monomial: c for monomial, c in total.items() if c}


def _times(a: Sparse, b: Sparse) -> Sparse:
    if len(a) * len(b) > MOST_PRODUCTS:
        raise TooLarge
    total: Sparse = {}
    for left, c in a.items():
        for right, d in b.items():
            monomial = tuple(sorted(left + right))
            total[monomial] = total.get(monomial, 0) + c * d
    return {monomial: c for monomial, c in total.items() if c}


def _exact(coefficient: Polynomial) -> Fraction:
    return Fraction(int(coefficient.numerator), int(coefficient.denominator))


def _is_equation(fact: Atom) -> bool:
    return fact.signs == SIGNS["=="]


def _names(premises: Iterable[_T]) -> dict[_T, Term]:
    return {x: app(terms.numbered("H", place)) for place, x in enumerate(premises, 1)}


def _multipliers(certificate: Certificate, ring: _Ring) -> dict[Atom, Polynomial]:
    """What each equation is multiplied by in a certificate's sum."""
    total, found = ring.ring.zero, dict.fromkeys(certificate.facts, ring.ring.zero)
    for coefficient, facts, other in certificate.products:
        extra = constant_in(ring.ring, coefficient) * (1 if other is None else other)
        total += math.prod(map(oriented, facts), start=extra)
        if zero := next(filter(_is_equation, facts), None):
            rest = list(facts)
            rest.remove(zero)
            found[zero] += math.prod(map(oriented, rest), start=extra)
    for fact, share in _shares(total, certificate.equations).items():
        found[fact] -= share
    return {fact: share for fact, share in found.items() if share}


def _balances(
    certificate: Certificate, used: Mapping[Atom, Literal]
) -> list[tuple[Term, Fraction]]:
    """If a certificate's sum has one term besides equations, c times the gap of ``a < b``, then
    ``a = b`` with c, and ``b = a`` with -c."""
    match [x for x in certificate.products if not any(map(_is_equation, x.facts))]:
        case [Product(c, (fact,), None)] if sum(not _is_equation(x) for x in used) == 1:
            atom, holds = used[fact]
            if holds:
                return [(app("=", *atom.args), c), (app("=", *atom.args[::-1]), -c)]
    return []


def _cancels_as_written(certificate: Certificate, used: Mapping[Atom, Literal]) -> bool:
    """Whether a certificate's sum is 0 even if no atom is replaced by its definition."""
    if any(atom.head == "=" for atom, _ in used.values()):
        return False
    plain, total = Polynomials({}), Sparse()
    for coefficient, facts, other in certificate.products:
        if other is not None:
            return False
        gaps = (
            _plus({}, plain.of(a), 1 if holds else -1) for a, holds in map(used.__getitem__, facts)
        )
        total = _plus(total, reduce(_times, gaps, {(): Fraction(1)}), coefficient)
    return not total


def _gap(literal: Literal, name: Term) -> Term:
    atom, holds = literal
    return app(f"gap_of_{'not_' * (not holds)}{'le' if atom.head == '≤' else 'lt'}", name)


def _product(rule: str, proofs: Sequence[Term], empty: Term) -> Term:
    return terms.joined(rule, proofs) if proofs else empty


def _scaled(factor: Fraction, proof: Term) -> Term:
    for rule, whole in (("multiple", factor.numerator), ("divided", factor.denominator)):
        proof = proof if whole == 1 else app(rule, number(whole, NAT), proof)
    return proof


def _root(square: Polynomial) -> tuple[Fraction, Polynomial]:
    """A number and a polynomial whose square, times that number, is the given one."""
    root = math.prod(
        (part ** (power // 2) for part, power in square.sqf_list()[1]), start=square.ring.one
    )
    return _exact(square.LC / (root**2).LC), root


def _shares(total: Polynomial, equations: Sequence[Atom]) -> dict[Atom, Polynomial]:
    """`total` as a sum of multiples of the equations, each of which is solved for a variable."""
    rows = [(fact.polynomial, {fact: total.ring.one}) for fact in equations]
    rows.append((total, {}))
    for place in range(len(equations)):
        pivot, origin = rows[place]
        gens = pivot.ring.gens
        k = next(k for k in reversed(variables_of(pivot)) if pivot.diff(gens[k]).is_ground)
        image = gens[k] - pivot.quo_ground(pivot.diff(gens[k]).LC)
        for later in range(place + 1, len(rows)):
            before, shares = rows[later]
            after = replaced(before, k, image)
            quotient = (before - after).exquo(pivot)
            for fact, share in origin.items():
                shares[fact] = shares.get(fact, 0) - quotient * share
            rows[later] = after, shares
    return {fact: -share for fact, share in rows[-1][1].items()}
