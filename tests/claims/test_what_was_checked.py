"""A result counts only what was evaluated, and has a note on whatever was left out."""

import json
import time

import pytest

import reliasym as rs
from reliasym.algebra.rings import TooLarge
from reliasym.claims.catalogues import batch
from reliasym.cli import main
from reliasym.search.subjects.statement import StatementSubject

QUICK = {"prove": False, "samples": 3}


def test_large_powers_at_larger_orders_are_evaluated():
    result = rs.check("n <= 6 or 2**(n*n*n) < 0", **QUICK)
    assert len(result.witness.system.components) == 7


@pytest.mark.parametrize("guided", [False, True])
def test_systems_that_cannot_be_evaluated_are_not_counted(guided):
    result = rs.check(
        "n <= 6 or (1 + banzhaf(i))**(0 if n <= 6 else n**3) > 0", guided=guided, **QUICK
    )
    assert (result.verdict, result.up_to, result.sampled) == ("verified", 6, 0)
    assert "larger system" not in str(result)
    assert any("order 7" in note and "too large" in note for note in result.notes)


def test_an_order_that_cannot_be_evaluated_is_not_verified():
    result = rs.check("(1 + banzhaf(i))**(0 if n <= 4 else n**4) > 0", prove=False, samples=0)
    assert (result.verdict, result.up_to) == ("verified", 4)
    assert any("order 5" in note and "too large" in note for note in result.notes)
    assert not any("sampled" in note for note in result.notes)


def test_sampled_is_the_number_of_systems_that_were_screened(monkeypatch):
    screened, screen = [], StatementSubject.screen

    def counting(self, systems, clock, near=None):
        if systems.n == 8:
            raise TooLarge
        screened.extend([systems.n] * len(systems))
        return screen(self, systems, clock, near)

    monkeypatch.setattr(StatementSubject, "screen", counting)
    result = rs.check("banzhaf(i) <= 1", guided=False, prove=False, samples=8)
    assert result.sampled == sum(n > 6 for n in screened) == sum(x.tried for x in result.searched)
    assert [(x.first, x.last) for x in result.searched] == [(7, 7), (9, 10)]
    assert any("order 8 were skipped" in note for note in result.notes)


def test_a_function_counts_the_systems_that_it_was_called_on():
    seen = set()

    def claim(system):
        if len(system.components) > 3:
            seen.add((len(system.components), system.truth_table()))
        return True

    result = rs.check(claim, up_to=3)
    assert result.sampled == len(seen) > 0


COSTLY = "sum(1 / sum(1 for T in subsets if len(T) == len(S)) for S in minimal_paths) <= 1"


def test_costly_binders_get_a_note():
    result = rs.check(COSTLY, up_to=4, guided=False, **QUICK)
    assert any("7 to 10 were skipped" in note and "binders" in note for note in result.notes)


def test_the_local_search_says_where_it_could_not_go():
    result = rs.check(COSTLY, up_to=4, prove=False, samples=10)
    (searched,) = (x for x in result.searched if x.method == "local search")
    (note,) = (note for note in result.notes if "local search skipped" in note)
    assert searched.first == 5
    assert f"order {searched.last + 1} " in note and " 12, " in note


def test_a_family_that_is_a_function_is_named_truly():
    def claim(system):
        return len(system.minimal_paths()) == 1

    with pytest.raises(rs.LimitError, match=r"every system of the given family .* ask for 10$"):
        rs.check(claim, over=lambda n: [rs.series(n)], up_to=14)
    result = rs.check(claim, over=lambda n: [rs.series(n)])
    assert "lambda system" not in str(result)
    assert any("No larger system was tried" in note for note in result.notes)


def test_the_time_limit_holds_for_a_function_that_sleeps():
    start = time.time()
    result = rs.check(lambda system: time.sleep(60), time_limit=0.3)
    assert result.verdict == "tested"
    assert "time limit" in result.notes[0]
    assert time.time() - start < 10


@pytest.mark.parametrize("finished", [0, 1])
def test_an_interrupted_verify_does_not_say_that_all_is_well(finished, monkeypatch, capsys):
    def interrupted(tasks, *_):
        return [task() if k < finished else None for k, task in enumerate(tasks)]

    def output(*flags):
        monkeypatch.setattr("sys.argv", ["reliasym", "verify", "freixas-pons-2008", *flags])
        with pytest.raises(SystemExit, match="130"):
            main()
        return capsys.readouterr().out

    monkeypatch.setattr(batch, "check_each", interrupted)
    monkeypatch.setattr("sys.set_int_max_str_digits", lambda _: None)
    text, data = output(), json.loads(output("--json"))
    assert "All as recorded" not in text
    assert "0 claims" not in text.replace(f"{data['unchecked']} claims", "")
    assert f"Interrupted, with {data['unchecked']} claims left unchecked." in text
    assert len(data["claims"]) == finished


def test_definitions_may_be_given_apart_from_the_claim(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("twice(i) = 2 * gain(i)\n")
    witness = rs.check("twice(i) <= 1", define=["gain(i) = birnbaum(i)", path]).witness
    assert witness.values == {"twice(1)": 2}
    with pytest.raises(rs.InputError, match="checkpoint"):
        rs.check("size > 0", define={"size": lambda system: 1}, checkpoint=tmp_path)
