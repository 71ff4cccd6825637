"""Notices: which are shown, and whether they name flags or arguments."""

import json
import logging

import click
import pytest
from click.testing import CliRunner

import motifcut
from motifcut.api.call import calling
from motifcut.api.wording import as_arguments
from motifcut.cli import options
from motifcut.cli.main import exit_code
from motifcut.cli.screen import print_json, working
from motifcut.runtime.budget import notify


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("ignored; --weighted reads them", "ignored; `weighted=True` reads them"),
        ("a header; --no-header keeps it", "a header; `header=False` keeps it"),
        ("pass --columns 2,3, or --two-mode.", "pass `columns='2,3'`, or `two_mode=True`."),
        ("pass --columns 'a b,c' for them", "pass `columns='a b,c'` for them"),
        ("(--weight-column names others)", "(`weight_column` names others)"),
        ("or --weight-column cost if so", "or `weight_column='cost'` if so"),
        ("pass --decimal , or --decimal . here", "pass `decimal=','` or `decimal='.'` here"),
        ("`--samples N` estimates it; --min-size 5", "`samples=N` estimates it; `min_size=5`"),
        ("--crossing --nodes", "`crossing=True` `nodes`"),
        ("node 'a --b' in x--y.csv; run `pip install --no-deps z`", None),
    ],
)
def test_flags_become_arguments(written, shown):
    assert as_arguments(written) == (shown or written)


def test_an_error_names_what_its_reader_can_type(write, capsys):
    path = write("1 2\n2 3\n")
    with pytest.raises(motifcut.InputError, match="`truth_column` needs a `truth`"):
        motifcut.psmc(path, truth_column="x")
    assert exit_code(["run", "psmc", str(path), "--truth-column", "x"]) == 2
    assert "--truth-column needs a --truth" in capsys.readouterr().err


def _two_notices():
    with calling({}) as call:
        notify("as usual; --weighted", routine=True)
        notify("a guess")
        return call.budget.notices


def test_a_routine_notice_is_recorded_but_shown_only_on_request(caplog):
    @click.command()
    @options.verbose
    @options.limits
    def command(**limits):
        with working(limits):
            print_json(_two_notices())

    for flags, lines in ((["-v"], ["as usual; --weighted", "a guess"]), ([], ["a guess"])):
        done = CliRunner().invoke(command, flags)
        assert done.stderr.splitlines() == [f"motifcut: {line}" for line in lines]
        assert json.loads(done.stdout) == ["as usual; --weighted", "a guess"]
    caplog.clear()
    with caplog.at_level(logging.INFO, "motifcut"):
        assert _two_notices() == ["as usual; `weighted=True`", "a guess"]
    assert [record.levelname for record in caplog.records] == ["INFO", "WARNING"]
