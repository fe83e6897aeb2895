from pathlib import Path

import networkx
import pytest


@pytest.fixture
def examples():
    return Path(__file__).parents[2] / "examples"


@pytest.fixture
def path():
    """Seven nodes in a row. If 2, 3 and 4 are reached in one certain step, only 3 can be the source."""
    return networkx.path_graph(7)


@pytest.fixture
def one_step():
    return {"p": 1, "q": 0, "steps": 1}
