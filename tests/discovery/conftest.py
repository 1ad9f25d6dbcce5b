"""The tests give ample time, which a search for counterexamples to a true claim would use up."""

import pytest


@pytest.fixture(autouse=True)
def _short_searches(request, monkeypatch):
    if not request.node.get_closest_marker("slow"):
        monkeypatch.setattr("reliasym.discovery.context.MOST_SAMPLES", 2)
