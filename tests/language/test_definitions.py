"""Definitions: how they are given, what they mean, how they unfold, and what a mistake is told."""

import pickle
import random
import time
from fractions import Fraction

import pytest
import sympy
from agreement import UNKNOWN, agree, fast, places_of, plain
from random_claims.drawing import any_claim
from random_claims.mutants import LATER_THEOREMS

import reliasym as rs
from reliasym.algebra.rings import TooLarge
from reliasym.language.parser import is_definitions, parse, parse_part, read_definitions
from reliasym.language.printing import as_text, with_definitions
from reliasym.language.syntax import Defined, Kind, walk
from reliasym.language.unfolding import unfolded

SHARE = "share(i) = q(i) * birnbaum(i) / (1 - h)"
BRIDGE = rs.bridge()


def value(text, **options):
    return rs.evaluate(text, BRIDGE, ["1/2", "1/3", "1/4", "1/5", "1/6"], **options)


@pytest.mark.parametrize(
    "define",
    [
        SHARE,
        f"let {SHARE};",
        f"# A comment; with a semicolon\n\nlet risk = 1 - h\n{SHARE.replace('(1 - h)', 'risk')}\n",
        "share(i) = q(i) *\n  birnbaum(i)\n  / (1\n  - h)",
        ["share(i) = 0", SHARE],
        {"share(i)": "criticality_importance(i)"},
        read_definitions(SHARE),
    ],
    ids=range(7),
)
def test_each_way_to_give_a_definition(define):
    wanted = value("criticality_importance(i)", roles={"i": 2})
    assert value("share(i)", roles={"i": 2}, define=define) == wanted


def test_a_file_of_definitions(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("\ufefflet one = 1\r\ntwo = one + one # so\r\n".encode())
    assert value("two", define=path) == value("two", define=str(path)) == 2
    path.write_text("one = 1 # é", encoding="utf-16")
    assert value("one", define=path) == 1
    path.write_text("one = 1\ntwo = one + oen\n")
    with pytest.raises(rs.InputError, match=r"words.txt, line 2, column 13: .*'one'"):
        value("two", define=path)
    with pytest.raises(rs.InputError, match="cannot read"):
        value("two", define=str(tmp_path / "missing.txt"))


def test_a_definition_in_a_claim_may_end_with_its_line():
    assert parse("let a = h\n  - 1\nlet b = a; b < 0") == parse("let a = h - 1; let b = a; b < 0")
    assert parse("let a = h\n-a < 0") == parse("let a = h; -a < 0")
    lines = ["let a = h", "let a = h; let b = a;", "let a = h; a > 0", "let in {i}"]
    assert list(map(is_definitions, lines)) == [True, True, False, False]


@pytest.mark.parametrize(
    ("text", "written_out"),
    [
        # A user's word hides a built-in one, and a later one an earlier one.
        ("let old = h; let h = 2; let n(i) = p(i); h + old + n(i)", "2 + h + p(i)"),
        ("let a = 1; let b = a; let a = 2; a + b", "3"),
        ("let paths = {}; sum(1 for k in paths) + len(paths)", "0"),
        # The body is read at the point and in the system in force, and an argument at the call.
        ("let b(i) = raw(i); b(i) of dual at (j=1)", "raw(i) of dual at (j=1)"),
        ("let f(t: number) = (t + h) at (0 for k) of dual; f(h)", "h"),
        ("let f(g: system) = h of g of dual; f(dual)", "h of dual"),
        ("let f(d: whole) = d of dual; f(len(minimal_paths) of up(i))",
         "len(minimal_paths) of up(i)"),
        ("let own = h of phi; own of dual", "h"),
        # No name is captured.
        ("let f(m) = sum(p(k) * p(m) for k); f(k)", "p(k) * sum(p(m) for m)"),
        ("let f(i, j) = p(i) - p(j); f(j, i)", "p(j) - p(i)"),
        ("let f(S: set) = sum(len(S & T) for T in paths); sum(f(T) for T in cuts)",
         "sum(len(S & T) for S in cuts for T in paths)"),
        ("let f(t: number, u: number) = diff(t * u, t); f(h, h)", "h"),
        ("let f(u: number) = integral(t * u for t in (0, 1)); integral(f(t) for t in (0, 1))",
         "1/4"),
        # An undefined argument makes the call undefined.
        ("let f(t: number) = 1; f(0 / (h - h))", "0 / (h - h)"),
    ],
)  # fmt: skip
def test_what_a_call_means(text, written_out):
    roles, node = {"i": 1, "j": 2, "k": 3}, parse_part(text)
    assert value(text, roles=roles) == value(written_out, roles=roles)
    assert parse_part(with_definitions(node)) == node
    ((at,),) = places_of([BRIDGE.truth_table()], 5, [[Fraction(1, k) for k in range(2, 7)]])
    places = {"i": 0, "j": 1, "k": 2}
    assert plain(unfolded(node), at, places) == plain(node, at, places)


def both_evaluations_and_the_unfolded_tree_agree(seed):
    """The number of cases that were compared."""
    claim, source, n = any_claim(seed, new_words=True), random.Random(seed), 3
    node = parse(claim.text).formula
    assert parse(with_definitions(node)).formula == node
    if any(word in claim.words for word in ("systems", "points", "closed_points")):
        return 0
    flat = unfolded(node, prelude="roughly_weighted" not in claim.words)
    assert not any(isinstance(x, Defined) and x.name == "share" for x in walk(flat))
    tables = source.sample([0x80, 0xA8, 0xAA, 0xE8, 0xEA, 0xEE, 0xFE, 0x88], 3)
    points = [tuple(Fraction(source.randrange(7), 6) for _ in range(n)) for _ in range(2)]
    roles, count = dict(zip(sorted(node.free), source.sample(range(n), n), strict=False)), 0
    try:
        rows = zip(
            *(fast(x, tables, n, points, roles) for x in (node, flat)),
            places_of(tables, n, points),
            strict=True,
        )
        for quick, quick_flat, at in (case for row in rows for case in zip(*row, strict=True)):
            if UNKNOWN not in (quick, quick_flat):
                slow = plain(node, at, roles)
                assert agree(quick, slow) and quick_flat == quick, (claim.text, at.paths, at.p)
                count += 1
    except TooLarge:
        pass
    return count


def test_random_claims_mean_the_same_in_both_evaluations_and_unfolded():
    assert sum(map(both_evaluations_and_the_unfolded_tree_agree, range(50))) > 150


@pytest.mark.slow
@pytest.mark.parametrize("claim", LATER_THEOREMS)
def test_no_theorem_in_the_later_words_is_refuted(claim):
    assert rs.check(claim, prove=False, up_to=3, samples=0).verdict in ("verified", "tested")


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("let in {i}", "i let"),
        ("let not in {i} and critical(let, else)", "else i let"),
        ("all(critical(k, up) for k if k != degree)", "degree up"),
        ("critical(types, log) and types != log", "log types"),
        ("all(h >= module - 1 for module in (0, 1))", ""),
        ("let i = 3; birnbaum(i) < i", "i"),
    ],
)
def test_no_later_word_is_reserved(text, roles):
    assert parse(text).roles == tuple(roles.split())


@pytest.mark.parametrize(
    ("claim", "place", "hint"),
    [
        ("let f(i) = 1 + f(i); h > 0", "f(i);", "uses itself"),
        ("let raw(i) = 2 * raw(i); h > 0", "raw(i);", "another name"),
        ("let f = g2; let g2 = 1; f > 0", "g2;", "leaves 'g2' unbound"),
        ("let f = p(i); f > 0", "i)", "'let f(i) = ...'"),
        ("let f = works(S); f", "S)", "'let f(S: set) = ...'"),
        ("let f(t) = h(t for k); f(1) > 0", "t for", "declare it as 't: number'"),
        ("let f(S) = works(S); f(N)", "S);", "declare it as 'S: set'"),
        ("let f(i) = p(i); f > 0", "f >", "takes 1 argument; write this as f(i)"),
        ("let f = h; f(i) > 0", "f(i)", "takes no arguments"),
        ("let f(i) = 1; f(1/2) > 0", "1/2", "is a component, not a number"),
        ("let f(S: set) = len(S); f(i) > p(i)", "i) >", "write {k}"),
        ("let f(d: whole) = d; f(h) > 0", "h)", "must be a whole number"),
        ("let f(i, i) = 1; h > 0", "i) =", "two parameters"),
        ("let f(x: real) = x; h > 0", "real", "write number"),
        ("let f() = 1; h > 0", ") =", "'let name(i, S: set) = ...'"),
        ("let f(i) = relevant(i); f(i) > 0", "f(i) >", "expected a number"),
        ("let share = h; shar > 0", "shar ", "did you mean 'share'"),
        ("let φ = h; φ > 0", "φ =", "the letters a to z"),
        ("let f = h", "", "a claim must follow"),
        ("f = h; f > 0", ";", "open it with 'let'"),
        ("h of bloc(i) > 0", "bloc", "write this as bloc(i, j)"),
        ("h of system(works(S) for S in paths) > 0", "for", "'for S' alone"),
        ("up(i) >= h", "up", "write 'h of g'"),
        ("h if relevant(i) else 1 <= 2", "1 <=", "in brackets"),
        ("(h if relevant(i)) > 0", ") >", "needs its 'else'"),
        ("binomial(n, n / 2) > 0", "n / 2", "floor(n / 2)"),
        ("n % 0 == 0", "0 ==", "divides by the number 0"),
        ("ln(h) < 0", "ln", "write log(x)"),
        ("diff(h, i) > p(i)", "i) >", "a bound real"),
        ("all(diff(abs(t), t) > 0 for t in (0, 1))", "abs", "kink"),
        ("integral(raw(i) at (t for k) for t in (0, 1)) > 0", "raw", "a polynomial in t"),
        ("let f(u: number) = 1 / u; integral(f(t) for t in (1, 2)) > 0", "f(t)", "a polynomial"),
        ("integral(t for t in 0..1) > 0", "for", "integral(X for t in (0, 1))"),
    ],
)
def test_a_mistake_gets_a_caret_and_a_remedy(claim, place, hint):
    with pytest.raises(rs.InputError) as raised:
        parse(claim)
    message, shown, caret = str(raised.value).splitlines()
    assert hint in message
    assert shown[caret.index("^") :].startswith(place)


@pytest.mark.parametrize(
    ("first", "step", "use"),
    [
        ("a0 = h", "a{1} = a{0} + a{0}", "a99"),
        ("a0 = h", "a{1} = a{0} * a{0}", "a99"),
        ("a0 = h", "a{1} = -a{0}", "a99"),
        ("a0(t: number) = t + t", "a{1}(t: number) = a{0}(a{0}(t))", "a99(h)"),
        ("a0(t: number) = 1", "a{1}(t: number) = a{0}(a{0}(t))", "a99(1)"),
        ("a0(t: number) = t", "a{1}(t: number) = a{0}(a{0}(t))", "a99(1)"),
        ("a0 = h", "a{1} = a{0}", "a99"),
    ],
)
def test_a_chain_that_explodes_is_refused_at_once(first, step, use):
    start = time.process_time()
    with pytest.raises(rs.LimitError, match="at most"):
        parse(f"{use} > 0", [first, *(step.format(k, k + 1) for k in range(99))])
    assert time.process_time() - start < 3


def cuts_through(system, i):
    return sum(i in cut for cut in system.minimal_cuts())


def test_a_python_function_is_a_word():
    define = {"through": cuts_through, "plain": lambda system: len(system.relevant) < 3}
    assert [word.kind for word in read_definitions(define)] == [Kind.NUMBER, Kind.STATEMENT]
    assert value("through(i) of dual", roles={"i": 3}, define=define) == 2
    node = parse_part("through(i) of dual if plain else through(i) / 2", define=define)
    tables, points = [0x88, 0xE8, 0xEA], [(Fraction(1, 2),) * 3]
    assert fast(node, tables, 3, points, {"i": 0}) == [[1], [1], [1]]
    tree = parse_part("through(i)", define={"through": cuts_through})
    assert pickle.loads(pickle.dumps(tree)) == tree
    assert as_text(tree) == "through(i)"


@pytest.mark.parametrize(
    "claim",
    [
        "relevant(i) -> shortest(i) >= 1",
        "(shortest(i) if relevant(i) else 1) >= 1",
        "all(shortest(k) >= 1 for k if relevant(k))",
        "let twice(i) = 2 * shortest(i); sum(twice(k) for k if relevant(k)) >= 2",
    ],
)
def test_a_python_word_is_not_called_behind_a_false_condition(claim):
    define = {"shortest": lambda s, i: min(len(path) for path in s.minimal_paths() if i in path)}
    options = {"define": define, "prove": False, "up_to": 3, "samples": 0}
    assert rs.check(claim, **options).verdict == "verified"
    with pytest.raises(rs.InputError, match="raised ValueError"):
        rs.check("shortest(i) >= 1", **options)


@pytest.mark.parametrize(
    ("result", "wanted"),
    [(None, sympy.nan), (sympy.oo, sympy.oo), (sympy.Rational(2, 3), Fraction(2, 3)), (7, 7)],
)
def test_what_a_python_word_may_return(result, wanted):
    assert value("f", define={"f": lambda system: result}) == wanted


@pytest.mark.parametrize(
    ("define", "cause"),
    [
        ({"f": lambda system: 0.5}, "gave 0.5; return an int"),
        ({"f": lambda system: system.nothing}, "raised AttributeError"),
        ({"f": lambda: 1}, "must take the system"),
        ({"f": 3}, "a function or text"),
        ({"a b": len}, "cannot name a word"),
        (cuts_through, "a dictionary from names to functions"),
    ],
)
def test_a_faulty_python_word_is_named(define, cause):
    with pytest.raises(rs.InputError, match=cause):
        value("f", define=define)
