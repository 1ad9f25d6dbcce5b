"""A pickle written today names nothing that may move, and opens whole."""

import copy
import io
import pickle
import pickletools
from dataclasses import dataclass

import pytest
import sympy
from promised import OBJECTS, PROVED, REFUTED, RELEASES, SYSTEMS, printed

import reliasym as rs
from reliasym.claims.extremes import Extreme
from reliasym.claims.result import Effort, NearestMiss

SHARE = {"define": "share(i) = p(i) * birnbaum(i)", "notation": {"share": r"\sigma"}}
ONE = sympy.Integer(1)
OLD = RELEASES[-1] / "objects"


def witness():
    return rs.check(REFUTED["rational"]).witness


def near_miss():
    searched = (Effort("sampling", 3, 5, 10),)
    return rs.Result("h > 0", "tested", searched=searched, nearest_miss=NearestMiss(ONE, witness()))


def catalogue():
    paper = rs.Catalogue("small")
    paper.define(SHARE["define"], notation=SHARE["notation"])
    paper.claim("lemma", "share(i) <= h")
    paper.claim("corollary", "share(i) <= 1", using="lemma")
    return paper


MADE = {
    **SYSTEMS,
    **{name: OBJECTS[name] for name in ("table", "rational", "irrational", "bound", "parts")},
    **{name: OBJECTS[name] for name in ("multilinear", "invariants", "weightedness", "error")},
    "own word, proved": lambda: rs.check("share(i) <= h", **SHARE),
    "own word, refuted": lambda: rs.check("share(i) < h", **SHARE),
    "near miss": near_miss,
    "catalogue": catalogue,
    "claim": lambda: catalogue()["corollary"],
    "model": lambda: rs.read(OLD.parent / "systems" / "paths.json"),
    "trade": lambda: rs.weightedness(rs.System.from_paths([[1, 2], [3, 4]])),
    "extremes": lambda: rs.Extremes(
        "h", "max", "coherent", None, (Extreme(1, ONE, True, witness()),)
    ),
    "old proof": lambda: pickle.loads((OLD / "table.pickle").read_bytes()),
}


def our_names_in(data):
    """The modules that it imports from, and the public names that it looks up."""
    found = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            found.add(module)
            return super().find_class(module, name)

    Watching(io.BytesIO(data)).load()
    found.update(text for _, text, _ in pickletools.genops(data) if isinstance(text, str))
    return {text for text in found if text.startswith(("reliasym.", "reliasym:"))}


@pytest.mark.parametrize("name", MADE)
def test_it_names_only_the_interface_and_opens_whole(name):
    value = MADE[name]()
    pickles = [pickle.dumps(value, protocol) for protocol in (2, pickle.HIGHEST_PROTOCOL)]
    for data in pickles:
        assert f"reliasym:{type(value).__name__}" in our_names_in(data)
        assert our_names_in(data) <= {f"reliasym:{public}" for public in rs.__all__}
    for opened in (*map(pickle.loads, pickles), copy.copy(value), copy.deepcopy(value)):
        assert (type(opened), printed(opened)) == (type(value), printed(value))
        assert opened == value or isinstance(value, Exception | rs.Multilinear)
        if isinstance(value, rs.Result):
            assert (opened.to_latex(), opened._goals) == (value.to_latex(), value._goals)
            assert not value.proof or opened.proof.to_lean() == value.proof.to_lean()


def test_the_test_would_see_a_private_name():
    assert "reliasym.claims.results.result" in our_names_in((OLD / "table.pickle").read_bytes())


@pytest.mark.parametrize("name", [*PROVED, "parts"])
def test_a_proof_that_f7ddcaf_pickled_still_goes_to_lean(name):
    result = pickle.loads((OLD / f"{name}.pickle").read_bytes())
    assert "theorem claim" in result.proof.to_lean()


def test_a_later_format_is_refused():
    make, arguments, (version, state) = rs.check(REFUTED["rational"]).__reduce__()
    with pytest.raises(rs.InputError, match=r"Result was pickled in format 2; upgrade"):
        make(*arguments).__setstate__((version + 1, state))


@dataclass(frozen=True)
class Annotated(rs.Result):
    remark: str = ""


def test_a_subclass_of_ones_own_stays_itself():
    opened = copy.deepcopy(Annotated("h >= 0", "proved", remark="easy"))
    assert (type(opened), opened.remark) == (Annotated, "easy")
