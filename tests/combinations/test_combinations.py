"""Every method with every option, motif, weighting, shape and output, two at a time.

`MOTIFCUT_TEST_SEED` gives other graphs and other rows.
"""

import re
from functools import cache
from itertools import combinations, product

import networkx as nx
import pytest
from combinations import first_run, promises
from combinations.factors import HYPERGRAPH_LAYOUTS, LAYOUTS, METHOD, RULES
from combinations.inputs import SEED
from combinations.outputs import OUTPUTS
from combinations.pairwise import all_pairs, covering, named
from combinations.run import Refused, Run

import motifcut
from motifcut.motif.formulas.prefixes import prefix_cuts

_BY_FORMULA = ("paw", "cycle4", "diamond:edges", "bowtie")


@cache
def rows():
    return covering(LAYOUTS, RULES, SEED)


@cache
def hypergraph_rows():
    return covering(HYPERGRAPH_LAYOUTS, RULES, SEED)


def reasons(row):
    return [rule for rule in RULES if rule.applies(row)]


def check(row, folder, new_process):
    run, rules = Run(row, folder), reasons(row)
    try:
        result = run.plainly()
    except motifcut.InputError as error:
        if not any(re.search(rule.message, str(error)) for rule in rules):
            raise
        with pytest.raises(Refused, match="|".join(rule.message for rule in rules)):
            run.command()
        return
    assert not [rule.message for rule in rules if rule.certain], "a rule excuses a row that runs"
    promises.check(run, result)
    if row["kernels"] == "compiled":
        OUTPUTS[row["output"]](run, result)
    else:
        result.save(expected := folder / "expected.json")
        is_interpreted = new_process.submit(first_run.deliver, row, folder, expected).result()
        assert is_interpreted or row.get("scoring") == "none"  # which may need no kernel at all


def check_all(rows, method, folder, new_process):
    failures = []
    for row in (named(row) for row in rows if row[METHOD] == method):
        try:
            check(row, folder, new_process)
        except (Exception, pytest.fail.Exception) as error:
            error.add_note(f"in {row}")
            failures.append(error)
    if failures:
        raise BaseExceptionGroup(f"{len(failures)} runs failed", failures)


@pytest.mark.parametrize("method", METHOD.values)
def test_a_run_is_refused_for_a_known_reason_or_keeps_its_promises(method, tmp_path, new_process):
    check_all(rows(), method, tmp_path, new_process)


@pytest.mark.parametrize("method", [layout[METHOD][0] for layout in HYPERGRAPH_LAYOUTS])
def test_a_run_on_a_hypergraph_is_refused_or_keeps_its_promises(method, tmp_path, new_process):
    check_all(hypergraph_rows(), method, tmp_path, new_process)


def _pinned(method, **values):
    """The first value of each factor but these."""
    layout = next(layout for layout in LAYOUTS if layout[METHOD] == (method,))
    return {factor.name: choices[0] for factor, choices in layout.items()} | values


@pytest.mark.parametrize("weights", ["fractional", "ten orders"])
@pytest.mark.parametrize("shape", ["barbell", "ring", "planted"])
def test_the_best_cluster_of_a_weighted_graph_is_drawn(shape, weights, tmp_path):
    row = _pinned("best", motif="triangle", shape=shape, nodes=24, weights=weights, output="plot")
    check(row, tmp_path, None)


@pytest.mark.parametrize("random_seed", range(10))
def test_the_bound_holds_where_nearly_all_eigenvalues_are_equal(random_seed):
    """The zoo's small barbells go to the dense solver, so this one stands in for them."""
    network = nx.barbell_graph(200, 0)
    result = motifcut.best(network, "edge", max_size=150, random_seed=random_seed)
    assert 2e-5 < result.lower_bound <= nx.conductance(network, range(200))


def test_a_food_web_with_weights_of_ten_orders_is_divided(real_data):
    path = real_data / "data/weighted/florida-bay.edges.csv"
    result = motifcut.best_partition(path, "M6", weighted=True)
    assert result.scores["modularity"] > 0.3


def _met(rows):
    return {frozenset(pair) for row in rows for pair in combinations(row.items(), 2)}


def test_every_two_values_meet():
    assert _met(rows()) == set(map(frozenset, all_pairs(LAYOUTS)))
    assert _met(hypergraph_rows()) == set(map(frozenset, all_pairs(HYPERGRAPH_LAYOUTS)))


def _is_always_refused(pair, rule, layout):
    free = {f: values for f, values in layout.items() if f.name in rule.names - named(pair).keys()}
    choices = (dict(zip(free, values, strict=True)) for values in product(*free.values()))
    return all(rule.applies(named(chosen | pair)) for chosen in choices)


def _cannot_run(pair):
    """Whether each method that has both values refuses them, with weights and without."""
    weights = next(factor for factor in LAYOUTS[0] if factor.name == "weights")
    return all(
        any(_is_always_refused({weights: kind} | dict(pair), rule, layout) for rule in RULES)
        for kind in weights.values
        for layout in LAYOUTS
        if all(value in layout.get(factor, ()) for factor, value in pair)
    )


def test_two_values_meet_in_a_run_that_must_answer_unless_a_rule_parts_them():
    answered = _met(row for row in rows() if not reasons(named(row)))
    unanswered = [pair for pair in _met(rows()) - answered if not _cannot_run(pair)]
    assert not unanswered, "\n".join(str(named(dict(pair))) for pair in unanswered)


@pytest.mark.parametrize("method", ["best", "best-local", "best-partition"])
def test_our_methods_keep_their_promises_on_a_guide(method, tmp_path, monkeypatch):
    monkeypatch.setattr("motifcut.motif.choose.MOST_LISTED", 0)
    monkeypatch.setattr("motifcut.motif.choose.MOST_PAIRS", 0)
    guided = {"weights": "none", "combine": None, "kernels": "compiled", "output": "json"}
    for row in (named(row) for row in rows() if row[METHOD] == method):
        if row["motif"] in ("wedge", "wedge:non-induced", *_BY_FORMULA):
            check(row | guided, tmp_path, None)


@pytest.mark.parametrize("method", ["hsc", "mappr"])
def test_a_sweep_by_formula_keeps_its_promises(method, tmp_path, monkeypatch):
    swept = []

    def cuts(*arguments):
        swept.append(arguments)
        return prefix_cuts(*arguments)

    monkeypatch.setattr("motifcut.motif.choose.formulas_pay", lambda *_: True)
    monkeypatch.setattr("motifcut.motif.choose.rows_pay", lambda *_: False)
    monkeypatch.setattr("motifcut.motif.engines.prefixes.prefix_seconds", lambda *_: -1.0)
    monkeypatch.setattr("motifcut.motif.engines.prefixes.prefix_cuts", cuts)
    plain = {"weights": "none", "combine": None, "kernels": "compiled", "output": "json"}
    for row in (named(row) for row in rows() if row[METHOD] == method):
        if row["motif"] in _BY_FORMULA:
            check(row | plain, tmp_path, None)
    assert swept
