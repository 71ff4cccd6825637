# A job computes one record. `steps.job` opens the graph, calls the job's task within the limits,
# and writes what it returns. Each rule names its tasks, which are under src/motifcut/study.
# `update` keeps a finished record in place, for a job that finds it still good or lacks an input.


rule run_method:
    """Run one of our methods, as in runs/karate/mappr/cycle4/alpha=0.9~seeds=5.json.

    Tasks: engine/tasks/basic.py:run, or for a local method engine/tasks/local.py:queries
    """
    input:
        unpack(motifcut.job_inputs),
    output:
        record=update(f"{RESULTS}/{{stage}}/{{graph}}/{{method}}/{{motif}}/{{parameters}}.json"),
    log:
        f"{RESULTS}/logs/{{stage}}/{{graph}}/{{method}}/{{motif}}/{{parameters}}.log",
    wildcard_constraints:
        stage="runs",
        graph="[^/]+",
        method=f"(?!(?:{one_of(motifcut.plan.catalogue.programs)})/)[^/]+",
    group:
        asks.batch
    conda:
        "../envs/environment.yaml"
    threads: asks.threads
    resources:
        **motifcut.program_resources,
        mem_mb=asks.memory_mb,
        runtime=asks.minutes,
        batch_slots=1,
        attempt=lambda wildcards, attempt: attempt,
    params:
        step=motifcut.step,
        spec=motifcut.spec,
    shell:
        "{params.step} motifcut.study.engine.steps.job {params.spec} {output.record:q}"
        " --threads {threads} --memory {resources.mem_mb} --attempt {resources.attempt}"
        " > {log:q} 2>&1"


# Run a program of the config's, and check and score its answer.
# Task: engine/tasks/program.py:run
use rule run_method as run_program with:
    wildcard_constraints:
        stage="runs",
        graph="[^/]+",
        method=one_of(motifcut.plan.catalogue.programs),


# An experiment that follows a paper's own protocol, as in tasks/karate/psmc.describe/default.json.
# Task: the function that the path names, here papers/psmc/tasks.py:describe
use rule run_method as paper_task with:
    output:
        record=update(f"{RESULTS}/{{stage}}/{{graph}}/{{task}}/{{parameters}}.json"),
    log:
        f"{RESULTS}/logs/{{stage}}/{{graph}}/{{task}}/{{parameters}}.log",
    wildcard_constraints:
        stage="tasks",
        graph="[^/]+",


# One share of a count, a weighting or a long list of seeds. The whole job then only merges them.
# Task: the function that the path names, such as engine/tasks/shards.py:count_shard
use rule paper_task as shard with:
    output:
        record=update(f"{RESULTS}/{{stage}}/{{graph}}/{{task}}/{{parameters}}.json"),
        data=update(f"{RESULTS}/{{stage}}/{{graph}}/{{task}}/{{parameters}}.npz"),
    wildcard_constraints:
        stage="shards",
        graph="[^/]+",


rule program_environment:
    """Build a program's conda environment or fetch its container, where there is a network."""
    input:
        unpack(motifcut.environment_inputs),
    output:
        record=f"{RESULTS}/environments/{{environment}}.json",
    log:
        f"{RESULTS}/logs/environments/{{environment}}.log",
    localrule: True
    conda:
        "../envs/environment.yaml"
    params:
        step=motifcut.step,
        spec=motifcut.spec,
    shell:
        "{params.step} motifcut.study.engine.steps.environment {params.spec} {output.record:q}"
        " > {log:q} 2>&1"
