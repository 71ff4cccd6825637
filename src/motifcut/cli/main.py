"""The `motifcut` command. Every failure that a user can cause ends here, as one line."""

import gc
import os
import sys
from collections.abc import Sequence

import click

from motifcut.cli.census import census
from motifcut.cli.compare import compare
from motifcut.cli.compile import compile_kernels
from motifcut.cli.convert import convert
from motifcut.cli.count import count
from motifcut.cli.generate import generate
from motifcut.cli.info import info
from motifcut.cli.instances import instances
from motifcut.cli.listing import methods, motifs
from motifcut.cli.profile import profile
from motifcut.cli.provenance import provenance
from motifcut.cli.run import run
from motifcut.cli.score import score
from motifcut.cli.screen import complain
from motifcut.cli.seeds import seeds
from motifcut.cli.suggest import suggest
from motifcut.cli.workflow import workflow
from motifcut.runtime.errors import MotifcutError, one_line
from motifcut.runtime.version import __version__


@click.group(
    commands=[
        info,
        convert,
        count,
        instances,
        census,
        run,
        score,
        suggest,
        seeds,
        profile,
        generate,
        methods,
        motifs,
        compare,
        workflow,
        provenance,
        compile_kernels,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="motifcut")
def motifcut() -> None:
    """Find groups of nodes that keep triangles, cliques or another small pattern inside them.

    Exit codes: 0 done, 1 a job or a check failed, 2 bad input or usage, 3 a limit was reached.
    """


def exit_code(arguments: Sequence[str] | None = None, command: click.Command = motifcut) -> int:
    try:
        code = command.main(arguments, command.name, standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.ClickException as error:
        complain(" ".join(error.format_message().split()))
        return 2
    except MotifcutError as error:
        complain(error)
        return error.exit_code
    except MemoryError:
        complain("the machine ran out of memory")
        return 3
    except OSError as error:  # files have their own messages, so this is most often the output
        complain(f"cannot use {error.filename or 'the standard output'}: {one_line(error)}")
        return 2
    except click.Abort:
        return 130
    return code or 0


def main() -> None:
    # BLAS would start a thread for each core on import, and we give it little to do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    code = exit_code()
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:  # Python would try once more at exit, and print a second error
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    gc.freeze()  # collecting what the process is about to drop would take longer than a small run
    sys.exit(code)
