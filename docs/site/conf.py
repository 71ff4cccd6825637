"""Sphinx's settings. It reads the pages that `pages.py` has laid out."""

from docutils import nodes
from sphinx.application import Sphinx

from motifcut import __version__

project = html_title = "motifcut"
release = __version__
extensions = ["myst_parser"]
myst_heading_anchors = 6  # named as a code host names them
smartquotes = False  # it would turn the dashes of a flag into one
highlight_language = "text"
suppress_warnings = ["myst.header", "misc.highlighting_failure"]

html_theme = "furo"  # it uses the reader's own fonts, and loads nothing from elsewhere
html_static_path = ["static"]
html_favicon = "static/icon.svg"
html_css_files = ["site.css"]
html_js_files = ["site.js"]
html_copy_source = False
html_show_copyright = False
html_use_index = False


def _link_figures(app: Sphinx, tree: nodes.document) -> None:
    """Sphinx links a scaled image to its file, where a reader can see it at full size."""
    for image in tree.findall(nodes.image):
        if "://" not in image["uri"]:  # `links.py` refuses the others
            image["scale"] = 100


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _link_figures)
