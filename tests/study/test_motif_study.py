import json

import pytest
from helpers import command

from motifcut import InputError
from motifcut.runtime.files import file_sha256
from motifcut.study.engine.top_motifs import resolve_top


def test_top_motifs_by_rank():
    counts = {"claw": 2, "paw": 5, "diamond": 0}
    census = {4: {"motifs": [{"name": name, "instances": n} for name, n in counts.items()]}}
    asked = {"motifs": ["top:4", "top:4:2:edges", "M5"]}
    assert resolve_top(asked, census) == {"motifs": ["paw", "claw:edges", "M5"]}
    with pytest.raises(InputError, match="has 2 such shapes"):
        resolve_top({"motif": "top:4:3"}, census)


def test_weights_of_a_top_motif(write, tmp_path):
    write(
        "studies: [motifs]\nmotifs: {datasets: [karate], counts: [], profiles: [], weights: "
        "['top:3:2']}",
        "own.yaml",
    )
    done = command(
        "workflow", "figures/demo/motifs/weights.tsv", "--configfile", "own.yaml", cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    (path,) = tmp_path.glob("results/demo/weights/karate/*.json")
    record = json.loads(path.read_text())
    assert (record["motif"], record["instances"]) == ("triangle", 45)
    assert "census" in [one["role"] for one in record["provenance"]["inputs"]]
    assert record["outputs"][0]["sha256"] == file_sha256(path.with_suffix(".tsv"))
