import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# The tests are of the compiled kernels. `test_interpreter.py` holds the other way to them.
os.environ["MOTIFCUT_COMPILE"] = "always"
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("MOTIFCUT_TEST_EXAMPLES", 60)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    """A folder with data/mirror, data/other, data/formats, data/weighted and reference."""
    folder = os.environ.get("MOTIFCUT_TEST_DATA")
    if not folder:
        pytest.skip("set MOTIFCUT_TEST_DATA to a folder of real graphs and reference values")
    return Path(folder).resolve()


@pytest.fixture
def write(tmp_path):
    def write(content, name="graph.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
