rule download:
    """Get a dataset's files. A cluster's nodes may have no network, so this is not submitted."""
    input:
        unpack(motifcut.download_inputs),
    output:
        record=f"{RESULTS}/downloads/{{graph}}.json",
    log:
        f"{RESULTS}/logs/download/{{graph}}.log",
    wildcard_constraints:
        graph=motifcut.graphs_with("url", "path"),
    localrule: True
    conda:
        "../envs/environment.yaml"
    params:
        step=motifcut.step,
        spec=motifcut.spec,
    shell:
        "{params.step} motifcut.study.engine.steps.download {params.spec} {output.record:q}"
        " --screen 3 3>&2 > {log:q} 2>&1"


rule store:
    """Parse a dataset once, check its content, and keep it as graph.mcg beside the record."""
    input:
        unpack(motifcut.graph_inputs),
    output:
        # The store is no output, since Snakemake would delete or copy it before each run.
        record=update(f"{RESULTS}/graphs/{{graph}}/graph.provenance.json"),
    log:
        f"{RESULTS}/logs/store/{{graph}}.log",
    wildcard_constraints:
        graph=motifcut.graphs_with("url", "path"),
    group:
        asks.batch
    conda:
        "../envs/environment.yaml"
    threads: asks.threads
    resources:
        mem_mb=asks.memory_mb,
        runtime=asks.minutes,
        batch_slots=1,
        attempt=lambda wildcards, attempt: attempt,
    params:
        step=motifcut.step,
        spec=motifcut.spec,
    shell:
        "{params.step} motifcut.study.engine.steps.graph {params.spec} {output.record:q}"
        " --threads {threads} --memory {resources.mem_mb} --attempt {resources.attempt}"
        " > {log:q} 2>&1"


# Make a graph that needs no file: one that NetworkX ships, or one such as lfr~mixing=0.3~nodes=1000.
use rule store as generate with:
    log:
        f"{RESULTS}/logs/generate/{{graph}}.log",
    wildcard_constraints:
        graph=motifcut.graphs_with("model", "networkx") + "|[a-z]+~[^/]+",
    threads: 1
