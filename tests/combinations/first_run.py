"""Deliver a run as on the first use of motifcut, when Python runs the kernels."""

from combinations.outputs import OUTPUTS
from combinations.run import Run

import motifcut
from motifcut.runtime import first_call


def forget_the_cache():
    """A kernel that Python cannot run still comes from the cache, which spares compiling it."""
    first_call.Specialisation.is_cached = lambda _: False
    first_call._SECONDS_A_KERNEL = first_call._LEFT[0] = 3600
    first_call._LARGEST_INPUT = 2**20  # a motif of 6 nodes can have many instances in a small graph


def deliver(row, folder, expected_file):
    """Whether any kernel was interpreted."""
    left = first_call._LEFT[0] = 3600
    OUTPUTS[row["output"]](Run(row, folder), motifcut.read_result(expected_file))
    return 0 < first_call._LEFT[0] < left
