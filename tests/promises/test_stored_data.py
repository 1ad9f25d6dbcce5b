"""What each release wrote opens whole today."""

import json
import pickle
import shutil
from fractions import Fraction

import pytest
import sympy
from promised import JOBS, OBJECTS, RELEASES, SYSTEMS, failures, printed

import reliasym as rs
from reliasym.sweeps import checkpoints

SAVED = [
    (path.parent, path.stem) for release in RELEASES for path in release.glob("systems/*.json")
]
PICKLED = RELEASES[-1] / "objects"


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def assert_same(opened, system):
    assert opened == system
    assert list(map(repr, opened.components)) == list(map(repr, system.components))
    q = failures(system)
    assert rs.birnbaum(opened, q=q) == rs.birnbaum(system, q=q)


@pytest.mark.parametrize(("folder", "name"), sorted(SAVED))
def test_a_saved_system_opens(folder, name):
    model, system = rs.read(folder / f"{name}.json", exact=True), SYSTEMS[name]()
    assert_same(model.system, system)
    assert list(model.q.values()) == failures(system)


def test_the_saved_systems_show_every_form():
    keys = {
        key for folder, name in SAVED for key in json.loads((folder / f"{name}.json").read_text())
    }
    assert keys >= {"paths", "cuts", "formula", "circuit", "diagram", "game"}


@pytest.mark.parametrize(("folder", "name"), sorted(SAVED))
def test_a_pickled_system_opens(folder, name):
    data = (folder / f"{name}.pickle").read_bytes()
    assert_same(pickle.loads(data), SYSTEMS[name]())


def test_a_pickled_model_opens(release):
    model = pickle.loads((release / "systems" / "model.pickle").read_bytes())
    assert (model.system, list(model.q.values())) == (rs.bridge(), failures(rs.bridge()))
    assert (model.lives, model.notes, model.at(1).q) == (None, (), model.q)


@pytest.mark.parametrize("name", ["rational.json", "rational-result.json"])
def test_a_saved_witness_still_breaks_its_claim(release, name):
    model = rs.read(release / "witnesses" / name, exact=True)
    roles = json.loads((release / "witnesses" / "rational.json").read_text())["roles"]
    birnbaum = rs.birnbaum(model.system, model.p)
    assert rs.external(model.system).weak(roles["i"], roles["j"])
    assert birnbaum[roles["i"]] < birnbaum[roles["j"]]


@pytest.mark.parametrize("name", ["irrational.json", "irrational-result.json"])
def test_an_irrational_witness_keeps_its_digits(release, name):
    (p,) = rs.read(release / "witnesses" / name, exact=True).p.values()
    assert abs(p - sympy.sqrt(2) / 2) < Fraction(1, 10**39)


def holds_all_of(today, recorded):
    """LaTeX must be there, but how it is laid out on the page may improve."""
    if isinstance(recorded, dict):
        return all(
            today[key] if key == "latex" else holds_all_of(today[key], value)
            for key, value in recorded.items()
        )
    return today == recorded


@pytest.mark.parametrize("name", OBJECTS)
def test_a_pickled_object_opens_whole(name):
    opened = pickle.loads((PICKLED / f"{name}.pickle").read_bytes())
    recorded = json.loads((PICKLED / "printed.json").read_text())[name]
    assert holds_all_of(json.loads(json.dumps(printed(opened))), recorded)


def recorded_shards(folder):
    return {path.name: path.read_bytes() for path in folder.glob("shard-*.json")}


@pytest.mark.parametrize("name", JOBS)
def test_a_checkpoint_resumes_under_another_release(tmp_path, monkeypatch, release, name):
    monkeypatch.setattr(checkpoints, "release", lambda: "99.0")
    folder = shutil.copytree(release / "checkpoints" / name, tmp_path / name)
    before, done = recorded_shards(folder), []
    result = JOBS[name](checkpoint=folder, progress=lambda finished, _: done.append(finished))
    assert result == json.loads((release / "checkpoints" / "results.json").read_text())[name]
    assert done[0] == len(before) > 0
    assert before.items() <= recorded_shards(folder).items()


@pytest.mark.parametrize("name", JOBS)
@pytest.mark.slow
def test_a_job_is_cut_as_it_was(tmp_path, release, name):
    """If this fails, old shards would spoil a resumed run: keep the cut, or raise its version."""
    JOBS[name](checkpoint=tmp_path)
    today = recorded_shards(tmp_path)
    for file, record in recorded_shards(release / "checkpoints" / name).items():
        assert json.loads(today[file])["result"] == json.loads(record)["result"]
