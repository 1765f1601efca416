"""Every link in the docs leads somewhere, and the recipes speak the dialogs' words."""

import re
from pathlib import Path

import pytest
from translations import read_translations

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def prose_of(page):
    return re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))


def anchors_of(page):
    titles = re.findall(r"(?m)^#+ (.+)$", prose_of(page))
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_anchor_is_there(page):
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', prose_of(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), link


@pytest.mark.parametrize(("name", "side"), [("recipes.md", dict.keys), ("recipes.pt-BR.md", dict.values)])
def test_what_a_recipe_has_in_bold_is_on_the_screen(name, side):
    bold = {words for words in re.findall(r"\*\*(.+?)\*\*", prose_of(ROOT / "docs" / name)) if "▸" not in words}
    assert len(bold) > 20 and not bold - set(side(read_translations()))
