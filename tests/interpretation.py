"""The true value of every unknown and flag of an expansion, in one real system, by brute force."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import sympy
from oracle import subsets

import reliasym as rs
from reliasym.algebra.formulas import Atom, Compound
from reliasym.language.printing import as_text
from reliasym.language.syntax import Call, Coordinate
from reliasym.prover.proof.expansion.others import PHI, TYPICAL
from reliasym.prover.proof.expansion.unknowns import COMMON, OTHER

NEAR_ONE = Fraction(999, 1000)


class Model:
    """Components 1, 2, ... are the named ones, and then come the others."""

    def __init__(self, others, source, count, monotone, closed):
        self.others, self.named = others, len(others.roles)
        self.n = self.named + count
        self.rest = list(range(self.named + 1, self.n + 1))
        self.tables = {name: random_table(source, self.n, monotone) for name in others.kinds}
        values = [Fraction(k, 6) for k in range(1 - closed, 6 + closed)]
        self.points = {x: {c: source.choice(values) for c in range(1, self.n + 1)} for x in "pr"}
        self.numbers = {"t": source.choice(values[closed:]), "d": Fraction(source.randint(0, 3))}
        self.sets = {"S_": frozenset(c for c in self.rest if source.random() < 0.5)}
        rows = range(others.basis.count)
        self._kinds = {tuple(t.integer(k) for t in others.kinds.values()): k for k in rows}

    def system(self, name=PHI):
        return rs.System.from_truth_table(self.tables[name], self.n)

    def kind(self, state):
        width, place = 2**self.named, sum(up << k for k, up in enumerate(state))
        return self._kinds[tuple(t >> width * place & 2**width - 1 for t in self.tables.values())]

    def states(self):
        return list(product((0, 1), repeat=len(self.rest)))

    def holds(self, sentence, at):
        if isinstance(sentence, bool):
            return sentence
        if isinstance(sentence, Atom):
            value = self.value(sentence.polynomial, at)
            return (value > 0) - (value < 0) in sentence.signs
        if isinstance(sentence, Compound):
            parts = [self.holds(part, at) for part in sentence.parts]
            truths = {"and": all(parts), "or": any(parts), "not": not parts[0]}
            return truths.get(sentence.connective, parts[0] != parts[-1])
        key = next(key for key, flag in self.others.unknowns.flags.items() if flag == sentence)
        if key[0] == "occurs":
            return any(key[1] >> self.kind(state) & 1 for state in self.states())
        if key[0] == "some":
            truth = self.others.somewhere[sentence]
            return any(self.holds(truth, at | {OTHER: c}) for c in self.rest)
        if key[0] == "statement":
            return self._is_true(key[1], key[2][1], at)
        return getattr(rs, key[0])(self.system()).weak(key[1] + 1, key[2] + 1)

    def _is_true(self, statement, about, at):
        system = self.system()
        if statement.name == "is_minimal":
            family, named = about
            up = {k + 1 for k in named} | at[statement.parts[0].name]
            members = up if family == "minimal_paths" else set(system.components) - up
            return members in map(set, getattr(system, family)())
        places = zip(statement.roles, about or (), strict=True)
        roles = {role: at[OTHER] if place < 0 else place + 1 for role, place in places}
        return rs.evaluate(as_text(statement), system, roles=roles)

    def value(self, polynomial, at):
        if isinstance(polynomial, int):
            return polynomial
        made, total = self.others.unknowns.made, Fraction(0)
        for monomial, c in polynomial.items():
            powers = (self._unknown(made[k].key, at) ** e for k, e in enumerate(monomial) if e)
            total += Fraction(int(c.numerator), int(c.denominator)) * math.prod(powers)
        return total

    def _unknown(self, key, at):
        def each(polynomial):
            return [self.value(polynomial, at | {OTHER: c}) for c in self.rest]

        match key:
            case "free", Call((role,)) | Coordinate((role,)) as label, *_:
                c = at[OTHER] if role == TYPICAL else self.others.roles.index(role) + 1
                return self.points[getattr(label, "point", "p")][c]
            case "free", label, *_:
                return at[COMMON] if label.name == "u" else self.numbers[label.name]
            case "member", name:
                return Fraction(at[OTHER] in (self.sets | at)[name])
            case "indicator", truth:
                return Fraction(self.holds(truth, at))
            case "product", factor:
                return math.prod(each(factor), start=Fraction(1))
            case "total", bound, monomial:
                if bound == OTHER:
                    return sum(each(monomial), Fraction(0))
                if bound == COMMON:
                    return sum(w * self.value(monomial, at | {COMMON: u}) for u, w in _quadrature())
                subsets = (
                    {c for c, x in zip(self.rest, s, strict=True) if x} for s in self.states()
                )
                return sum(self.value(monomial, at | {bound: members}) for members in subsets)
            case "weight", (vector, slopes, is_slope), mask:
                pairs = [
                    (-1, 1) if slope or (is_slope and c == at[OTHER]) else (1 - x, x)
                    for c, x, slope in zip(self.rest, each(vector), each(slopes), strict=True)
                ]
                chosen = (state for state in self.states() if mask >> self.kind(state) & 1)
                weights = (math.prod(w[up] for w, up in zip(pairs, s, strict=True)) for s in chosen)
                return sum(weights, Fraction(0))
            case "tally", name, system, place:
                works, components = self._as_function(*system)
                return _tally(name, works, components, at[OTHER] if place < 0 else place + 1)
            case "surviving", system, failed:
                works, components = self._as_function(*system)
                up = len(components) - min(max(int(self.value(failed, at)), 0), len(components))
                states = list(map(set, combinations(components, up)))
                return Fraction(sum(map(works, states)), len(states))
        name, *terms = key
        return (min if name == "min" else max)(self.value(term, at) for term in terms)

    def _as_function(self, masks, is_flipped, named):
        def works(up):
            kind = self.kind([(c in up) != is_flipped for c in self.rest])
            return masks[sum(1 << k for k in named if k + 1 in up)] >> kind & 1

        return works, [k + 1 for k in named] + self.rest


def _tally(name, works, components, member):
    total = Fraction(0)
    for up in map(set, subsets(components)):
        swinging = {c for c in up if works(up) and not works(up - {c})}
        if member in swinging and (swinging == up or name == "swing_shares"):
            total += Fraction(1, 1 if name == "path_count" else len(swinging))
    return total


def random_table(source, n, monotone):
    if not monotone:
        return source.getrandbits(2**n)
    paths = [
        source.getrandbits(n) | source.getrandbits(n) & source.getrandbits(n)
        for _ in range(source.randint(0, 4))
    ]
    return sum(1 << x for x in range(2**n) if any(x & path == path for path in paths))


@cache
def _quadrature():
    """Nodes and weights that integrate every polynomial of degree 6 exactly."""
    nodes = [sympy.Rational(k, 8) for k in range(1, 8)]
    powers = sympy.Matrix([[x**e for x in nodes] for e in range(7)])
    weights = powers.solve(sympy.Matrix([sympy.Rational(1, e + 1) for e in range(7)]))
    return [(Fraction(str(x)), Fraction(str(w))) for x, w in zip(nodes, weights, strict=True)]
