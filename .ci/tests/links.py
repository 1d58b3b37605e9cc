"""Finds the relative links in Markdown pages that lead nowhere."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

MARKDOWN = MarkdownIt("commonmark").enable("table")


def broken(pages: Iterable[Path], root: Path) -> list[str]:
    """A link must also stay under `root`, for nothing else is sure to be there."""
    faults = []
    for page in pages:
        for link in targets(page):
            address = urlsplit(link)
            if address.scheme:
                continue
            file = (page.parent / unquote(address.path or page.name)).resolve()
            if not (file.exists() and file.is_relative_to(root.resolve())) or (
                address.fragment
                and file.suffix == ".md"
                and unquote(address.fragment) not in anchors(file)
            ):
                faults.append(f"{page.relative_to(root)}: {link}")
    return faults


@cache
def tokens(page: Path) -> list[Token]:
    return MARKDOWN.parse(page.read_text("utf-8"))


def targets(page: Path) -> Iterator[str]:
    for block in tokens(page):
        for token in block.children or ():
            if token.type in ("link_open", "image"):
                yield str(token.attrs.get("href", token.attrs.get("src")))


def anchors(page: Path) -> list[str]:
    """As GitHub makes them from the headings."""
    names: list[str] = []
    for before, heading in zip(tokens(page), tokens(page)[1:]):
        if before.type == "heading_open":
            text = "".join(part.content for part in heading.children or ())
            names.append(re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-"))
    counts = (names[:index].count(name) for index, name in enumerate(names))
    return [f"{name}-{count}" if count else name for name, count in zip(names, counts)]
