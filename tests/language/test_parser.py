"""Reading a claim: what the text means, and what a mistake is told."""

import os
import pickle
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from random_claims.drawing import any_claim

import reliasym as rs
from reliasym.language.parser import parse
from reliasym.language.printing import as_text
from reliasym.language.vocabulary import WORDS


@pytest.mark.parametrize(
    ("text", "bracketed"),
    [
        ("h of dual ** 2 > 0", "(h of dual) ** 2 > 0"),
        ("h * h of dual > 0", "h * (h of dual) > 0"),
        ("-h at (i=0) of dual < 0", "-((h at (i=0)) of dual) < 0"),
        ("not critical(i, j) of dual", "not (critical(i, j) of dual)"),
        ("h(i=1, j=p(i)) > 0", "h at (i=1, j=p(i)) > 0"),
        ("works(N - {i} | {j} & N)", "works((N - {i}) | ({j} & N))"),
        ("{} < {i} <= N", "({} < {i}) and ({i} <= N)"),
        ("all(k not in N for k)", "all(not (k in N) for k)"),
        ("i != j -> critical(i, j)", "(not (i == j)) -> critical(i, j)"),
        ("all(d > 0 for d in 1..n - 1)", "all(d > 0 for d in 1..(n - 1))"),
    ],
)
def test_precedence(text, bracketed):
    assert parse(text) == parse(bracketed)


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("birnbaum(n) >= 0", "n"),
        ("birnbaum(n) <= n", "n"),
        ("critical(N, at)", "N at"),
        ("critical(in, of) or critical(for, if)", "for if in of"),
        ("h(dual=1, phi=0) >= joint(sum, all)", "all dual phi sum"),
        ("p(h) > 0 and h == h", "h"),
        ("sum(p(k) for k) >= p(k)", "k"),
        ("all(critical(k, n) for k if k != n)", "n"),
        ("all(p(k) > 0 for k in N - {k})", "k"),
        ("all(p(k) > t for k for t in (0, 1))", ""),
    ],
)
def test_no_new_word_is_reserved_and_only_free_names_are_roles(text, roles):
    assert parse(text).roles == tuple(roles.split())


@pytest.mark.parametrize(
    ("claim", "place", "hint"),
    [
        ("birnbuam(i) > 0", "birnbuam", "did you mean 'birnbaum'"),
        ("h = 1", "=", "did you mean '=='"),
        ("h > 0 => h > 1", "=>", "did you mean '->'"),
        ("h > 0 && h < 1", "&&", "did you mean 'and'"),
        ("h > 0 adn h < 1", "adn", "did you mean 'and'"),
        ("p1 > 0", "p1", "write p(i)"),
        ("h(p) <= 1", "p)", "write h, not h(p)"),
        ("forall i: raw(i) >= 1", "i:", "write all(... for k)"),
        ("veto(i) -> h <= p(i)", "veto", "write in_series(i)"),
        ("raw(1) > 0", "1", "name it by a letter"),
        ("h > critical(i, j)", "critical", "expected a number"),
        ("relevant(i) and birnbaum(i)", "birnbaum", "expected a statement"),
        ("external(i) or h > 0", "external", "external(i, j)"),
        ("signature(n / 2) > 0", "n / 2", "whole number"),
        ("2 h > 0", "h", "unexpected"),
        ("__import__('os')", "__", "unexpected"),
        ("h(i=t) > 0", "t)", "'t' is not bound; bind it, as in all(... for t in (0, 1))"),
        ("i in S", "S", "for S in subsets"),
        ("h of g > 0", "g", "for g in systems"),
        ("h(r(k) for k) > 0", "r(", "for r in points"),
        ("all(t > 0 for t in (0, 1)) or t > 1", "t > 1", "not bound"),
        ("sum(S for S in paths) > 0", "S for", "found a set; write len(S)"),
        ("sum(k for k) > 0", "k for", "write p(k)"),
        ("all(k != h for k)", "k !=", "found a component"),
        ("all(birnbaum(S) > 0 for S in paths)", "S)", "for k in S"),
        ("sum(p(k) for k in 1..n) > 0", "k)", "'for k' alone"),
        ("sum(t for t in (0, 1)) > 0", "(0, 1)", "only all and any range over a real range"),
        ("max(h of g for g in systems) > 0", "systems", "only all and any"),
        ("sum(relevant(k) for k) > 0", "relevant", "sum(1 for k if ...)"),
        ("sum(p(k)) > 0", "sum", "sum(... for k)"),
        ("minimal_paths > 0", "minimal_paths", "len(minimal_paths)"),
        ("all(h > 0 for S in minimal_path)", "minimal_path", "did you mean 'minimal_paths'"),
        ("all(S in paths for S in cuts)", "paths", "works(S)"),
        ("all(h > 0 for S in cuts of dual)", "cuts", "after the whole binder"),
        ("all(h(r) > 0 for r in points)", "r)", "r(k) for k"),
        ("all(h(t) > 0 for t in (0, 1))", "t)", "t for k"),
        ("h at 1/2 > 0", "1/2", "in brackets"),
        ("all(h > 0 for k, m)", ",", "for k for m"),
        ("all(h > t for t in (1, 0))", "1,", "lower end first"),
    ],
)
def test_a_mistake_gets_a_caret_and_a_remedy(claim, place, hint):
    with pytest.raises(rs.InputError) as raised:
        rs.check(claim)
    message, shown, caret = str(raised.value).splitlines()
    assert hint in message
    assert shown[caret.index("^") :].startswith(place)


@pytest.mark.parametrize(
    "claim",
    [
        "h ** 10**9 > 0",
        "((h ** 16) ** 16) > 0",
        "(h ** 16) at (p(k) ** 16 for k) > 0",
        "9 ** 9 ** 9 ** 9 > h",
        "1e999999999 > h",
        "(" * 10_000 + "h" + ")" * 10_000 + " > 0",
        "not " * 400 + "h > 0",
        "h" + " of dual" * 400 + " > 0",
        "sum(1" + " for k" * 600 + ") > 0",
        " + ".join(["1 / h"] * 9) + " > 0",
        "joint(a, b, c, d, e, f) > p(g)",
    ],
    ids=range(11),
)
def test_an_absurd_claim_is_refused(claim):
    with pytest.raises(rs.LimitError, match="at most"):
        rs.check(claim)


def is_read_or_refused(text):
    try:
        statement = parse(text)
    except rs.ReliasymError as error:
        return "\x1b" not in str(error)
    return parse(as_text(statement.formula)) == statement


@given(st.lists(st.sampled_from([*WORDS, *"hij01(),=<>+-*/.é\x1b", "->", "**", " and ", "not "])))
def test_any_text_is_read_or_refused_with_our_own_error(pieces):
    assert is_read_or_refused("".join(pieces))


@given(st.integers(0, 10**6), st.data())
def test_so_is_a_claim_with_one_word_changed(seed, data):
    words = list(any_claim(seed).words)
    place = data.draw(st.integers(0, len(words) - 1))
    words[place] = data.draw(st.sampled_from([*words, *"SNkgrt=", "{}", "dual", "paths", ""]))
    assert is_read_or_refused(" ".join(words))


def test_a_tree_from_another_process_is_found_among_equal_ones():
    claim = "sum(birnbaum(k) for k) >= h"
    script = (
        "import pickle, sys; from reliasym.language.parser import parse\n"
        f"tree = parse({claim!r}).formula; hash(tree); sys.stdout.buffer.write(pickle.dumps(tree))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "random"}
    sent = subprocess.check_output([sys.executable, "-c", script], env=environment)
    assert pickle.loads(sent) in {parse(claim).formula}
