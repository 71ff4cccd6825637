"""Random graphs, the real graphs, and ways to call the command."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import networkx as nx
import numpy as np
import yaml
from hypothesis import strategies as st

import motifcut
from motifcut.graph.hypergraph import Hyperedges, from_groups
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif

ROOT = Path(__file__).parent.parent
_FILES = {"com-dblp": "com-dblp.ungraph.txt.gz", "ego-Facebook": "facebook_combined.txt.gz"}

seeds = st.integers(0, 2**31 - 1)


@st.composite
def networks(draw, most=12, directed=False):
    """One to three random pieces, with their nodes shuffled together."""
    nodes = draw(st.integers(2, most))
    chance = draw(st.sampled_from([0.2, 0.35, 0.5, 0.7, 0.9]))
    network = nx.gnp_random_graph(nodes, chance, draw(seeds), directed=directed)
    pieces = draw(st.sampled_from([1, 1, 2, 3]))
    network.remove_edges_from([(u, v) for u, v in network.edges if (u - v) % pieces])
    return network


def index_of(network, motif):
    return motif_index(motifcut.read_graph(network), parse_motif(motif))


def has_bundles(index):
    return "batches" in vars(index.form.bundles)


def weight_table(weights):
    blocks = weights.pairs()
    return {
        (u, v): w
        for pairs, values in blocks
        for (u, v), w in zip(pairs.tolist(), values.tolist(), strict=True)
    }


def edge_set(graph):
    pairs = graph.ids[graph.edges()].tolist()
    return {tuple(pair) if graph.directed else frozenset(pair) for pair in pairs}


def edges(*pairs):
    return set(map(frozenset, pairs))


def mirror_file(real_data, name):
    return real_data / "data/mirror" / _FILES.get(name, f"{name}.txt.gz")


@cache
def real_graph(real_data, name):
    return motifcut.read_graph(mirror_file(real_data, name))


def reference(real_data, name):
    with (real_data / "reference" / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def command(*arguments, **keywords):
    line = [sys.executable, "-m", "motifcut", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, check=False, **keywords)


def planned(folder, *arguments, **keywords):
    """The rule of each job that a dry run of the workflow would start."""
    done = command("workflow", "--dry-run", *arguments, cwd=folder, **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return re.findall(r"^ *(?:local)?rule ([\w-]+):", done.stdout + done.stderr, re.MULTILINE)


def write_config(folder, config):
    """Returns the arguments that name it."""
    (folder / "own.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    return "--configfile", "own.yaml"


def plan_of(config):
    from motifcut.study.engine.config import complete
    from motifcut.study.engine.plan import Plan

    return Plan(complete(config, ROOT / "config"))


def copy_of_the_project(folder):
    """A checkout whose code a test may change. Returns the environment that runs it."""
    for name in ("src", "rules", "config", "envs", "data/published"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "Snakefile", folder)
    return os.environ | {"PYTHONPATH": str(folder / "src")}


def command_json(*arguments):
    done = command(*arguments, "--json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def assert_refused(done, cause, code=2):
    lines = [line for line in done.stderr.splitlines() if "compiling" not in line]
    assert (done.returncode, len(lines), done.stdout) == (code, 1, ""), done.stderr
    assert cause in lines[0]


def hypergraph_of(count, groups, weights=None):
    starts = np.cumsum([0, *map(len, groups)])
    members = np.array([node for group in groups for node in group], int)
    weights = None if weights is None else np.array(weights, float)
    return from_groups(np.arange(count), Hyperedges(starts, members, weights))


def random_groups(seed, count, weighting="none"):
    """Connected groups of mixed sizes, some of them repeated, and their weights."""
    random = np.random.default_rng(seed)
    groups = [[node, int(random.integers(node))] for node in range(1, count)]
    sizes = random.integers(2, 8, count // 2)
    groups += [random.choice(count, size, replace=False).tolist() for size in sizes]
    groups += groups[-3:]
    draws = {
        "none": None,
        "whole": random.integers(1, 9, len(groups)),
        "fractional": random.uniform(0.1, 3, len(groups)),
        "wide": 10 ** random.uniform(-5, 5, len(groups)),
    }
    return groups, draws[weighting]
