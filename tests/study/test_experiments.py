"""What a config's experiments come to, without running them."""

import re

import pytest
from helpers import assert_refused, command, plan_of
from hypothesis import given
from hypothesis import strategies as st

from motifcut import InputError
from motifcut.study.engine.naming import named_parameters, parameters_name
from motifcut.study.engine.paths import PATTERNS, asked_job, job_path
from motifcut.study.experiments.measures import run_row

ECHO = {"kind": "whole", "command": "echo {graph} {output}"}


def plan(programs=None, **settings):
    experiment = {"datasets": ["karate"], "methods": ["psmc"]} | settings
    return plan_of({"programs": programs or {}, "experiments": {"e": experiment}})


def test_everything_is_crossed_and_nothing_else_runs():
    made = plan(
        datasets=["karate", {"model": "lfr", "nodes": [300, 600], "mixing": [0.1, 0.3, 0.5]}],
        motifs=["triangle", "cycle4"],
        methods=["psmc", {"name": "mappr", "alpha": [0.9, 0.99], "sweep": ["first", "global"]}],
        repeats=3,
    )
    cells = made.exhibits["e/runs"].cells
    keys = ("dataset", "motif", "method", "parameters", "repeat")
    assert len({tuple(cell.labels[key] for key in keys) for cell in cells}) == 7 * 2 * 5 * 3
    assert len(made.jobs) == len(cells) == 7 * 2 * 5 * 3
    assert (len(made.graphs), list(made.studies), made.figures) == (1 + 6 * 3, ["e"], "figures")
    drawn = {name for name in made.exhibits if re.fullmatch("e/time(-by-.*)?", name)}
    assert drawn == {"e/time", "e/time-by-alpha", "e/time-by-nodes", "e/time-by-mixing"}


def test_kinds_are_compared_on_what_they_share():
    made = plan(methods=["psmc", "mappr", "louvain"])
    shown = {name: len(made.exhibits[f"e/{name}"].cells) for name in ("conductance", "f1", "nmi")}
    assert shown == {"conductance": 3, "f1": 3, "nmi": 1}
    assert not {"e/f1", "e/nmi"} & plan(datasets=["les-miserables"]).exhibits.keys()


def test_a_shared_setting_reaches_only_the_methods_that_have_it():
    made = plan(methods=["psmc", "mappr", "louvain", "ncut"], clusters=3, seeds=[1, 2])
    given = {
        job.parameters["method"]: job.parameters.keys() & {"clusters", "seeds"}
        for job in made.jobs.values()
    }
    assert given == {"psmc": set(), "mappr": {"seeds"}, "louvain": set(), "ncut": {"clusters"}}


def test_a_local_row_is_the_mean_over_its_seeds():
    queries = [
        {"size": size, "conductance": value, "f1": None}
        for size, value in ((2, 0.1), (3, 0.3), (7, None))
    ]
    row = run_row({"queries": queries, "seconds": {"motifs": 1, "method": 5}, "peak_rss_mb": 9})
    mean = pytest.approx((0.1 + 0.3 + 1) / 3)
    assert (row["size"], row["conductance"], row["seconds"], row["nmi"]) == (4, mean, 2, None)
    assert row["message"].startswith("1 of its clusters")


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"methods": ["psmc", "pmsc"]}, "e.methods[1]: unknown method 'pmsc' (did you mean 'psmc'"),
        ({"methods": [{"name": "mappr", "alfa": 1}]}, "e.methods[0]: mappr has no option 'alfa'"),
        ({"methods": [{"name": "mappr", "alpha": [0.5, 2]}]}, "alpha must be below 1"),
        ({"methods": [{"name": "mappr", "alpha": []}]}, "alpha lists no value"),
        ({"methods": [{"name": "mappr", "together": True}]}, "one seed at a time"),
        ({"methods": [{"name": "psmc", "seeds": 3}]}, "psmc has no option 'seeds'"),
        ({"methods": ["psmc", "PSMC"]}, "e.methods[1]: psmc is listed twice"),
        ({"methods": ["ncut"], "datasets": ["les-miserables"]}, "ncut needs `clusters`"),
        ({"motifs": ["triangle", "cycel4"]}, "e.motifs[1]: unknown motif 'cycel4'"),
        ({"datasets": ["karat"]}, "e.datasets[0]: unknown dataset 'karat'"),
        (
            {"datasets": [{"model": "lfr", "nodes": 99, "mix": 1}]},
            "e.datasets[0]: lfr has no option",
        ),
        ({"datasets": [{"model": "lfr"}]}, "lfr needs its number of nodes"),
        ({"datasets": [{"name": "karate", "mixing": [0.1]}]}, "karate is not generated"),
        ({"repeat": 2}, "unknown key 'experiments.e.repeat' (did you mean 'repeats'?)"),
    ],
)
def test_a_mistake_is_refused_with_its_place(settings, message):
    with pytest.raises(InputError, match=re.escape(message)):
        plan(**settings)


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [
        (
            {"command": "echo {grpah} {output}"},
            {},
            "programs.p.command has the unknown placeholder {grpah}",
        ),
        ({"command": "echo {graph}"}, {}, "lacks {output}"),
        ({"command": "echo {graph} > {output}"}, {}, "is not run by a shell"),
        ({"command": "echo '{graph} {output}"}, {}, "programs.p.command: no closing quotation"),
        ({"kind": "local"}, {}, "lacks {seeds}"),
        ({"conda": "a.yaml", "container": "b.sif"}, {}, "both conda and container"),
        ({}, {"depth": 2}, "e.methods[0]: p has no option 'depth'"),
    ],
)
def test_a_mistake_in_a_program_is_refused(program, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        plan({"p": ECHO | program}, methods=[{"name": "p", **options}])


_values = st.one_of(
    st.integers(),
    st.floats(allow_nan=False, allow_infinity=False),
    st.booleans(),
    st.text(max_size=4),
)


@given(st.dictionaries(st.sampled_from(["a", "b_c"]), _values | st.lists(_values, max_size=3)))
def test_parameters_can_be_read_back_from_their_name(parameters):
    name = parameters_name(parameters)
    assert not re.search(r"[/,\s{}'\"$]", name)
    assert "@" in name or repr(named_parameters(name)) == repr(dict(sorted(parameters.items())))


def test_each_path_stands_for_its_job():
    made = plan_of({"studies": ["comparison", "motifs", "psmc", "beyond"], "shards": {"seeds": 5}})
    stages = set()
    for path, job in made.jobs.items():
        stages.add(stage := path.partition("/")[0])
        pattern = re.sub(r"\\{(\w+)\\}", r"(?P<\1>[^/]+)", re.escape(PATTERNS[stage]))
        asked = asked_job(stage, re.fullmatch(pattern, path).groupdict(), made.catalogue)
        assert (asked, job_path(asked)) == (job, path)
    assert stages == set(PATTERNS)


def test_compare_keeps_a_config_that_was_edited(tmp_path):
    (tmp_path / "g.txt").write_text("1 2\n")
    (tmp_path / "compare-g.yaml").write_text("# mine\n")
    assert_refused(command("compare", "g.txt", cwd=tmp_path), "has edits of yours")
    assert_refused(
        command("compare", "g.txt", "--motif=nope", cwd=tmp_path), "error: unknown motif"
    )
    assert (tmp_path / "compare-g.yaml").read_text() == "# mine\n"


def test_compare_takes_a_file_whose_name_snakemake_would_misread(tmp_path):
    (tmp_path / "<b>{1}.csv").write_text("a,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n")
    done = command("compare", "<b>{1}.csv", "--method=psmc", "--repeats=1", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "compare-b-1/report.html").exists()


def test_compare_takes_a_two_mode_table_and_a_truth_from_its_node_table(tmp_path):
    pairs = [(user, film) for user in range(6) for film in range(6) if user // 3 == film // 3]
    rows = "".join(f"{user},{film}\n" for user, film in [*pairs, (2, 3), (2, 4)])
    (tmp_path / "g.csv").write_text("user,film\n" + rows)
    (tmp_path / "u.csv").write_text("user,camp\n0,a\n1,a\n2,a\n3,b\n4,b\n5,b\n")
    flags = "--two-mode --node-table=u.csv --truth=camp --method=leiden --repeats=1"
    done = command("compare", "g.csv", *flags.split(), cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    titles, cells = (tmp_path / "compare-g/compare/summary.tsv").read_text().splitlines()
    row = dict(zip(titles.split("\t"), cells.split("\t"), strict=True))
    assert (row["motif"], row["nmi"], row["finished"]) == ("cycle4", "1", "1 of 1")
