# Every other rule inherits its environment, resources and command from `run_method`.
# The command runs src/motifcut/study/engine/step.py, which leaves the rule's `record`.


rule run_method:
    """Run one of our methods, as in runs/karate/mappr/cycle4/alpha=0.9~seeds=5.json."""
    input:
        unpack(motifcut.job_inputs("runs")),
    output:
        record=f"{RESULTS}/runs/{{graph}}/{{method}}/{{motif}}/{{parameters}}.json",
    log:
        f"{RESULTS}/logs/runs/{{graph}}/{{method}}/{{motif}}/{{parameters}}.log",
    wildcard_constraints:
        graph="[^/]+",
        method=f"(?!(?:{one_of(motifcut.plan.catalogue.programs)})/)[^/]+",
    group:
        asks.job_batch("runs")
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
    shell:
        "{params.step} --threads {threads} --memory {resources.mem_mb} --attempt {resources.attempt}"
        " --screen 3 3>&2 > {log:q} 2>&1"


use rule run_method as run_program with:
    wildcard_constraints:
        graph="[^/]+",
        method=one_of(motifcut.plan.catalogue.programs),


# An experiment that follows a paper's own protocol: a function in that paper's tasks.py.
use rule run_method as paper_task with:
    input:
        unpack(motifcut.job_inputs("tasks")),
    output:
        record=f"{RESULTS}/tasks/{{graph}}/{{task}}/{{parameters}}.json",
    log:
        f"{RESULTS}/logs/tasks/{{graph}}/{{task}}/{{parameters}}.log",
    group:
        asks.job_batch("tasks")


# One share of a count, a weighting or a long list of seeds.
use rule run_method as shard with:
    input:
        unpack(motifcut.job_inputs("shards")),
    output:
        record=f"{RESULTS}/shards/{{graph}}/{{task}}/{{parameters}}.json",
        data=f"{RESULTS}/shards/{{graph}}/{{task}}/{{parameters}}.npz",
    log:
        f"{RESULTS}/logs/shards/{{graph}}/{{task}}/{{parameters}}.log",
    group:
        asks.job_batch("shards")
