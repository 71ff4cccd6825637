import json
import re

import networkx as nx
import pandas as pd
import pytest
import yaml
from helpers import assert_refused, command, plan_of, write_config

from motifcut import InputError, read_graph
from motifcut.runtime.files import file_sha256

OWN_FILE = "my 'own' $graph.csv"


@pytest.fixture
def workflow(tmp_path):
    (tmp_path / "mirror").mkdir()
    nx.write_edgelist(
        nx.Graph([*nx.barbell_graph(5, 0).edges, (3, 5)]),
        tmp_path / OWN_FILE,
        delimiter=",",
        data=False,
    )
    base = {
        "mirror": "mirror",
        "studies": ["comparison"],
        "datasets": {"own": {"path": OWN_FILE, "title": "<b>a&b_1%</b> $x$"}},
        "comparison": {"datasets": ["own"], "methods": ["psmc"], "clique_sizes": [3], "models": []},
    }

    def run(*arguments, comparison=None, **changes):
        config = base | changes | {"comparison": base["comparison"] | (comparison or {})}
        (tmp_path / "own.yaml").write_text(yaml.safe_dump(config))
        return command("workflow", *arguments, "-p", "--configfile", "own.yaml", cwd=tmp_path)

    return run


TABLE = "figures/demo/comparison/comparison.tsv"


def rules_run(done):
    assert done.returncode == 0, done.stderr
    return set(re.findall(r"^ *(?:local)?rule (\w+):", done.stdout + done.stderr, re.MULTILINE))


def test_from_a_users_file_to_figures(workflow, tmp_path):
    both = {"datasets": ["own", "com-orkut"]}
    done = workflow(comparison=both)
    assert {"download", "store", "count", "run_method", "figure", "table"} <= rules_run(done)
    assert "dataset com-orkut was not run" in done.stderr
    table = pd.read_csv(tmp_path / TABLE, sep="\t")
    assert (table["status"].tolist(), table["size"][0]) == (["done", "not run"], 5)
    assert (
        r"\textless{}b\textgreater{}a\&b\_1\%" in (tmp_path / TABLE).with_suffix(".tex").read_text()
    )

    figure = json.loads(
        (tmp_path / "figures/demo/comparison/time-by-k.provenance.json").read_text()
    )
    source = figure["provenance"]["inputs"][0]
    assert source["sha256"] == file_sha256(tmp_path / source["path"])
    recorded = json.loads((tmp_path / source["path"]).read_text())["provenance"]
    assert recorded["parameters"]["as_printed"] is False
    assert {"random_seed", "source_digest", "libraries", "machine"} <= recorded.keys()

    assert rules_run(workflow(comparison=both)) == set()
    another_method = both | {"methods": ["psmc", "kcore"]}
    assert {"run_method", "table"} <= rules_run(workflow("--dry-run", comparison=another_method))
    (tmp_path / OWN_FILE).write_text("1,2\n")
    assert "store" in rules_run(workflow("--dry-run", comparison=both))


@pytest.mark.parametrize(
    ("limits", "status"), [({"seconds": 1e-6}, "time limit"), ({"memory_mb": 5}, "memory limit")]
)
def test_a_limit_becomes_a_row(workflow, tmp_path, limits, status):
    rules_run(workflow(TABLE, limits=limits))
    assert pd.read_csv(tmp_path / TABLE, sep="\t")["status"].tolist() == [status]


def test_a_failed_check_is_an_error_after_the_rest_has_run(workflow, tmp_path):
    (tmp_path / "mirror/ca-CondMat.txt.gz").write_text("1 2\n")
    done = workflow(TABLE, comparison={"datasets": ["own", "ca-CondMat"]})
    assert done.returncode == 2
    assert "fails its check: it has 2 nodes, not 23,133" in done.stderr
    assert "Traceback" not in done.stderr
    assert pd.read_csv(tmp_path / TABLE, sep="\t")["status"].tolist() == ["done", "not run"]
    assert (tmp_path / "mirror/ca-CondMat.txt.gz").exists()
    assert not list(tmp_path.glob(".snakemake/locks/*"))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"limts": {}}, "unknown key 'limts' (did you mean 'limits'?)"),
        ({"comparison": {"clique_size": [3]}}, "'comparison.clique_size'"),
        ({"comparison": {"datasets": ["com-dlbp"]}}, "did you mean 'com-dblp'"),
        ({"comparison": {"methods": ["nope"]}}, "unknown method"),
    ],
)
def test_a_bad_config_is_refused(changes, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        plan_of(changes)


def test_a_bad_config_gets_one_line(workflow):
    assert_refused(workflow(comparison={"methods": ["psmc", "nope"]}), "comparison.methods[1]: ")


def test_a_dataset_takes_names_and_its_truth_from_a_node_table(tmp_path):
    (tmp_path / "g.txt").write_text("0 1\n1 2\n0 2\n2 3\n3 4\n4 5\n3 5\n")
    read = {"node_table": "people.csv", "label": "nick"}
    config = {
        "datasets": {"g": {"path": "g.txt", "read": read, "truth": {"column": "team"}}},
        "experiments": {"e": {"datasets": ["g"], "motifs": ["triangle"], "methods": ["louvain"]}},
    }
    arguments = "figures/e/runs.tsv", *write_config(tmp_path, config)
    for teams, nmi in (("aaabbb", 1), ("abcabc", 0)):  # a changed table runs it again
        rows = "".join(f"{node},p{node},{team}\n" for node, team in enumerate(teams))
        (tmp_path / "people.csv").write_text(f"id,nick,team\n{rows}")
        done = command("workflow", *arguments, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        runs = pd.read_csv(tmp_path / arguments[0], sep="\t")
        assert runs["nmi"].mean() == pytest.approx(nmi, abs=1e-9)
    graph = read_graph(next(tmp_path.rglob("*.mcg")))
    assert graph.attributes[graph.label][5] == "p5"
