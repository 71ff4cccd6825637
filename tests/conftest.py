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

#: Tests that start Snakemake, compile afresh or take long. They match a part of an id.
SLOW = (
    "page/test_browser.py",
    "study/test_absent_inputs.py",
    "study/test_cluster.py",
    "study/test_environments.py",
    "study/test_programs.py",
    "study/test_report.py",
    "study/test_reruns.py",
    "study/test_snakemake.py",
    "study/test_snakemake_internals.py",
    "study/test_workflow.py",
    "study/test_extra_methods.py",
    "test_text_is_clear_in_the_rarer_figures",
    "test_text_is_clear_on_",
    "test_a_study_runs_through",
    "test_the_examples_run[docs/tutorial.md]",
    "test_mypy_accepts_the_manual",
    "test_a_motifs_spelling_is_moot[lmchgp]",
    "test_the_answer_is_that_of_the_listed_instances[lmchgp",
    "keeps_its_promises[",
    "runtime/test_kernel_cache.py",
    "runtime/test_interpreter.py",
    "test_the_experiments_run_as_the_manual_says",
    "test_no_batch_of_the_papers",
    "test_compare_takes_a_",
    "test_a_command_with_no_page",
    "test_the_command_names_what_is_wrong_with_a_colour",
    "test_a_generated_dataset_is_checked_by_content",
    "test_every_listed_case",
    "test_two_mode_remedies_fit_the_command",
    "test_an_experiment_scores_a_cover",
    "test_an_experiment_scores_ours_and_a_program",
    "test_large_hubs",
    "on_a_windmill_with_its_exact_score[best]",
    "test_where_listing_is_long",
    "test_site.py::test_a_build_",
    "test_reference_",
)


def pytest_collection_modifyitems(items):
    for item in items:
        if any(part in item.nodeid for part in SLOW):
            item.add_marker(pytest.mark.slow)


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
