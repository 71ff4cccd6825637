# Count a motif, as in counts/karate/clique4.json.
use rule run_method as count with:
    input:
        unpack(motifcut.job_inputs("counts")),
    output:
        record=f"{RESULTS}/counts/{{graph}}/{{motif}}.json",
    log:
        f"{RESULTS}/logs/counts/{{graph}}/{{motif}}.log",
    group:
        asks.job_batch("counts")


# Write the number of instances that hold each pair of nodes.
use rule run_method as weights with:
    input:
        unpack(motifcut.job_inputs("weights")),
    output:
        record=f"{RESULTS}/weights/{{graph}}/weights_motif={{motif}}.json",
        weights=f"{RESULTS}/weights/{{graph}}/weights_motif={{motif}}.tsv",
    log:
        f"{RESULTS}/logs/weights/{{graph}}/weights_motif={{motif}}.log",
    group:
        asks.job_batch("weights")


# Count every connected shape of one size, as in census/karate/size=4.json.
use rule run_method as census with:
    input:
        unpack(motifcut.job_inputs("census")),
    output:
        record=f"{RESULTS}/census/{{graph}}/{{parameters}}.json",
    log:
        f"{RESULTS}/logs/census/{{graph}}/{{parameters}}.log",
    group:
        asks.job_batch("census")
