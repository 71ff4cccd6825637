"""Whole studies on a tiny graph and one that cannot be had."""

import json

import pytest
import yaml
from helpers import command

TINY = {"model": "planted", "parameters": {"nodes": 60, "communities": 3, "mixing": 0.15}}
BOTH = ["tiny", "com-orkut"]
SETTINGS = {
    "beyond": {
        "whole": BOTH,
        "local": ["tiny"],
        "seeds": 1,
        "community": BOTH,
        "community_seeds": 3,
        "partition": BOTH,
    },
    "psmc": {
        "datasets": BOTH,
        "stand_ins": [],
        "clique_sizes": [3, 4],
        "larger_sizes": [9],
        "seeds": 3,
        "models": ["lfr"],
        "edges": [1000],
    },
    "lmchgp": {
        "test": BOTH,
        "seeds": 3,
        "stand_ins": [],
        "tuning": ["del22"],
        "tuning_stand_ins": ["tiny"],
        "tuning_seeds": 1,
    },
    "mogc": {
        "datasets": BOTH,
        "repeats": 2,
        "alphas": [3],
        "weights_dataset": "tiny",
        "alpha_dataset": "pubmed",
    },
}


@pytest.mark.parametrize("study", SETTINGS)
def test_a_study_runs_through(study, tmp_path):
    config = {"mirror": ".", "studies": [study], "datasets": {"tiny": TINY}, study: SETTINGS[study]}
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(config))
    done = command("workflow", "--configfile", "own.yaml", cwd=tmp_path)
    assert done.returncode == 0, "".join(
        log.read_text() for log in tmp_path.glob("results/*/logs/exhibits/*/*")
    )
    records = [
        json.loads(path.read_text()) for path in tmp_path.glob("results/demo/[rt]*/**/*.json")
    ]
    assert {record["status"] for record in records} == {"done", "not run"}, [
        r["message"] for r in records
    ]
