# From datasets to figures. The config says what to run; docs/workflow.md explains it.
#
# Every rule's command is `python step.py MODULE SPEC RECORD`, which calls `run` in MODULE. SPEC is a
# JSON file with the step's settings, and RECORD is the JSON that the step leaves.

from motifcut.study.engine.snakefile import FILED, Workflow, one_of

motifcut = Workflow(config, workflow)
RESULTS, FIGURES, asks = motifcut.results, motifcut.figures, motifcut.resources


# A profile that allows one slot makes a batch run its steps in turn, and so ask for one core.
resource_scopes:
    batch_slots="local",


rule all:
    input:
        motifcut.targets(),


for study in motifcut.plan.studies:

    rule:
        name:
            study
        input:
            motifcut.targets(study),


include: "rules/methods.smk"
include: "rules/datasets.smk"
include: "rules/motifs.smk"
include: "rules/exhibits.smk"


onstart:
    motifcut.begin()


onsuccess:
    motifcut.conclude()
