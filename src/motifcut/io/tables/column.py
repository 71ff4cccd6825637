"""Copy one column out of a text table, so that NumPy parses it with no Python object for a cell.

The rows are those that `scan.py` makes pairs of, and that must have gone well.
`tests/io/test_weights.py` checks the result against the tables that it wrote.
"""

from motifcut.io.tables.scan import (
    LINE_FEED,
    QUOTE,
    SPACE,
    ZERO,
    field_end,
    skip_padding,
)
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel


@kernel
def scan_column(
    data: Array,
    layout: tuple[int, int, int],
    comment: Array,
    wanted: Array,
    text: Array,
    starts: Array,
) -> tuple[int, int, int]:
    """Fill `text` with a line for each wanted row's cell, and `starts` with those rows' offsets.

    `layout` is (delimiter, column, the table's width). Returns the number of cells, their size, and
    the first whose digits go on in the next cell of a row that is too wide, or −1.
    """
    delimiter, column, width = layout
    at = row = count = size = 0
    spilt = -1
    while at < len(data) and row < len(wanted):
        start, first = at, skip_padding(data, at, SPACE)
        if first < len(data) and comment[data[first]]:
            while at < len(data) and data[at] != LINE_FEED:
                at += 1
            at += 1
            continue
        place = used = cell = cell_end = 0
        goes_on = False
        while True:
            first = skip_padding(data, at, delimiter)
            end, at = field_end(data, first, delimiter)
            if end < 0:
                return count, size, spilt
            if end - first > (2 if first < len(data) and data[first] == QUOTE else 0):
                used = place + 1
                if place == column:
                    cell, cell_end = first, end
                elif place == column + 1:
                    goes_on = ZERO <= data[first] <= ZERO + 9
            at, place = at + 1, place + 1
            if at > len(data) or data[at - 1] == LINE_FEED:
                break
        if used and wanted[row]:
            if goes_on and used > width and spilt < 0:
                spilt = count
            if cell_end - cell > 1 and data[cell] == QUOTE and data[cell_end - 1] == QUOTE:
                cell, cell_end = cell + 1, cell_end - 1
            for offset in range(cell, cell_end):
                text[size] = SPACE if data[offset] == LINE_FEED else data[offset]
                size += 1
            text[size], starts[count] = LINE_FEED, start
            size, count = size + 1, count + 1
        row += used > 0
    return count, size, spilt
