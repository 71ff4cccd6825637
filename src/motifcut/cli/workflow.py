import os

import click

from motifcut.api.workflow import snakemake_command


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGUMENTS]")
def workflow(arguments: tuple[str, ...]) -> None:
    """Run the Snakemake workflow in the current folder.

    With no arguments it runs the offline demo. `--configfile config/papers.yaml` runs the real
    datasets, and `--config mirror=DIR` takes their files from a folder. It shows progress and what
    went wrong; `--printshellcmds` shows every job.
    """
    line, environment = snakemake_command(arguments)
    os.execve(line[0], line, environment)
