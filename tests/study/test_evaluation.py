"""An experiment's statistics and tables, from records that the test writes."""

import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, plan_of
from scipy import stats

from motifcut.method.registry import METHODS
from motifcut.plots.style import PROGRAMS, series_style
from motifcut.study.display.latex import write_latex
from motifcut.study.display.ranks import over_best
from motifcut.study.display.style import distinct_styles
from motifcut.study.display.tables import Bold, text_rows
from motifcut.study.engine.records import write_record
from motifcut.study.engine.steps.exhibit import numbers
from motifcut.study.experiments.statistics import groups, holm

NAMES = ["psmc", "hsc", "kcore"]
CRASH = "crash"


def evaluated(folder, values):
    """`values` has the conductance, which is also the F1, by case, method and repeat."""
    cases, methods, repeats = np.shape(values)
    experiment = {
        "datasets": [{"model": "planted", "nodes": 100 + case} for case in range(cases)],
        "methods": NAMES[:methods],
        "repeats": repeats,
    }
    plan = plan_of({"results": str(folder), "experiments": {"e": experiment}})
    flat = np.array(values, object).ravel()
    for cell, value in zip(plan.exhibits["e/runs"].cells, flat, strict=True):
        cluster = {"size": 3, "cut": 1, "volume": 9, "conductance": value}
        record = {"clusters": [cluster], "scores": {"f1": value}, "peak_rss_mb": 50}
        record["seconds"] = {"method": 2.0}
        write_record(plan.job_file(cell.job), {"status": "failed"} if value == CRASH else record)

    def made(name):
        exhibit = plan.exhibits[f"e/{name}"]
        frame = numbers(plan, exhibit)
        if exhibit.draw:
            exhibit.draw(frame).draw_without_rendering()
        return exhibit.for_print(frame) if exhibit.for_print else frame

    return made


def test_ranks_and_p_values_are_scipys(tmp_path):
    values = np.random.default_rng(0).uniform(0.1, 0.5, (15, 3, 2))
    values[:, 0] += 0.3
    values[:2, 2] = values[:2, 1, ::-1]
    made, means = evaluated(tmp_path, values), values.mean(axis=2)
    ranks = made("ranks").set_index(["measure", "method"])["mean_rank"]
    for measure, sign in (("conductance", 1), ("f1", -1)):
        expected = stats.rankdata(sign * means, axis=1).mean(axis=0)
        assert list(ranks[measure][NAMES]) == pytest.approx(expected)
    assert list(ranks["time"]) == [2, 2, 2]
    pairs = made("pairs").query("measure == 'conductance'")
    assert len(pairs) == 3
    for row in pairs.itertuples():
        one, other = means[:, NAMES.index(row.method)], means[:, NAMES.index(row.other)]
        assert (row.wins, row.ties, row.losses) == tuple(
            map(sum, (one < other, one == other, one > other))
        )
        assert (row.p, row.note) == (pytest.approx(stats.wilcoxon(one, other).pvalue), "")
    assert pairs["p_holm"].min() == pytest.approx(3 * pairs["p"].min())
    diagram = made("conductance-ranks").dropna()
    assert {*diagram["method"], *diagram["joined_to"]} == {"hsc", "kcore"}


def test_holms_correction():
    adjusted = holm(np.array([0.04, 0.01, np.nan, 0.03, 0.6, 0.7]))
    assert adjusted == pytest.approx([0.12, 0.05, np.nan, 0.12, 1, 1], nan_ok=True)


def test_bars_join_only_methods_of_which_no_two_differ():
    differing = [{"method": one, "other": other, "p_holm": 0.01} for one, other in ("ac", "de")]
    assert groups(list("abcde"), differing) == {"a": "b", "b": "d"}


def test_a_repeat_with_no_score_counts_as_the_worst(tmp_path):
    made = evaluated(
        tmp_path,
        [[[0.1, CRASH], [0.3, 0.5], [CRASH, CRASH]], [[0.1, None], [1.0, 1.0], [None] * 2]],
    )
    summary = made("summary")
    assert list(summary["finished"]) == ["1 of 2", "2 of 2", "0 of 2"] * 2
    assert list(summary.loc[0, ["conductance", "f1", "seconds"]]) == [0.55, 0.05, 2]
    drawn = made("conductance").groupby(["panel", "series"], sort=False)["conductance"].mean()
    assert list(drawn) == pytest.approx(list(summary["conductance"]), nan_ok=True)
    first, second = made("conductance-table")[NAMES].to_numpy().tolist()
    assert first == ["0.550 ± 0.636 (1 of 2)", "0.400 ± 0.141", "failed"]
    assert second[2] == "undefined"
    assert [isinstance(text, Bold) for text in first] == [False, True, False]
    ranks = made("ranks").query("measure == 'conductance'")
    assert list(ranks["mean_rank"]) == [1.5, 1.5, 3]
    pairs = made("pairs").query("measure == 'conductance' and other == 'kcore'")
    assert (list(pairs["wins"]), set(pairs["note"])) == ([2, 2], {"too few cases"})
    assert "too few cases" in made("conductance-ranks")["note"][0]
    assert list(made("f1-profile")["ratio"][:3]) == pytest.approx([8, 1, np.inf])


@pytest.mark.parametrize("values", [[[[0.0]]], [[[0.2], [0.2]]], [[[CRASH], [CRASH]]]])
def test_the_smallest_experiments_are_evaluated(tmp_path, values):
    made, methods = evaluated(tmp_path, values), len(values[0]) * (values[0][0] != [CRASH])
    assert len(made("conductance-table")) == 1
    assert len(made("conductance-ranks")) == len(made("conductance-profile")) == methods
    assert (len(made("ranks")), len(made("pairs"))) == (4 * methods, 4 * (methods == 2))


def test_ratios_to_a_best_of_zero():
    ratios = over_best(pd.DataFrame([[0, 0, 0.5, None], [0.1, 0.2, 0.4, 0.1]], dtype=float))
    assert ratios.to_numpy().tolist() == [[1, 1, np.inf, np.inf], [1, 2, 4, 1]]


def test_seeds_are_listed_for_local_methods_unless_a_figure_has_the_name():
    def exhibits(**settings):
        return plan_of({"experiments": {"e": {"datasets": ["karate"], **settings}}}).exhibits

    assert "e/seeds" not in exhibits(methods=["psmc"])
    seeds = exhibits(methods=["psmc", "mappr"])["e/seeds"]
    assert (seeds.suffixes, len(seeds.cells)) == (("tsv",), 1)
    assert exhibits(methods=["mappr"], figures={"seeds": __file__})["e/seeds"].files == [__file__]


def test_a_method_keeps_its_colour_and_a_program_has_its_own():
    token = PROGRAMS.set({"mine": 0, "best of mine": 1})
    names = [*METHODS, "psmc, refined", "mine", "mine, depth=2", "best of mine"]
    styles = distinct_styles({name: name for name in names})
    colours = {name: style["color"] for name, style in styles.items()}
    assert colours == {name: series_style(name)["color"] for name in names}
    PROGRAMS.reset(token)
    assert len({(style["color"], style["marker"]) for style in styles.values()}) == len(names)
    assert colours["psmc, refined"] == colours["psmc"]
    assert colours["mine, depth=2"] == colours["mine"] != colours["best of mine"]
    assert not {colours["mine"], colours["best of mine"]} & {colours[name] for name in METHODS}


def hard_tables():
    odd = [
        "".join(map(chr, range(33, 127))),
        "Erdős–Rényi ß 北京 😀 αΩ² ﬁ e\u0301 í \x07",
        "*a",
        "[b]",
    ]
    yield [odd, *([text] * 4 for text in odd)], " ".join(odd)
    yield [["case", *(f"method {n}" for n in range(40))], *[["W" * 90, *["0.123"] * 40]] * 30], "a"
    yield [["n"], *([str(n)] for n in range(3000))], "Long. " * 60
    yield [["seeds", "n"], *[["1234, " * 5000, "1"]] * 9], "path/" * 50
    yield [["nothing", "here"]], "Empty."
    for mark in "Wm0.i±":  # each width comes near a limit
        for count in range(3, 24, 2):
            yield [["h"] * 7, [mark * count] * 7], "Plain."
            yield [["h"] * 7, [Bold(mark * count)] * 7], "Bold."
    for path in sorted(ROOT.glob("figures/papers/*/*.tex")):
        yield text_rows(pd.read_csv(path.with_suffix(".tsv"), sep="\t")), path.stem


def test_every_table_fits_a_two_column_article(tmp_path):
    if not (
        shutil.which("pdflatex")
        and subprocess.run(["kpsewhich", "booktabs.sty"], capture_output=True).stdout
    ):
        pytest.skip("needs pdflatex and booktabs")
    body = ""
    for number, (rows, caption) in enumerate(hard_tables()):
        write_latex(rows, caption, str(tmp_path / f"{number}.tex"))
        body += rf"\input{{{number}}}" + r"\clearpage" * (number % 10 == 9) + "\n"
    long = (tmp_path / "2.tex").read_text()
    assert all(f"\n{n} \\\\" in long for n in range(3000))
    wide = (tmp_path / "1.tex").read_text()
    assert wide.count("0.123") == 1200
    assert wide.count("\ncase &") == wide.count(r"\toprule") > 1
    for paper in ("letterpaper", "a4paper"):
        start = rf"\documentclass[twocolumn,{paper}]{{article}}\usepackage{{booktabs}}"
        (tmp_path / "paper.tex").write_text(rf"{start}\begin{{document}}{body}\end{{document}}")
        arguments = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "paper.tex"]
        done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, errors="replace")
        faults = ("!", "Overfull", "LaTeX Warning: Float too large", "Missing character")
        log = (tmp_path / "paper.log").read_text(errors="replace").splitlines()
        assert ([line for line in log if line.startswith(faults)], done.returncode) == ([], 0)
