# Figures, tables and the report take seconds, and are made where Snakemake runs. In a batch, one
# would tie together every job that it shows.


# Draw a figure, and save its numbers.
use rule run_method as figure with:
    input:
        unpack(motifcut.exhibit_inputs),
    output:
        report(f"{FIGURES}/{{exhibit}}.png", caption="caption.rst", **FILED),
        multiext(f"{FIGURES}/{{exhibit}}", ".pdf", ".tsv"),
        record=f"{FIGURES}/{{exhibit}}.provenance.json",
    log:
        f"{RESULTS}/logs/exhibits/{{exhibit}}.log",
    wildcard_constraints:
        exhibit=motifcut.exhibits(drawn=True),
    group:
        asks.no_batch
    localrule: True
    threads: 1
    params:
        caption=motifcut.caption,


# Write a table for programs, for the web and for a paper.
use rule figure as table with:
    output:
        report(f"{FIGURES}/{{exhibit}}.tsv", caption="caption.rst", **FILED),
        multiext(f"{FIGURES}/{{exhibit}}", ".md", ".tex"),
        record=f"{FIGURES}/{{exhibit}}.provenance.json",
    wildcard_constraints:
        exhibit=motifcut.exhibits(drawn=False),
    localrule: True


# Put every claim, figure and table on one page, and list them in an index.
use rule run_method as report_page with:
    input:
        unpack(motifcut.report_inputs),
    output:
        f"{FIGURES}/report.html",
        f"{FIGURES}/README.md",
        [f"{FIGURES}/claims.tsv"] if motifcut.plan.has_claims else [],
        record=f"{FIGURES}/report.provenance.json",
    log:
        f"{RESULTS}/logs/report.log",
    group:
        asks.no_batch
    localrule: True
    threads: 1
