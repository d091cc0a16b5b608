"""Sphinx's settings: the README, the Markdown pages and an API reference from the docstrings, as one site."""

import sys
from pathlib import Path

import randgen

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE))

project = "randgen"
release = randgen.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "numpydoc", "api_pages"]
source_suffix = {".md": "markdown", ".myst": "markdown", ".rst": "restructuredtext"}
myst_heading_anchors = 4

# A name in single backquotes is a link if it is public, and plain code if not.
default_role = "py:obj"
autodoc_typehints = "none"  # each docstring gives the types in words
autodoc_use_type_comments = False
autosummary_generate = False
numpydoc_show_class_members = False
toc_object_entries = False
smartquotes = False  # a prime, as in x' = a x + c, is no quotation mark

html_theme = "alabaster"
html_theme_options = {"page_width": "1150px", "sidebar_width": "250px"}
html_show_copyright = False
html_copy_source = False
