# Count a motif, as in counts/karate/clique4.json.
# Task: engine/tasks/basic.py:count
use rule run_method as count with:
    output:
        record=update(f"{RESULTS}/{{stage}}/{{graph}}/{{motif}}.json"),
    log:
        f"{RESULTS}/logs/{{stage}}/{{graph}}/{{motif}}.log",
    wildcard_constraints:
        stage="counts",
        graph="[^/]+",


# Write the number of instances that hold each pair of nodes.
# Task: engine/tasks/basic.py:weights
use rule run_method as weights with:
    output:
        record=update(f"{RESULTS}/{{stage}}/{{graph}}/weights_motif={{motif}}.json"),
        weights=update(f"{RESULTS}/{{stage}}/{{graph}}/weights_motif={{motif}}.tsv"),
    log:
        f"{RESULTS}/logs/{{stage}}/{{graph}}/weights_motif={{motif}}.log",
    wildcard_constraints:
        stage="weights",
        graph="[^/]+",


# Count every connected shape of one size, as in census/karate/size=4.json.
# Task: engine/tasks/basic.py:census
use rule run_method as census with:
    output:
        record=update(f"{RESULTS}/{{stage}}/{{graph}}/{{parameters}}.json"),
    log:
        f"{RESULTS}/logs/{{stage}}/{{graph}}/{{parameters}}.log",
    wildcard_constraints:
        stage="census",
        graph="[^/]+",
