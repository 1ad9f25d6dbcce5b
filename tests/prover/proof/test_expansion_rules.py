"""Each rule of the expansion is held against real systems, and then broken on purpose."""

import random
from fractions import Fraction
from itertools import product

import pytest
import sympy
from helpers import break_on_purpose
from interpretation import NEAR_ONE, Model
from random_claims.judging import Disputed, judge_prover
from random_claims.searching import Claim as OracleClaim

import reliasym as rs
from reliasym.clock import Clock
from reliasym.language.parser import parse
from reliasym.language.printing import as_text
from reliasym.language.syntax import Kind
from reliasym.prover.proof import opening
from reliasym.prover.proof.expansion import induction, quantifiers, vertices
from reliasym.prover.proof.expansion.lemmas import Lemmas
from reliasym.prover.proof.expansion.levels import Levels
from reliasym.prover.proof.expansion.others import PHI, Others
from reliasym.prover.proof.expansion.problems import Claim, Scene
from reliasym.prover.proof.expansion.spots import Spot
from reliasym.prover.proof.expansion.tallies import Tallies
from reliasym.prover.proof.expansion.terms import Terms
from reliasym.prover.proof.expansion.totals import Totals
from reliasym.prover.proof.expansion.unknowns import COMMON
from reliasym.prover.proof.ways import Goal

COMPARISONS = {
    "sums": "sum(p(k) * q(k) * birnbaum(k)**2 for k) <= h * (1 - h)",
    "slopes": "sum(birnbaum(k) for k if k != i) >= n * h(i=1) - 1",
    "products": "prod(p(k) for k) * prod(q(k) for k) <= prod(p(k) * q(k) for k) + 2**(n - 1)",
    "points": "all(h(p(k) * r(k) for k) <= h(2 * r(k) for k) + h(1 for k) - h(0 for k) "
    "for r in points)",
    "dual": "birnbaum(i) of dual >= joint(N) of dual + sum(birnbaum(k) for k) of dual",
    "second": "all(h of (phi & g) >= h of (phi | g) * h(i=1) of g for g in systems)",
    "subsets": "sum((-1)**len(T) * joint(T) for T in subsets) "
    "<= sum(prod(p(k) for k in T) for T in cuts)",
    "set": "all(sum(1 for T in paths if T <= S and not works(T - {i})) <= len(S) for S in subsets)",
    "means": "sum(shapley_shubik(k) for k) >= shapley_shubik(i) of dual + birnbaum_structural(i)",
    "extremes": "sum(abs(p(k) - h) + min(p(k), q(k)) for k) <= sum(1 for k if p(k) > 1/2)",
    "least": "sum(min(p(k), q(k)) for k) <= sum(p(k) for k)",
    "relations": "critical(i, j) and not internal(i, j) and relevant(j) -> h(i=1) > h(j=0)",
    "typical": "sum(h(k=0, i=p(k)) for k) >= sum(joint(i, k) / (1 - h) for k)",
    "levels": "all(h_important(i, j) and cut_important(j, i) and birnbaum_dominant(i, j) and "
    "h_important(j, i) -> birnbaum(i) at (t for k) >= barlow_proschan(j) for t in (0, 1))",
    "counts": "all(h_important(i, j) -> sum(1 for T in paths if len(T) == d) >= 0 for d in 1..n)",
    "minimal": "sum(1 for k if external(k, i)) <= sum(len(T) for T in minimal_cuts)",
    "nonempty": "sum(joint(T) for T in subsets if T != {}) >= h(i=1)",
    "complements": "proper and strong and coherent and complete -> h(i=1) >= h(j=1/2)",
    "tallies": "holler(i) + deegan_packel(j) >= johnston(j) + johnston(i) of dual",
    "typical tallies": "sum(p(k) * johnston(k) for k) <= holler(i) of dual",
    "signature": "sum(signature(m) for m in 1..n) + signature(2) "
    ">= signature(n - 1) of dual + sum(signature(m) for m in 2..3)",
    "chains": "h_important(i, j) and h_important(j, k) and h_important(k, i) -> h >= 0",
}
ON_ANY_FUNCTION = ["sums", "slopes", "dual", "subsets", "set", "typical"]


def check_the_rules(name, over="semicoherent", closed=False, tries=12):
    """Every term has its true value, in the system and in its halves, and every lemma is true."""
    source = random.Random(name)
    claim = Claim.of(Goal(parse(COMPARISONS[name]), over, closed), Clock.within(600))
    statement = claim.statement
    ranks = "important" in COMPARISONS[name]
    roles = statement.roles + ("k",) * (
        not ranks and name != "minimal" and len(statement.roles) < 2
    )
    sets = dict.fromkeys(claim.names(Kind.SET), frozenset({0, len(roles) - 1}))
    scene = Scene(claim, roles, claim.kinds(len(roles)), sets, 96)
    meanings = {None: scene.meaning()}
    if roles != statement.roles:
        meanings |= {x: scene.meaning(dict.fromkeys(scene.others.kinds, x)) for x in (0, 1)}
    levels = Levels(meanings[None].spot, scene.stock, counts_by_size=name == "counts")
    meanings[None].spot.ranking = levels.ranks
    truths = [meaning.status(statement.formula).holds for meaning in meanings.values()]
    lemmas = list(levels.lemmas())
    pivot = scene.reliabilities[-1] if len(meanings) > 1 else None
    given = [sentence for _, sentence in lemmas]
    lemmas += Lemmas(scene.others, given, over != "boolean", pivot, claim.clock).about(truths)
    for attempt in range(tries):
        model = Model(scene.others, source, attempt % 4, over != "boolean", closed)
        if (ranks or name == "minimal") and not model.system().relevant:
            continue
        if ranks:
            _choose_for_the_levels(model)
        at = {COMMON: Fraction(1, 3), "T": set(model.rest[:1]), "T'": set(model.rest[1:])}
        for reason, sentence in lemmas:
            assert model.holds(sentence, at), (reason, model.tables)
        for (held, meaning), side in product(meanings.items(), statement.conclusion.parts):
            expected = _plain_value(model, claim, sets, held, side)
            for guard, numerator, denominator in meaning.value(side).cases[:1] * (
                expected is not None
            ):
                if model.holds(guard, at):
                    assert model.value(numerator, at) / model.value(denominator, at) == expected


def _plain_value(model, claim, sets, held, term):
    kept = [c for c in range(1, model.n + 1) if held is None or c != model.named]
    if not kept:
        return None
    systems = {name: model.system(name) for name in model.tables}
    if held is not None:
        systems = {name: system.restrict({model.named: held}) for name, system in systems.items()}
    points = {name: {c: point[c] for c in kept} for name, point in model.points.items()}
    values = {**systems, **points, **model.numbers}
    values |= {x: ({k + 1 for k in sets[x]} | model.sets["S_"]) & set(kept) for x in sets}
    value = rs.evaluate(
        as_text(term),
        systems[PHI],
        points["p"],
        roles={role: k + 1 for k, role in enumerate(claim.statement.roles)},
        bound={clause.name: values[clause.name] for clause in claim.bound},
    )
    return Fraction(value.p, value.q) if isinstance(value, sympy.Rational) else None


def _choose_for_the_levels(model):
    """The values whose existence the lemmas on levels assert."""
    system, grid = model.system(), [Fraction(k, 40) for k in range(1, 40)]

    def lead(t):
        importance = rs.birnbaum(system, t)
        return importance[1] - importance[2]

    levels = rs.level_comparison(system, 1, 2)
    trailing = Fraction(levels.index(min(levels)))
    model.numbers |= {"t0": min(grid, key=lead), "t1": NEAR_ONE, "d0": trailing}


@pytest.mark.parametrize("name", ["slopes", "products", "second", "relations", "counts"])
def test_some_rules_hold_in_real_systems(name):
    check_the_rules(name, tries=8)


@pytest.mark.slow
@pytest.mark.parametrize("name", COMPARISONS)
def test_all_rules_hold_there_and_on_the_boundary_and_without_monotony(name):
    check_the_rules(name)
    check_the_rules(name, closed=True)
    if name in ON_ANY_FUNCTION:
        check_the_rules(name, over="boolean")


BROKEN_RULES = [
    ("nonempty", Totals, "_known_total", "-self.others.ring.one", "self.others.ring.one"),
    ("minimal", Totals, "_branches", "reached * others.indicator(flag)", "reached"),
    ("complements", Lemmas, "_of_complements", "reversed(masks)", "masks"),
    ("typical", Spot, "_probability", "(typical - vector)", "(typical + vector)"),
    ("sums", Lemmas, "_of_totals", "compare(sign * total,", "compare(-sign * total,"),
    ("sums", Lemmas, "_of_a_weighing", 'compare(weight, ">=", 0)', 'compare(weight, ">", 0)'),
    ("slopes", Lemmas, "_of_slopes", "implies(varies, ", "implies(True, "),
    ("slopes", Terms, "_size", "len(members.named) + ", ""),
    ("products", Lemmas, "_of_products", 'products[low], "<="', 'products[low], ">="'),
    ("products", Lemmas, "_of_products", "products[a] * products[b]", "products[a]"),
    ("products", Terms, "_raised", "power(named) * ", ""),
    ("points", Lemmas, "_of_a_weighing", 'self._always(1 - vector, ">=")', "True"),
    ("points", Lemmas, "_of_a_weighing", "implies(seen, ", "implies(True, "),
    ("dual", Spot, "_probability", "1 - x if self.is_flipped else x", "x"),
    ("dual", Spot, "mixed", "1 - 2 * slopes", "self.ring.one"),
    ("dual", Terms, "_of", "is_flipped=is_flipped", "is_flipped=False"),
    ("subsets", Totals, "_branches", "Subset(everything - named, 1 - up)", "Subset(named, up)"),
    ("set", Others, "reduced", "self.basis.full) & details[1]", "0) | details[1]"),
    ("means", Others, "_by_parts", "power * self.added", "2 * self.added"),
    ("least", Others, "extreme", '"<=" if name == "min" else ">="', '">="'),
    ("extremes", Others, "indicator", "1 - self.indicator(~truth)", "self.indicator(~truth)"),
    ("relations", Lemmas, "_of_a_weighing", "if cell & piece", "if cell & ~piece"),
    ("relations", Lemmas, "_of_a_weighing", "implies(occurs, positive)", "positive"),
    ("relations", Lemmas, "_of_what_occurs", "any_of(parts)", "parts[0]"),
    (
        "levels",
        Levels,
        "_of_the_kinds",
        "implies(ahead, never_trails)",
        "implies(ahead, never_leads)",
    ),
    ("levels", Levels, "_of_the_kinds", "either(last, opposite)", "both(last, opposite)"),
    ("levels", Levels, "_of_common_reliabilities", "negation(never_leads), ", ""),
    ("levels", Levels, "_of_common_reliabilities", "either(dominant, trails)", "trails"),
    (
        "levels",
        Levels,
        "_of_common_reliabilities",
        'behind, compare(lead, "<"',
        'behind, compare(lead, ">"',
    ),
    ("counts", Levels, "_of_counts", "implies(never_trails, leads)", "leads"),
    ("counts", Levels, "_of_counts", "either(never_trails, trails)", "trails"),
    ("tallies", Tallies, "_tally", "implies(varies, ", "implies(True, "),
    ("tallies", Tallies, "_tally", 'compare(tally, ">=", 0)', 'compare(tally, ">", 0)'),
    ("tallies", Tallies, "_tally", 'self.place.word("relevant", place)', "True"),
    ("typical tallies", Tallies, "_tally", "spot.is_flipped", "False"),
    ("tallies", Tallies, "_compare_tallies", '"external", i, j', '"external", j, i'),
    ("tallies", Tallies, "_compare_tallies", "alike = both(", "alike = (lambda a, b: a)("),
    ("signature", Tallies, "signatures", "(low - 1, n)", "(low, n)"),
    ("signature", Tallies, "_surviving", "n - failed", "failed"),
    ("signature", Tallies, "_surviving", "masks[-state]", "masks[state - 1]"),
    ("signature", Tallies, "_surviving", "compare(share, reverse,", "compare(share, order,"),
    ("chains", Levels, "lemmas", "implies(through, ", "implies(True, "),
]


@pytest.mark.slow
@pytest.mark.parametrize(("claim", "owner", "name", "right", "wrong"), BROKEN_RULES)
def test_a_broken_rule_is_noticed(monkeypatch, claim, owner, name, right, wrong):
    break_on_purpose(monkeypatch, owner, name, right, wrong)
    with pytest.raises(AssertionError):
        check_the_rules(claim, tries=60)


# The rules that join the steps of a proof, each with a false claim that needs it.
BROKEN_STEPS = [
    (
        "all(i not in S for S in paths) or all(works(S) for S in subsets) and h > 2",
        vertices,
        "in_some_state",
        "others.occurs(surely)",
        "False",
    ),
    ("in_parallel(i) -> joint(N - {i}) at (i=1) == 1", Others, "weigh", "one - slopes", "one"),
    (
        "in_series(i) and in_parallel(i) -> sum(shapley_shubik(k) for k) <= 1/2",
        Others,
        "_total",
        "Fraction(1, degree + 1)",
        "Fraction(1, degree + 2)",
    ),
    ("sum(1 for k) >= 2", induction._Induction, "base", "range(len(kinds[PHI]))", "()"),
    (
        "prod(p(k) for k) < h",
        induction._Induction,
        "_attempt",
        "if all(halves[half] is None for half in held.items()):",
        "if True:",
    ),
    (
        "sum(1 for k if k != i) <= 0",
        induction._Induction,
        "_attempt",
        "scene.meaning(held)",
        "scene.meaning()",
    ),
    (
        "h(1 for k) >= 1 and h >= prod(p(k) for k) * 2**n / 2",
        opening,
        "_split",
        "for part in parts:",
        "for part in parts[:1]:",
    ),
    (
        "all(p(k) == p(i) for k)",
        opening,
        "_split",
        "yield from _split(inside, given, (*roles, name))",
        "pass",
    ),
    (
        "any(p(k) >= p(i) for k) -> all(k != i for k)",
        opening,
        "_split",
        "for role in roles:",
        "for role in ():",
    ),
    ("max(p(k) for k) <= p(i)", opening, "_pushed", "(side.body, other)", "(other, other)"),
    ("all(t > 0 for t in [0, 1])", opening, "_range_of", '"<=" if closed else "<"', '"<"'),
    (
        "in_series(i) and h(i=1) < 1 -> any(h(i=1) at (r(k) for k) >= 1 for r in points)",
        vertices,
        "_moved",
        "signs if point.closed else signs | {0}",
        "signs",
    ),
    (
        "any(birnbaum(i) at (r(k) for k) > 1/2 for r in closed_points)",
        vertices,
        "at_the_vertices",
        "either(negation(others.occurs(1 << kind)), there)",
        "there",
    ),
    (
        "any(t >= 1 for t in (0, 1/2])",
        quantifiers,
        "_lazily",
        "negation(found[place])",
        "found[place]",
    ),
]


@pytest.mark.parametrize("claim", [row[0] for row in BROKEN_STEPS])
def test_false_claims_beside_the_rules_are_not_proved(claim):
    assert OracleClaim(claim, "semicoherent", False).counterexample(range(1, 4))
    assert judge_prover(OracleClaim(claim, "semicoherent", False), 30) is None


@pytest.mark.slow
@pytest.mark.parametrize(("claim", "owner", "name", "right", "wrong"), BROKEN_STEPS)
def test_a_broken_step_proves_a_false_claim(monkeypatch, claim, owner, name, right, wrong):
    break_on_purpose(monkeypatch, owner, name, right, wrong)
    for imported in ("at_the_vertices", "in_some_state"):
        monkeypatch.setattr(quantifiers, imported, getattr(vertices, imported))
    with pytest.raises((AssertionError, Disputed), match="proved by"):
        judge_prover(OracleClaim(claim, "semicoherent", False), 30)


@pytest.mark.parametrize("order", ["h_important", "birnbaum_dominant"])
def test_an_order_that_is_taken_over_by_the_dual_is_the_same_there(order):
    claim = OracleClaim(f"{order}(i, j) <-> {order}(i, j) of dual")
    assert judge_prover(claim, 30, 1500) == "levels"


def test_butlers_order_is_not_taken_over(monkeypatch):
    claim = OracleClaim("cut_important(i, j) -> cut_important(i, j) of dual")
    assert judge_prover(claim, 30) is None
    break_on_purpose(monkeypatch, Spot, "ranks_in_the_dual", '"birnbaum_dominant"', "order")
    with pytest.raises(AssertionError, match="proved by"):
        judge_prover(claim, 30)
