"""The findings of our own studies follow the numbers, and are left out without them."""

from verdicts import frame_of

from motifcut.study.experiments import beyond, comparison, motifs


def table(column, values, **shared):
    """`values` has each method's on the graphs a, b and so on."""
    return frame_of(
        {"dataset": graph, "method": method, column: value} | shared
        for method, own in values.items()
        for graph, value in zip("abc", own, strict=False)
    )


def test_wins_and_ties_are_counted_where_every_method_finished():
    def found(**values):
        return comparison.lowest_conductance(table("conductance", values, k=3))

    assert found(x=[1, 2, 3], y=[1, 1]) == (
        "Of 2 cases, with cliques of 3 nodes in a and b, the least motif conductance is "
        "y's in 1, x's in 0 and a tie in 1."
    )
    assert found(x=[0, 0], y=[1, 1]).endswith("x's in 2 and y's in 0.")
    assert found(x=[1, 2]) is None


def test_a_shape_that_is_not_significant_is_said_not_to_be():
    rows = [("a", "paw", 9, True), ("a", "clique4", 3, True), ("b", "claw", 1, False)]
    frame = frame_of(
        dict(zip(("dataset", "motif", "z", "significant"), row, strict=True)) | {"nodes": "4 nodes"}
        for row in rows
    )
    assert motifs.most_overrepresented(frame).endswith(
        "is paw in a (z = 9.0); claw in b (z = 1.0, not a significant motif)."
    )
    assert motifs.most_overrepresented(frame.assign(z=None)) is None


def test_a_distance_is_given_only_from_a_proved_optimum():
    frame = table("times_optimum", {"hsc": [1, 7], "psmc": [2, 7], "kcore": [30, 70]})
    found = beyond.distance_from_optimum(frame.assign(optimal=frame["dataset"] == "a"))
    assert "in 1 of 2 cases" in found and "psmc's is 2 to 2" in found
    assert beyond.distance_from_optimum(frame.assign(optimal=False)) is None


def test_triangles_may_help_or_harm():
    def found(*triangles):
        values = {"leiden": [0.5, 0.5], "leiden on triangles": triangles}
        return beyond.triangles_against_edges(table("ami", values))

    assert "raises" in found(0.7, 0.6) and "higher on 2 of 2" in found(0.7, 0.6)
    assert "lowers" in found(0.1, 0.6) and "from 0.50 to 0.35" in found(0.1, 0.6)
    assert "barely moves" in found(0.5, 0.505)
    assert found() is None
