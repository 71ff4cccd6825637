"""The site's build, on a small repository of its own."""

import shutil

import pytest
from helpers import ROOT

from docs.site.build import build
from docs.site.errors import SiteError
from docs.site.examples import data_files, read_example
from docs.site.gallery import gallery
from docs.site.links import faults

EXAMPLE = """---
datasets: [ring]
figures: {dot.png: A dot}
interactive: true
---
# A ring

```python
# count.py
from PIL import Image

with open("dot.png", "wb") as file:
    Image.new("RGB", (9, 9)).save(file, "png") if "png" in file.name else file.write(b"<p>dot")
print("edges ", len(open("ring.txt").readlines()))
print("nodes", 1 + 2)
```

```console
$ python count.py
edges 3
…
```

It has three edges.
"""
FILES = {
    "README.md": "# Home\n\nSee [the flags](docs/guide.md#the---flags) and [more](config).\n",
    "docs/guide.md": (
        "# Guide\n\n## The `--flags`\n\n[Home](../README.md), [data](../config/datasets.yaml), "
        "[a table](../figures/table.md), [its rows](../figures/table.tsv), [far](https://example.org)\n"
    ),
    "docs/gallery/README.md": "# Gallery\n\n- [A ring](ring.md): three nodes.\n",
    "docs/gallery/ring.md": EXAMPLE,
    "docs/site/navigation.yaml": "All: {Guide: docs/guide.md, Gallery: docs/gallery/README.md}",
    "config/config.yaml": "downloads: downloads\n",
    "config/datasets.yaml": "datasets: {ring: {url: 'https://example.invalid/ring.txt'}}\n",
    "figures/table.md": "A caption.\n\n| a |\n|---|\n| 1 |\n",
    "figures/table.tsv": "a\n1\n",
    "mirror/ring.txt": "0 1\n1 2\n2 0\n",
}


@pytest.fixture
def root(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.fixture
def sphinx():
    for name in ("sphinx", "furo", "myst_parser"):
        pytest.importorskip(name, reason="the extra `site` is not installed")


def change(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def gallery_pages(root, mirror):
    pages = gallery(root, mirror, root / "source", root / "html")
    return {path.stem: text for path, text in pages.items()}


def test_a_build_follows_links_out_of_the_manual(root, sphinx):
    site = root / "site"
    build(root, site, root / "mirror")
    guide = (site / "docs/guide.html").read_text()
    for link in ("../index.html", "../config/datasets.yaml.html", "../figures/table.html"):
        assert f'href="{link}"' in guide
    assert 'href="docs/guide.html#the-flags"' in (site / "index.html").read_text()
    assert "config.yaml.html" in (site / "config/index.html").read_text()
    assert "example.invalid" in (site / "config/datasets.yaml.html").read_text()
    assert [path.read_text() for path in site.rglob("*.tsv")] == [FILES["figures/table.tsv"]]
    example = (site / "docs/gallery/ring.html").read_text()
    assert all(part in example for part in ("nodes 3", "_images/dot.png", '"ring/dot.html"'))
    assert "caption" in (site / "searchindex.js").read_text()


def test_a_build_fails_on_each_broken_link_and_keeps_the_old_site(root, sphinx):
    links = ["absent.md", "../config/absent.yaml", "../README.md#no-such-title", "#nor-this"]
    text = " ".join(f"[a]({link})" for link in links)
    change(root / "docs/guide.md", "[Home]", f"{text} ![a](absent.png) [Home]")
    (root / "docs/unlisted.md").write_text("# Unlisted\n")
    (root / "site").mkdir()
    (root / "site/index.html").write_text("old")
    with pytest.raises(SiteError) as raised:
        build(root, root / "site")
    for name in ("absent.md", "absent.yaml", "no-such-title", "nor-this", "absent.png", "unlisted"):
        assert name in str(raised.value)
    assert (root / "site/index.html").read_text() == "old"


def test_a_build_fails_on_a_picture_from_another_host(root, sphinx):
    change(root / "README.md", "See", "![badge](https://example.invalid/badge.svg) See")
    with pytest.raises(SiteError, match=r"index\.html: \S+badge\.svg is loaded from another host"):
        build(root, root / "site")


@pytest.mark.parametrize(
    ("html", "fault"),
    [
        ('<a href="absent.html">', "leads to no file"),
        ('<a href="../outside.html">', "leads to no file"),
        ('<a href="#absent">', "leads to no anchor"),
        ('<script src="//example.invalid/a.js"></script>', "is loaded from another host"),
    ],
)
def test_raw_html_is_checked_too(tmp_path, html, fault):
    (tmp_path / "site").mkdir()
    (tmp_path / "outside.html").touch()
    sound = '<a id="a" href="#a"><a href="page.html#a"><a href="https://example.org">'
    (tmp_path / "site/page.html").write_text(sound + html)
    (found,) = faults(tmp_path / "site")
    assert found.endswith(fault)


def test_an_example_without_its_data_is_skipped_aloud(root, capsys):
    pages = gallery_pages(root, None)
    for text in (capsys.readouterr().out, pages["ring"], pages["README"]):
        assert "no mirror or earlier download has ring.txt" in text
    assert "nodes 3" not in pages["ring"]


def test_an_example_without_its_package_is_skipped_aloud(root):
    change(root / "docs/gallery/ring.md", "datasets: [ring]", "packages: [no_such_package]")
    assert "the package no_such_package is not installed" in gallery_pages(root, None)["ring"]


def test_an_earlier_download_serves_as_the_mirror_does(root):
    shutil.copytree(root / "mirror", root / "downloads/ring")
    assert "edges  3\nnodes 3\n" in gallery_pages(root, None)["ring"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1 + 2", "1 / 0", "(?s)ring exits with 1.*ZeroDivisionError"),
        ("edges 3", "edges 4", "ring no longer prints `edges 4`"),
        ('open("dot.png"', 'open("other.png"', "ring does not write dot.png"),
        ("[ring]", "[rung]", "ring needs rung, which is no dataset"),
        ("figures:", "figure:", "ring has a faulty head"),
        ("# count.py\n", "", "ring has a block that is no session or file"),
    ],
)
def test_a_faulty_example_fails_the_build(root, old, new, message):
    change(root / "docs/gallery/ring.md", old, new)
    with pytest.raises(SiteError, match=message):
        build(root, root / "site", root / "mirror")


def test_the_mirror_has_the_data_of_the_whole_gallery(real_data):
    """Else CI would skip an example, and pass."""
    examples = [read_example(path) for path in ROOT.glob("docs/gallery/[a-z]*.md")]
    files = [data_files(one, ROOT, real_data / "data/mirror") for one in examples]
    assert {bool(file.path) for some in files for file in some.values()} == {True}
