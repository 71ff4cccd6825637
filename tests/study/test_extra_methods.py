"""`extra_methods` in the five papers, with the method in `examples`."""

import json
from pathlib import Path

import pandas as pd
import pytest
import yaml
from helpers import plan_of
from study.test_studies import TINY, make_exhibits, run_steps

from motifcut.runtime.errors import InputError
from motifcut.study.papers.lmchgp import figures

EXAMPLES = Path(__file__).parents[2] / "examples"
PROGRAMS = {
    name: {key: value for key, value in entry.items() if key != "conda"}
    for name, entry in yaml.safe_load((EXAMPLES / "lazy_walk.yaml").read_text())["programs"].items()
}
for kind, reads in (("local", "{seeds}"), ("partition", "")):
    PROGRAMS[f"broken-{kind}"] = {"kind": kind, "command": f"false {{graph}} {{output}} {reads}"}
ONE, NONE = ["tiny"], []
#: For each paper: its settings, the extra methods, and the exhibits that must show the first.
PAPERS = {
    "psmc": (
        {"datasets": ONE, "stand_ins": NONE, "clique_sizes": [3], "larger_sizes": NONE}
        | {"seeds": 2, "models": NONE},
        ["walk-whole", "walk", "walk-parts", "kcore", "psmc", "broken-local"],
        "table-3 all-methods figure-3 figure-5 figure-6 larger-cliques-time "
        "larger-cliques-conductance",
    ),
    "mappr": (
        {"undirected": ONE, "directed": NONE, "detailed": NONE, "seeding": NONE, "profiles": NONE}
        | {"models": ["planted"], "mixing": [0.2], "repeats": 1, "seeds_per_community": 2},
        ["walk", "mappr", {"name": "mappr", "alpha": 0.9}, "broken-local"],
        "table-1 figure-3",
    ),
    "lmchgp": (
        {"test": ONE, "seeds": 3, "stand_ins": NONE, "tuning": NONE, "tuning_stand_ins": NONE},
        ["walk", "social", {"name": "walk", "label": "short", "steps": 1}, "broken-local"],
        "table-2 figure-4 figure-5 figure-6",
    ),
    "smgp": (
        {"datasets": NONE, "stand_ins": NONE, "dense": ONE, "dense_stand_ins": NONE}
        | {"six_nodes": NONE, "six_nodes_stand_ins": NONE, "searched_edges": NONE}
        | {"crossover_edges": NONE, "rounds": 2, "batch_size": 200},
        ["walk-parts", "louvain", "emgp", "broken-partition"],
        "table-7 table-8 figure-7 figure-8 figure-9",
    ),
    "mogc": (
        {"datasets": ONE, "repeats": 1, "alphas": [3], "alpha_sweep": [1]}
        | {"weights_dataset": "tiny", "alpha_dataset": "tiny"},
        ["walk-parts", "ncut", "broken-partition"],
        "table-3 table-4",
    ),
}


def plan_with(paper, extras, **more):
    config = {"mirror": ".", "studies": [paper], "datasets": {"tiny": TINY}, "programs": PROGRAMS}
    config |= {"limits": {"seconds": 3000, "memory_mb": 100_000}, "style": {"dpi": 30}}
    return plan_of(config | more | {paper: PAPERS[paper][0] | {"extra_methods": extras}})


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(EXAMPLES)


@pytest.mark.parametrize("paper", PAPERS)
def test_extras_join_the_exhibits_and_change_no_verdict(paper, monkeypatch):
    _, extras, expected = PAPERS[paper]
    plan, plain = plan_with(paper, extras), plan_with(paper, [], figures="plain")
    assert plain.jobs.items() <= plan.jobs.items()
    run_steps(plan, monkeypatch)
    make_exhibits(plain)
    showing = set()
    for name in plain.exhibits:
        stems = (f"{plan.figures}/{name}", f"plain/{name}")
        joined, alone = (json.loads(Path(f"{stem}.provenance.json").read_text()) for stem in stems)
        assert (joined["claims"], joined["observations"]) == (
            alone["claims"],
            alone["observations"],
        )
        table = pd.read_csv(f"{stems[0]}.tsv", sep="\t")
        done, failed = table[table["status"] == "done"], table[table["status"] != "done"]
        if extras[0] in done.dropna(axis=1, how="all").to_csv():
            showing.add(name.partition("/")[2])
        assert set(failed.get("method", ())) <= {extras[-1]}
        assert set(failed["status"]) <= {"failed"}
        if name.endswith(expected.split()[0]):
            assert len(failed) and failed["message"].str.contains("crashed").all()
            cases = [key for key in ("dataset", "motif", "motifs", "scope") if key in table]
            assert not table.duplicated([*cases, "method"]).any()
    assert showing == set(expected.split())


@pytest.mark.parametrize(
    ("paper", "extras", "message"),
    [
        ("mappr", ["walk-whole"], "walk-whole is a whole method.* only local"),
        ("lmchgp", ["louvain"], "only local"),
        ("smgp", ["walk"], "only partition"),
        ("mogc", ["psmc"], "only partition"),
        ("psmc", ["wakl"], "unknown method 'wakl'.*walk"),
        ("psmc", [{"name": "walk", "stpes": 1}], "no option 'stpes'"),
        ("psmc", [{"name": "walk", "label": "SC"}], "another `label`"),
        ("mappr", ["walk", {"name": "social", "label": "walk"}], "another `label`"),
        ("lmchgp", [{"name": "walk", "seeds": 1}], "protocol"),
        ("smgp", [{"name": "walk-parts", "clusters": 3}], "protocol"),
    ],
)
def test_a_bad_entry_is_refused_with_the_config(paper, extras, message):
    with pytest.raises(InputError, match=f"config: {paper}.*{message}"):
        plan_with(paper, extras)


def test_an_extra_that_fails_on_one_graph_leaves_its_seeds_in_the_profile():
    times = {("a", "mappr"): 2, ("a", "mine"): 1, ("b", "mappr"): 1}
    rows = [
        {"dataset": name, "method": method, "seed": 0, "seconds": seconds, "status": "done"}
        for (name, method), seconds in times.items()
    ]
    frame = pd.DataFrame([*rows, {"dataset": "b", "method": "mine", "status": "failed"}])
    axes = figures._time_profiles(frame.assign(charged_seconds=frame["seconds"])).axes[0]
    shares = {line.get_label(): line.get_ydata() for line in axes.lines}
    assert {name: (share[0], share[-1]) for name, share in shares.items()} == {
        "mappr": (50, 100),
        "mine": (50, 50),
    }
