import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Whether the cache is cold must not change what a test sees on standard error, or as processes.
os.environ["PLANARLAB_COMPILE_NOTICE"] = "0"
os.environ["PLANARLAB_COMPILE_ASSISTANTS"] = "0"

# Derandomised so that a failure repeats; no deadline because a first call compiles.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The optional folder of public graph files, which is not part of the project."""
    beside_checkout = Path(__file__).resolve().parents[2] / "shared"
    folder = Path(os.environ.get("PLANARLAB_SHARED", beside_checkout))
    if not (folder / "graphs" / "REFERENCE.tsv").is_file():
        pytest.skip("the public graph files are not present")
    return folder


@pytest.fixture(scope="session")
def every():
    """The stride through long lists of cases: 1 under `make test-full`."""
    return 1 if os.environ.get("PLANARLAB_FULL") else 25
