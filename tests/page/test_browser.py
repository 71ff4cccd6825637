"""Pages in headless Chromium. No test may leave an error in the console, or make a request."""

import csv
import shutil

import naive
import networkx as nx
import pytest
from helpers import command, hypergraph_of, random_groups

import motifcut
from motifcut.page import examples, views

sync_api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = sync_api.expect
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
HOSTILE = "</script><img src=x>"


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("Chromium is not installed")
    expect.set_options(timeout=30_000)
    with sync_api.sync_playwright() as driver:
        flags = ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-gpu"]
        yield driver.chromium.launch(executable_path=path, args=flags)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a result's page, or the file that is already there."""
    faults, tabs, path = [], [], tmp_path / "page.html"

    def visit(result=None, **device):
        if result:
            result.plot(path)
        tabs.append(tab := browser.new_page(**device))
        tab.on("console", lambda message: faults.append(message.text))
        tab.on("pageerror", lambda error: faults.append(error.stack))
        tab.on("request", lambda one: one.url == path.as_uri() or faults.append(one.url))
        tab.goto(path.as_uri())
        for frame in tab.main_frame.child_frames or [tab]:
            frame.wait_for_selector("body[data-drawn]")
        return tab

    yield visit
    for tab in tabs:
        tab.close()
    assert not faults


@pytest.fixture(scope="module")
def novel():
    network = nx.les_miserables_graph()
    nx.set_node_attributes(network, {node: node[0] < "M" for node in network}, "early")
    return network


def painted(tab):
    tab.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    return tab.evaluate("byId('canvas').toDataURL()")


def spot(tab, disc):
    """Where a disc is on the canvas. It is a node's name, or the number of a group."""
    painted(tab)
    find = "(key) => picture.discs.find((disc) => (disc.group ?? fullName(disc.node)) === key)"
    return tab.evaluate(f"(key) => (({{ x, y }}) => ({{ x, y }}))(({find})(key))", disc)


def facts(tab, part="#details"):
    names, values = (tab.locator(f"{part} {tag}").all_text_contents() for tag in ("dt", "dd"))
    return dict(zip(names, values, strict=True))


def find(tab, text):
    tab.fill("#search", text)
    tab.press("#search", "Enter")


def saved(tab):
    with tab.expect_download() as download:
        tab.press("#save", "Enter")
    with download.value.path().open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_hover_and_click_give_a_nodes_instances(visit, novel):
    members = {"Valjean", "Fantine", "Javert", "Simplice", "Cosette", "Marius", "Thenardier"}
    tab = visit(motifcut.score(novel, members))
    own = [set(one) for one in naive.cliques(novel, 3) if "Javert" in one]
    whole = sum(one <= members for one in own)
    tab.hover("#canvas", position=spot(tab, "Javert"))
    assert facts(tab, "#tip") == {
        "cluster": "inside",
        "motif degree": str(len(own)),
        "share inside": f"{round(100 * whole / len(own), 1):g}%",
        "early": "True",
    }
    before = painted(tab)
    tab.click("#canvas", position=spot(tab, "Javert"))
    assert painted(tab) != before
    assert facts(tab)["cut"] == str(len(own) - whole)
    tab.get_by_text("more…").click()
    rows = [row.split("\n") for row in tab.locator(".instance").all_inner_texts()]
    assert sorted((sorted(names.split(", ")), kind) for names, kind in rows) == sorted(
        (sorted(one - {"Javert"}), "whole" if one <= members else "cut") for one in own
    )


def test_search_and_the_download(visit, novel, tmp_path):
    tab = visit(result := motifcut.psmc(novel))
    tab.fill("#search", "MLLE")
    expect(tab.locator("#matches [role=option]")).to_have_count(sum("Mlle" in n for n in novel))
    tab.locator("#matches").get_by_text("MlleVaubois").click()
    expect(tab.locator("#details h2")).to_contain_text("MlleVaubois")
    tab.fill("#search", "nobody")
    expect(tab.locator("#matches")).to_have_text("No match.")
    result.save(tmp_path / "result.csv")
    with (tmp_path / "result.csv").open() as file:
        expected = {row["node"]: row for row in csv.DictReader(file)}
    rows = saved(tab)
    assert {row["node"] for row in rows} == set(expected)
    for row in rows:
        own = expected[row["node"]]
        assert float(row.pop("share_inside")) == pytest.approx(float(own.pop("share_inside")))
        assert row == own


def test_a_change_of_level_changes_the_parts(visit, novel):
    tab = visit(result := motifcut.best_partition(novel, levels=True))
    assert len(result.levels) > 1
    for place, level in enumerate(result.levels):
        tab.locator("#step").fill(str(place))
        expect(tab.locator("#step-label")).to_contain_text(f"Level {place + 1} of")
        assert {row["node"]: int(row["cluster"]) for row in saved(tab)} == {
            node: part for part, nodes in enumerate(level) for node in nodes
        }


def test_all_works_by_keyboard(visit, novel):
    tab = visit(result := motifcut.mappr(novel, seed_node="Fantine"))
    press, size = tab.keyboard.press, result.clusters[0].size
    press("]")
    assert facts(tab)["nodes"] == str(size + 1)
    press("[")
    expect(tab.locator("#step-label")).to_have_text(f"{size} nodes (the answer)")
    press("/")
    tab.keyboard.type("mme")
    second = tab.locator("#matches .line").nth(1).inner_text()
    press("ArrowDown")
    press("Enter")
    expect(tab.locator("#spoken")).to_contain_text(second)
    press("Escape")
    press("0")
    press("n")
    expect(tab.locator("#details h2")).to_contain_text("Fantine")
    start = spot(tab, "Marius")
    for key in ("ArrowLeft", "+"):
        press(key)
        assert spot(tab, "Marius") != start
        press("0")
        assert spot(tab, "Marius") == start
    plain = painted(tab)
    for _ in range(12):
        if not tab.locator(".instance:focus").count():
            press("Tab")
    expect(tab.locator(".instance:focus")).to_have_count(1)
    assert painted(tab) != plain


def test_a_phone_taps_pans_and_pinches(visit, novel):
    tab = visit(motifcut.percolation(novel, motif="clique4"), **PHONE)
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
    tab.tap("#canvas", position=spot(tab, "Valjean"))
    expect(tab.locator("#details")).to_contain_text("Its share inside each group")
    session, top = tab.context.new_cdp_session(tab), tab.locator("#canvas").bounding_box()["y"]

    def gesture(*moments):
        for place, fingers in enumerate([*moments, []]):
            kind = "touchEnd" if not fingers else "touchMove" if place else "touchStart"
            points = [{"id": at, "x": x, "y": top + 100} for at, x in enumerate(fingers)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    start, scale = spot(tab, "Valjean"), tab.evaluate("camera.scale")
    gesture([100], [130], [160])
    assert spot(tab, "Valjean")["x"] == pytest.approx(start["x"] + 60)
    gesture([150, 200], [140, 210], [125, 225])
    painted(tab)
    assert tab.evaluate("camera.scale") == pytest.approx(2 * scale)
    expect(tab.locator("#details h2")).to_contain_text("Valjean")


def test_hostile_and_long_names_stay_text(visit, write, tmp_path):
    names = [HOSTILE, "W" * 10_000, "=1+1", 'a,"b"', "$script ${x} <!--", "z"]
    with (tmp_path / "edges.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("from", "to"), *nx.complete_graph(names).edges])
    with (tmp_path / "nodes.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("id", HOSTILE), *zip(names, names[::-1], strict=True)])
    reading = tmp_path / "edges.csv", "--node-table", tmp_path / "nodes.csv", "--cover", HOSTILE
    done = command("score", *reading, "--color-by", HOSTILE, "--plot", tmp_path / "page.html")
    assert done.returncode == 0, done.stderr
    for device in ({}, PHONE):
        tab = visit(**device)
        expect(tab.locator("#legend")).to_contain_text(HOSTILE)
        for name in names:
            find(tab, name)
            expect(tab.locator("#details h2")).to_contain_text(name[:100])
            tab.hover("#canvas", position=spot(tab, name))
            assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
            assert tab.evaluate("byId('details').scrollWidth <= byId('details').clientWidth")
        assert not tab.locator("img").count()
        assert {row["node"] for row in saved(tab)} == {*names} - {"=1+1"} | {"\xa0=1+1"}


def test_500_values_get_a_legend_of_the_commonest(visit):
    network = nx.ring_of_cliques(130, 4)
    towns = {node: f"town {min(node, 499)}" for node in network}
    nx.set_node_attributes(network, towns, "town")
    tab = visit(motifcut.motif_louvain(network))
    before = painted(tab)
    tab.select_option("#colour", label="town")
    assert painted(tab) != before
    keys = tab.locator("#legend button").all_inner_texts()
    assert len(keys) < 15
    assert tab.evaluate("new Set(picture.discs.map((disc) => disc.shape)).size") == 4
    assert keys[-1] == f"other ({501 - len(keys)} values)"
    tab.get_by_role("button", name="town 499").click()
    assert sorted(int(row["node"]) for row in saved(tab)) == list(range(499, 520))


def test_a_large_graph_opens_on_its_parts_and_says_what_it_leaves_out(visit, monkeypatch):
    for name, most in {"WHOLE_FOR_PARTS": 0, "MOST_GROUPS": 3, "MOST_IN_VIEW": 12}.items():
        monkeypatch.setattr(views, name, most)
    monkeypatch.setattr(examples, "MOST_MENTIONS", 1)
    parts = [range(first, first + 20) for first in range(0, 100, 20)]
    tab = visit(motifcut.score(nx.ring_of_cliques(5, 20), partition=parts))
    expect(tab.locator("#note")).to_contain_text("the 3 largest of 5 parts, with 60% of the nodes")
    tab.click("#canvas", position=spot(tab, 1))
    expect(tab.locator("#note")).to_contain_text("9 of the 20 members of part 1")
    expect(tab.locator("#note")).to_contain_text("Left out: 88 nodes")
    assert [int(row["node"]) for row in saved(tab)] == list(parts[1])
    tab.press("#canvas", "n")
    expect(tab.locator("#details")).to_contain_text("171 instances")
    expect(tab.locator("#details")).to_contain_text("A sample of")
    find(tab, "70")
    assert facts(tab) == {"part": "3"}
    expect(tab.locator("#details")).to_contain_text("not drawn")


def test_parts_can_be_told_apart_in_an_attributes_colours(visit, monkeypatch):
    monkeypatch.setattr(views, "WHOLE_FOR_PARTS", 0)
    network, parts = nx.ring_of_cliques(3, 8), [range(8), range(8, 16), range(16, 24)]
    nx.set_node_attributes(network, {node: "ab"[node > 10] for node in network}, "team")
    tab = visit(motifcut.score(network, partition=parts))
    tab.select_option("#colour", label="team")
    assert tab.evaluate("picture.discs.map((disc) => disc.amounts)") == [[8], [3, 5], [8]]
    assert tab.locator("#legend .line").all_inner_texts() == ["a", "b"]
    tab.click("#canvas", position=spot(tab, 1))
    expect(tab.locator("#note")).to_contain_text("Shaded: part 1.")
    ids = ".map((disc) => data.ids[disc.node])"
    assert tab.evaluate(f"[...picture.shades.values()].flat(){ids}") == list(parts[1])
    hollow = tab.evaluate(f"picture.discs.filter((disc) => disc.isHollow){ids}")
    assert hollow
    assert not set(hollow) & set(parts[1])


def test_two_pages_in_a_notebook_keep_apart(visit, novel, tmp_path):
    results = motifcut.psmc(novel), motifcut.motif_louvain(novel)
    cells = "".join(result.explore()._repr_html_() for result in results)
    (tmp_path / "page.html").write_text(f"<!doctype html><meta charset=utf-8>{cells}", "utf-8")
    tab = visit()
    first, second = tab.main_frame.child_frames
    find(first, "Cosette")
    expect(first.locator("#details h2")).to_contain_text("Cosette")
    expect(second.locator("#details h2")).to_have_text(f"{len(results[1].clusters)} parts")
    with tab.expect_download():
        second.click("#save")


def _arcs():
    network = nx.gnp_random_graph(30, 0.2, seed=1, directed=True)
    nx.set_edge_attributes(network, {arc: 0.5 + sum(arc) for arc in network.edges}, "weight")
    nx.set_node_attributes(network, {node: node / 7 for node in network}, "mass")
    return network


KINDS = {
    "roles": lambda: motifcut.best_partition(_arcs(), goal="roles", clusters=3),
    "weighted arcs": lambda: motifcut.psmc(_arcs(), motif="M5+0.5*M1", weighted=True),
    "two-mode": lambda: motifcut.psmc(nx.davis_southern_women_graph(), motif="cycle4"),
    "hypergraph": lambda: motifcut.motif_louvain(
        hypergraph_of(24, *random_groups(1, 24, "fractional"))
    ),
    "seeds": lambda: motifcut.best_local(
        nx.karate_club_graph(), seeds=[0, 11, 33], goal="community", levels=True
    ),
    "levels": lambda: motifcut.best_partition(nx.ring_of_cliques(12, 4), levels=True),
    "no scores": lambda: motifcut.louvain(nx.karate_club_graph(), scoring="none"),
    "one edge": lambda: motifcut.score(nx.path_graph(2), [0], motif="edge"),
}


@pytest.mark.parametrize("is_large", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_page_takes_every_choice(kind, is_large, visit, monkeypatch):
    sizes = {"WHOLE_FOR_PARTS": 0, "WHOLE_FOR_CLUSTERS": 0, "MOST_GROUPS": 2, "MOST_IN_VIEW": 8}
    for name, most in sizes.items() if is_large else ():
        monkeypatch.setattr(views, name, most)
    tab = visit(KINDS[kind]())
    texts = tab.evaluate("""() => {
        const texts = [];
        const press = (key) => {
            byId("canvas").dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
            document.querySelector(".instance")?.click();
            draw();
            showTip(picture.discs[0]);
            texts.push(document.body.innerText, tableText());
        };
        for (const view of data.views) {
            goToStep(view.step ?? data.answer);
            update({ view, node: null, group: null });
            for (const { value } of byId("colour").options) {
                update({ colour: value });
                ["n", "]", "Enter", "p", "[", "[", "Escape", "Escape"].forEach(press);
            }
        }
        data.ids.forEach((_, node) => (openNode(node), press("0")));
        return texts;
    }""")
    assert len(set(texts)) > 2
    assert not [word for word in ("NaN", "undefined", "null", "Infinity") if word in "".join(texts)]
