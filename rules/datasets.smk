# Get a dataset's files, on the machine that runs Snakemake: a cluster's nodes may have no network.
use rule run_method as download with:
    input:
        unpack(motifcut.download_inputs),
    output:
        record=f"{RESULTS}/downloads/{{graph}}.json",
    log:
        f"{RESULTS}/logs/download/{{graph}}.log",
    wildcard_constraints:
        graph=motifcut.graphs_with("url", "path"),
    group:
        asks.no_batch
    localrule: True
    threads: 1


# Parse a dataset once, check its content, and keep it as a store.
use rule run_method as store with:
    input:
        unpack(motifcut.graph_inputs),
    output:
        record=directory(f"{RESULTS}/graphs/{{graph}}"),
    log:
        f"{RESULTS}/logs/store/{{graph}}.log",
    wildcard_constraints:
        graph=motifcut.graphs_with("url", "path"),
    group:
        asks.graph_batch


# Make a graph that needs no file: one that NetworkX ships, or one such as lfr~mixing=0.3~nodes=1000.
use rule store as generate with:
    log:
        f"{RESULTS}/logs/generate/{{graph}}.log",
    wildcard_constraints:
        graph=motifcut.graphs_with("model", "networkx") + "|[a-z]+~[^/]+",
    threads: 1
