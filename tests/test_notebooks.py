"""The committed notebooks hold the outputs that they give today, at any thread count."""

import pytest
from refresh import NOTEBOOKS, executed, outputs, read


@pytest.mark.parametrize("threads", ["1", "4"])
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_stored_outputs_are_current(path, threads, monkeypatch):
    monkeypatch.setenv("SOCLE_THREADS", threads)
    stored = read(path)
    assert outputs(executed(stored)) == outputs(stored), "if the change is meant, run `make notebooks`"
