# Figures, tables and the report take seconds, and are made where Snakemake runs. A rule that has a
# group is submitted whatever `localrule` says, so these inherit nothing from the jobs' rules.


rule figure:
    """Draw a figure from the records of its jobs, and save its numbers."""
    input:
        unpack(motifcut.exhibit_inputs),
    output:
        report(f"{FIGURES}/{{exhibit}}.png", caption="caption.rst", **FILED),
        multiext(f"{FIGURES}/{{exhibit}}", ".pdf", ".tsv"),
        record=f"{FIGURES}/{{exhibit}}.provenance.json",
    log:
        f"{RESULTS}/logs/exhibits/{{exhibit}}.log",
    wildcard_constraints:
        exhibit=motifcut.exhibits("png", "pdf", "tsv"),
    localrule: True
    conda:
        "../envs/environment.yaml"
    params:
        step=motifcut.step,
        spec=motifcut.spec,
        caption=motifcut.caption,
    shell:
        "{params.step} motifcut.study.engine.steps.exhibit {params.spec} {output.record:q}"
        " > {log:q} 2>&1"


# Write a table for programs, for the web and for a paper.
use rule figure as table with:
    output:
        report(f"{FIGURES}/{{exhibit}}.tsv", caption="caption.rst", **FILED),
        multiext(f"{FIGURES}/{{exhibit}}", ".md", ".tex"),
        record=f"{FIGURES}/{{exhibit}}.provenance.json",
    wildcard_constraints:
        exhibit=motifcut.exhibits("tsv", "md", "tex"),
    localrule: True


# Write a table that only programs read, such as one with a row for each seed.
use rule figure as long_table with:
    output:
        report(f"{FIGURES}/{{exhibit}}.tsv", caption="caption.rst", **FILED),
        record=f"{FIGURES}/{{exhibit}}.provenance.json",
    wildcard_constraints:
        exhibit=motifcut.exhibits("tsv"),
    localrule: True


rule report_page:
    """Put every claim, figure and table on one page, and list them in an index."""
    input:
        unpack(motifcut.report_inputs),
    output:
        f"{FIGURES}/report.html",
        f"{FIGURES}/README.md",
        f"{FIGURES}/findings.tsv",
        [f"{FIGURES}/claims.tsv"] if motifcut.plan.has_claims else [],
        record=f"{FIGURES}/report.provenance.json",
    log:
        f"{RESULTS}/logs/report.log",
    localrule: True
    conda:
        "../envs/environment.yaml"
    params:
        step=motifcut.step,
        spec=motifcut.spec,
    shell:
        "{params.step} motifcut.study.display.report.write {params.spec} {output.record:q}"
        " > {log:q} 2>&1"
