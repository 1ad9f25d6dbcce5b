"""What each word means, in terms of which sets work. These are definitions, and no theorems."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from reliasym.language.syntax import Kind
from reliasym.prover.proof.sets import terms as t
from reliasym.prover.proof.sets.terms import Term, both, either, every, member, no, word, works

COMPONENT, SET = Kind.COMPONENT, Kind.SET


def _without(members: Term, component: Term) -> Term:
    return t.less(members, t.listed(component))


def _with(members: Term, component: Term) -> Term:
    return t.union(members, t.listed(component))


def _external(f: Term, i: Term, j: Term) -> Term:
    return every(
        SET, lambda s: works(f, _without(s, j)), lambda s: both(works(f, s), no(member(i, s)))
    )


def _internal(f: Term, i: Term, j: Term) -> Term:
    return every(
        SET,
        lambda s: works(f, _without(s, j)),
        lambda s: both(works(f, s), member(i, s), no(t.same(i, j))),
    )


def _critical(f: Term, i: Term, j: Term) -> Term:
    return every(
        SET,
        lambda s: works(f, _with(_without(s, j), i)),
        lambda s: both(works(f, s), member(j, s), no(member(i, s))),
    )


def _relevant(f: Term, i: Term) -> Term:
    return no(every(SET, lambda s: t.iff(works(f, s), works(f, _without(s, i)))))


def _monotone(f: Term) -> Term:
    def grows(s: Term) -> Term:
        return every(SET, lambda u: works(f, u), lambda u: word("<=", s, u))

    return every(SET, grows, lambda s: works(f, s))


def _minimal_path(f: Term, s: Term) -> Term:
    needed = every(COMPONENT, lambda k: no(works(f, _without(s, k))), lambda k: member(k, s))
    return both(works(f, s), needed)


def _uncertain_importance(f: Term, point: Term, i: Term) -> Term:
    k = t.placeholder(COMPONENT)
    up, down = (t.make("index", f, t.moved(point, k, t.same(k, i), x)) for x in (t.ONE, t.ZERO))
    return t.minus(up, down)


RELATIONS: dict[str, Callable[..., Term]] = {
    "external": _external,
    "internal": _internal,
    "critical": _critical,
    "relevant": _relevant,
    "in_series": lambda f, i: every(SET, lambda s: member(i, s), lambda s: works(f, s)),
    "in_parallel": lambda f, i: every(SET, lambda s: works(f, s), lambda s: member(i, s)),
    "self_dual": lambda f: every(SET, lambda s: t.iff(works(f, s), no(works(f, t.rest(s))))),
    "proper": lambda f: every(SET, lambda s: no(works(f, t.rest(s))), lambda s: works(f, s)),
    "strong": lambda f: every(SET, lambda s: works(f, t.rest(s)), lambda s: no(works(f, s))),
}
_WORDS: dict[str, Callable[..., Term]] = {
    **RELATIONS,
    "monotone": _monotone,
    "minimal_path": _minimal_path,
    "<=": lambda s, u: every(COMPONENT, lambda k: member(k, u), lambda k: member(k, s)),
    "==": lambda s, u: every(COMPONENT, lambda k: t.iff(member(k, s), member(k, u))),
    "uncertain_importance": _uncertain_importance,
    "q": lambda point, k: t.minus(t.ONE, t.coordinate(point, k)),
    "min": lambda a, b: t.choice(t.at_most(a, b), a, b),
    "max": lambda a, b: t.choice(t.at_most(a, b), b, a),
    "abs": lambda a: t.choice(t.at_most(t.ZERO, a), a, t.minus(t.ZERO, a)),
}


def _all_relevant(f: Term) -> Term:
    return every(COMPONENT, lambda k: word("relevant", f, k))


def all_ranked(f: Term) -> Term:
    def ranked(i: Term) -> Term:
        return every(
            COMPONENT, lambda j: either(word("critical", f, i, j), word("critical", f, j, i))
        )

    return every(COMPONENT, ranked)


def _weighted(f: Term) -> Term:
    """It is left unexplained. A system is weighted exactly if its dual is."""
    return t.make("weighted", f.parts[0] if f.head == "dual" else f)


# What each asks of a system that is monotone.
PROPERTIES = {"coherent": _all_relevant, "complete": all_ranked, "weighted": _weighted}


def in_family(f: Term, over: str) -> list[Term]:
    """What makes a system a member of a family, if it is monotone wherever that is needed."""
    if over == "boolean":
        return [t.some(SET, lambda s: works(f, s)), t.some(SET, lambda s: no(works(f, s)))]
    own = [PROPERTIES[over](f)] if over in PROPERTIES else []
    return [works(f, t.EVERYONE), no(works(f, t.NOBODY)), *own]


def between(low: Term, x: Term, high: Term, closed: tuple[bool, bool] = (True, True)) -> Term:
    left, right = (t.at_most if end else t.below for end in closed)
    return both(left(low, x), right(x, high))


def in_cube(point: Term, closed: bool) -> Term:
    return every(COMPONENT, lambda k: between(t.ZERO, t.coordinate(point, k), t.ONE, (closed,) * 2))


@lru_cache(maxsize=2**14)
def unfolded(term: Term) -> Term:
    """The term with its outermost definition spelt out, or else the term itself."""
    match term.head, term.parts:
        case "word", (label, *parts):
            return _WORDS[label](*parts)
        case "coordinate", (Term("moved", (point, change)), k):
            return t.choice(*t.opened(change, k), t.coordinate(point, k))
        case "in", (k, members) if members.head != "name":
            return _membership(k, members)
    return term


def _membership(k: Term, members: Term) -> Term:
    match members.head, members.parts:
        case "listed", components:
            return either(*(t.same(k, component) for component in components))
        case "|", (left, right):
            return either(member(k, left), member(k, right))
        case "&", (left, right):
            return both(member(k, left), member(k, right))
        case "-", (left, right):
            return both(member(k, left), no(member(k, right)))
    assert members.head == "those"
    return t.opened(members.parts[0], k)[0]
