import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest

pytest.register_assert_rewrite("combinations")

from combinations import first_run  # noqa: E402


@pytest.fixture(scope="session")
def new_process():
    """One that has loaded no kernel."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, first_run.forget_the_cache) as process:
        yield process
