"""Each rule of the proofs by sets and by max-min, held against truth tables."""

import operator
import random
from fractions import Fraction
from functools import partial
from itertools import product

import pytest
import random_set_claims as plain
import z3
from oracle import monotone_tables

import reliasym as rs
from reliasym.clock import Clock
from reliasym.language import vocabulary
from reliasym.language.parser import parse
from reliasym.language.printing import as_text
from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets import cases, lemmas, meanings, solving
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.proving import premises
from reliasym.prover.proof.sets.reading import TOTAL_WORDS, Reader
from reliasym.prover.proof.sets.search import Search
from reliasym.prover.proof.ways import Goal

I, J, K = (t.name(Kind.COMPONENT, role) for role in "ijk")  # noqa: E741
A, B = (t.name(Kind.SET, label) for label in "AB")
G = t.name(Kind.SYSTEM, "g")
X, D = t.name(Kind.NUMBER, "x"), t.name(Kind.WHOLE, "d")
SIXTHS = [Fraction(k, 6) for k in range(7)]


def clamped(point):
    return {k: min(1, max(0, x)) for k, x in point.items()}


PLAIN = {
    "not": operator.not_, "iff": operator.eq, "same": operator.eq, "==": operator.eq,
    "<=": operator.le, "plus": operator.add, "minus": operator.sub, "scaled": operator.mul,
    "len": len, "number": Fraction, "dual": plain.dual, "weighted": plain.is_complete,
    "in": lambda k, members: k in members,
    "listed": lambda *members: frozenset(members),
    "works": lambda f, members: members in f.paths,
    "series": lambda f, g: plain.joined("&", f, g),
    "parallel": lambda f, g: plain.joined("|", f, g),
    "choice": lambda condition, then, otherwise: then if condition else otherwise,
    "coordinate": lambda point, k: point[k],
    "index": lambda f, point: f.uncertain_reliability(clamped(point)),
    **plain.ALGEBRA,
}  # fmt: skip
WORDS = {
    "<=": operator.le, "==": operator.eq, "min": min, "max": max, "abs": abs,
    "q": lambda point, k: 1 - point[k],
    "monotone": lambda f: f.monotone,
    "minimal_path": lambda f, members: members in f.minimal_paths,
    "uncertain_importance": lambda f, point, k: f.uncertain_importance(clamped(point), k),
    **plain.PROPERTIES,
}  # fmt: skip


class World:
    """Gives terms their values by the oracle. It spells out no word as the prover does."""

    def __init__(self, n, over, values):
        self.n, self.over, self.values = n, over, dict(values)

    def domain(self, kind):
        n, reals = self.n, (-1, *plain.ENDS, 2)
        if kind is Kind.SYSTEM:
            tables = range(2**2**n) if self.over == "boolean" else monotone_tables(n)
            return [plain.structure(n, table) for table in tables]
        if kind is Kind.POINT:
            return [dict(enumerate(r, 1)) for r in product(reals[1:], repeat=n)]
        sets = plain.structure(n, 0).states
        return {"component": range(1, n + 1), "set": sets, "number": reals}.get(
            kind, range(-1, n + 2)
        )

    def instances(self, binder, bound):
        kind, guard, body = binder.parts
        for value in self.domain(kind):
            if self.value(guard, inner := (value, *bound)):
                if body.head == "each":
                    yield from self.instances(body, inner)
                else:
                    yield value, self.value(body, inner)

    def value(self, term, bound=()):
        parts = (self.value(x, bound) if isinstance(x, t.Term) else x for x in term.parts)
        match term.head:
            case "name":
                return self.values[term]
            case "bound":
                return bound[term.parts[0]]
            case "and" | "or":
                return all(parts) if term.head == "and" else any(parts)
            case "N":
                return frozenset(range(1, self.n + 1))
            case "all":
                return all(truth for _, truth in self.instances(term.parts[0], bound))
            case "min" | "max":
                values = (x for _, x in self.instances(term.parts[0], bound))
                return WORDS[term.head](values, default=7)  # any value will do
            case "those":
                return frozenset(k for k, _ in self.instances(term.parts[0], bound))
            case "moved":
                return next(parts) | dict(self.instances(term.parts[1], bound))
            case "word":
                label, first, *others = parts
                return WORDS.get(label, getattr(type(first), label, None))(first, *others)
            case "unknown":
                return unknown(*parts)
        return PLAIN[term.head](*parts)


def unknown(aspect, node, f, point, *components):
    """The few things in random claims that the prover does not read."""
    text, birnbaum = as_text(node), [f.birnbaum(point, k) for k in components if k in [*point]]
    if text in ("h", "birnbaum(#0)"):
        return birnbaum[0] if birnbaum else f.h(point)
    if text not in ("birnbaum(#0) / birnbaum(#0) >= 1", "birnbaum(#0) / birnbaum(#1) >= 1"):
        raise NotImplementedError
    ratio = plain.divide(birnbaum[0], birnbaum[-1])
    return ratio is not None and (aspect == "defined" or ratio >= 1)


def random_world(source, over="semicoherent", closed=True):
    """Its systems may be constant, and its components may coincide."""
    world = World(source.choice([1, 2, 3, 3, 3, 4][: 5 + (over != "boolean")]), over, {})
    for name in (I, J, K, A, B, G, X, D, t.PHI):
        world.values[name] = source.choice(world.domain(name.parts[0]))
    values = SIXTHS if closed else SIXTHS[1:-1]
    world.values[t.P] = {k: source.choice(values) for k in range(1, world.n + 1)}
    return world


def random_set(source, depth=2):
    if depth and source.random() < 0.6:
        combine = source.choice([t.union, t.common, t.less])
        return combine(random_set(source, depth - 1), random_set(source, depth - 1))
    few = t.listed(*source.sample([I, J, K], source.randrange(4)))
    level = t.those(lambda k: t.at_most(X, t.coordinate(t.P, k)))
    return source.choice([A, B, A, B, t.EVERYONE, few, few, level])


def random_system(source):
    return source.choice(
        [t.PHI, t.dual(t.PHI), t.make("series", t.PHI, G), t.make("parallel", G, t.PHI)]
    )


def random_point(source):
    k = t.placeholder(Kind.COMPONENT)
    value = source.choice([t.ONE, t.ZERO, X, t.word("q", t.P, k)])
    return t.moved(t.P, k, t.member(k, random_set(source)), value)


def random_extreme(source):
    k, s = t.placeholder(Kind.COMPONENT), t.placeholder(Kind.SET)
    members = source.choice([s, random_set(source)])
    values = t.each(k, t.member(k, members), t.coordinate(random_point(source), k))
    if members is s:
        values = t.each(s, t.works(random_system(source), s), values)
    return t.make(source.choice(["min", "max"]), values)


def on_states(rule):
    return lambda r: [rule(*(t.works(t.PHI, random_set(r)) for _ in range(2)))]


def some_components(source):
    return source.choices([I, J, K], k=source.randrange(4))


def random_instance(source):
    universal = meanings.unfolded(t.word("critical", random_system(source), I, J))
    return [lemmas.instance(universal, random_set(source))]


RULES = {
    "instance": random_instance,
    "monotony": on_states(lemmas.monotony),
    "extensionality, boolean": on_states(lemmas.extensionality),
    "relevance": on_states(partial(lemmas.relevance, monotone=True)),
    "relevance, boolean": on_states(partial(lemmas.relevance, monotone=False)),
    "least path": lambda r: [lemmas.least_path(random_system(r), random_set(r))],
    "counting": lambda r: [lemmas.counting(random_set(r), random_set(r), some_components(r))],
    "listing": lambda r: [lemmas.listing(random_set(r), some_components(r))],
    "disjointness": lambda r: [lemmas.disjointness(*(random_set(r) for _ in range(3)))],
    "length": lambda r: lemmas.about(t.length(random_set(r)), True),
    "level": lambda r: lemmas.about(t.make("index", random_system(r), random_point(r)), True),
    "extreme": lambda r: lemmas.about(random_extreme(r), True),
    "weights": lambda r: lemmas.about(meanings.PROPERTIES["weighted"](t.PHI), True),
}


@pytest.mark.parametrize("count", [40, pytest.param(600, marks=pytest.mark.slow)])
@pytest.mark.parametrize("rule", RULES)
def test_a_rule_holds_in_small_systems(rule, count):
    source, checked = random.Random(rule), 0
    for _ in range(count):
        world = random_world(source, "boolean" if "boolean" in rule else "semicoherent")
        for fact in RULES[rule](source):
            assert world.value(fact.formula), (fact, world.values)
            checked += 1
    assert checked >= count // 2


@pytest.mark.parametrize("closed", [False, True])
def test_reliabilities_are_in_range(closed):
    source = random.Random(0)
    (fact,) = lemmas.about(t.coordinate(t.P, I), closed)
    worlds = [random_world(source) for _ in range(60)]
    inside = [closed or 0 < world.value(t.coordinate(t.P, I)) < 1 for world in worlds]
    assert [world.value(fact.formula) for world in worlds] == inside
    assert not list(lemmas.about(t.coordinate(t.name(Kind.POINT, "r"), I), closed))


def test_a_whole_number_is_not_taken_at_a_fraction():
    universal = t.every(Kind.WHOLE, lambda d: t.at_most(d, D))
    assert lemmas.instance(universal, t.minus(t.length(A), t.plus(D, t.ONE))).rule == "instance"
    for value in (X, t.number(Fraction(1, 2)), t.plus(D, X), t.coordinate(t.P, I)):
        with pytest.raises(AssertionError):
            lemmas.instance(universal, value)


def random_word(source, over):
    f, s, u, point = (
        random_system(source),
        random_set(source),
        random_set(source),
        random_point(source),
    )
    words = [
        *(t.word(name, f) for name in ("monotone", "self_dual", "proper", "strong")),
        *(t.word(name, f, I) for name in ("relevant", "in_series", "in_parallel")),
        *(t.word(name, s, u) for name in ("<=", "==")),
        *(t.word(name, X, D) for name in ("min", "max")),
        *(t.word("abs", X), t.word("q", point, I), t.coordinate(point, I), t.member(I, s)),
    ]
    if over != "boolean":
        words += [t.word(name, f, I, J) for name in ("external", "internal", "critical")]
        words += [t.word("minimal_path", f, s), t.word("uncertain_importance", f, point, I)]
    return words


@pytest.mark.parametrize("over", ["semicoherent", "boolean"])
def test_each_word_unfolds_to_its_meaning(over):
    source = random.Random(over)
    for _ in range(120):
        world = random_world(source, over)
        for word in random_word(source, over):
            assert world.value(meanings.unfolded(word)) == world.value(word), (word, world.values)


@pytest.mark.parametrize("over", plain.FAMILIES)
def test_the_facts_of_a_family_pick_out_its_members(over):
    formula = t.both(*meanings.in_family(t.PHI, over))
    for n in (1, 2, 3, 4)[: 3 + (over != "boolean")]:
        systems = World(n, over, {}).domain(Kind.SYSTEM)
        members = [f for f in systems if World(n, over, {t.PHI: f}).value(formula)]
        assert members == plain.family(over, n)


@pytest.mark.parametrize("name", TOTAL_WORDS)
def test_a_word_that_is_taken_for_total_has_a_value_even_off_the_cube(name):
    for system, value in product(["phi", "(phi & dual)", "(phi | dual)"], [0, 1, 2]):
        text = f"{vocabulary.WORDS[name].usage} of {system} at ({value} for k)"
        for subject in (rs.series(2), rs.System.from_paths([{1}], 2)):
            found = rs.evaluate(text, subject, "1/2", roles={"i": 1, "j": 2})
            assert found in (True, False) or found.is_finite


def worlds_of(claim, roles, source):
    for n in range(max(1, len(roles)), 3 if "systems" in claim.phrase.text else 4):
        for place in plain.places(claim.over, claim.closed, n, source, most=2):
            values = {t.name(Kind.COMPONENT, role): place.names[role] for role in roles}
            yield place, World(n, claim.over, values | {t.PHI: place.f, t.P: place.p})


@pytest.mark.parametrize(
    ("seeds", "numbers"),
    [
        (range(80), False),
        pytest.param(range(80, 1200), False, marks=pytest.mark.slow),
        pytest.param(range(600), True, marks=pytest.mark.slow),
    ],
)
def test_a_claim_is_read_with_its_meaning_and_where_it_is_defined(seeds, numbers):
    outcomes = []
    for seed in seeds:
        claim = plain.random_claim(seed, numbers)
        statement = parse(claim.phrase.text)
        roles = {role: t.name(Kind.COMPONENT, role) for role in statement.roles}
        value, defined = Reader(claim.over, claim.closed, roles).statement(statement.formula)
        for place, world in worlds_of(claim, roles, random.Random(seed)):
            try:
                outcomes.append(world.value(value) if world.value(defined) else None)
            except NotImplementedError:
                break
            assert outcomes[-1] == claim.phrase.outcome(place), (claim, world.values)
    assert min(map(outcomes.count, (True, False, None))) >= 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "over"),
    [
        ("external(i, j) <-> all(i in S for S in minimal_cuts if j in S)", "semicoherent"),
        ("all(relevant(i) <-> relevant(i) of (phi & g) for g in systems)", "boolean"),
        ("in_series(i) -> all(len(S) + len(C) > n for S in paths for C in cuts)", "coherent"),
        ("uncertain_importance(i) <= max(min(p(k) for k in S) for S in minimal_cuts)", "weighted"),
    ],
)
def test_all_that_a_search_assumes_is_true_of_a_counterexample(text, over):
    goal, source = Goal(parse(text), over, False), random.Random(text)
    search, counterexamples = Search(premises(goal), over != "boolean", False), 0
    assert search.contradiction(Clock.within(60)) is None
    claim = plain.Claim(plain.Phrase(text, None), over, False)
    for _, world in (x for _ in range(6) for x in worlds_of(claim, goal.statement.roles, source)):
        if not all(world.value(fact.formula) for fact in premises(goal)):
            continue
        counterexamples += 1
        for fact in search.facts.values():
            if fact.rule == "witness":
                assert fact.value not in world.values
                for value in world.domain(fact.value.parts[0]):
                    world.values[fact.value] = value
                    if world.value(fact.formula):
                        break
            assert world.value(fact.formula), (fact, world.values)
    assert counterexamples


def random_number(source, depth=1):
    if depth and source.random() < 0.6:
        a, b = random_number(source, depth - 1), random_number(source, depth - 1)
        factor = Fraction(source.choice([-3, 1, 2]), source.choice([1, 2]))
        steps = [t.plus(a, b), t.minus(a, b), t.make("scaled", factor, a), t.word("max", a, b)]
        return source.choice(steps)
    constant = t.number(source.choice([-1, 0, 1, 2, Fraction(1, 2), Fraction(-1, 3)]))
    p = t.coordinate(t.P, source.choice([I, J]))
    return source.choice([X, D, D, t.length(A), p, p, constant, constant])


def random_formula(source, depth=1):
    if depth and source.random() < 0.4:
        join = source.choice([t.both, t.either, t.iff, t.implies])
        formula = join(random_formula(source, depth - 1), random_formula(source, depth - 1))
    else:
        one, other = source.sample([I, J, K], 2)
        numbers = random_number(source), random_number(source)
        on_sets = [t.same(one, other), t.member(one, random_set(source, 1)), t.works(t.PHI, A)]
        formula = source.choice(
            [*on_sets, t.at_most(*numbers), t.at_most(*numbers), t.equal(*numbers)]
        )
    return source.choice([formula, t.no(formula)])


def has_a_solution(formulas):
    solver = z3.SimpleSolver()
    solver.from_string(solving.smtlib(formulas, str))
    return solver.check() == z3.sat


@pytest.mark.slow
def test_what_is_true_of_some_system_is_no_contradiction():
    source = random.Random(0)
    for _ in range(150):
        world = random_world(source)
        drawn = [random_formula(source) for _ in range(12)]
        true = [formula if world.value(formula) else t.no(formula) for formula in drawn]
        assert has_a_solution(true), true
        assert not cases.contradict(true), true


@pytest.mark.slow
def test_the_check_by_cases_finds_nearly_all_the_contradictions_that_z3_does():
    source = random.Random(1)
    problems = [[random_formula(source) for _ in range(9)] for _ in range(200)]
    outcomes = [(cases.contradict(x), not has_a_solution(x)) for x in problems]
    assert (True, False) not in outcomes
    assert outcomes.count((True, True)) > 10 * max(5, outcomes.count((False, True)))
