"""The manual is true: its links lead somewhere, and its commands do what it shows."""

import os
import re
import shutil

import yaml

import links
from reader import Reader, shows
from support import ROOT, SUBDIFF, ScratchTest, python_environment, run


def tracked(*patterns: str) -> list[str]:
    listing = ("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--")
    return run(*listing, *patterns, cwd=ROOT).stdout.split("\0")[:-1]


class ManualTest(ScratchTest):
    def reader(self) -> Reader:
        """In a built copy of the checkout, with a home and a Python of its own."""
        checkout, home = self.folder / "checkout", self.folder / "home"
        built = [f"pipeline/target/{name}" for name in ("subdiff.jar", "built.mk")]
        for file in tracked(":!*/src/test") + built:
            (checkout / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / file, checkout / file)
        (checkout / built[-1]).touch()
        variables = python_environment(home / "venv")
        variables |= {"HOME": str(home), "PREFIX": str(home / ".local")}
        return self.enterContext(Reader(checkout, home, variables))

    def test_readme_and_the_snippets_that_use_its_case(self) -> None:
        reader = self.reader()
        self.assertGreater(reader.follow(ROOT / "README.md"), 0)
        self.assertGreater(reader.follow(ROOT / "docs/python.md"), 0)

    def test_overrides_in_the_manual_suit_the_readmes_case(self) -> None:
        readme = (ROOT / "README.md").read_text("utf-8")
        self.write("well.toml", re.search(r"`well.toml`.*?```toml\n(.*?)```", readme, re.DOTALL)[1])
        manual = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md"))
        snippets = re.findall(r"^subdiff run (well.toml --set.*)", manual, re.MULTILINE)
        self.assertTrue(snippets)
        for snippet in snippets:
            run("sh", "-c", f'"$0" check {snippet}', SUBDIFF, cwd=self.folder)

    def test_tutorial(self) -> None:
        self.assertGreater(self.reader().follow(ROOT / "docs/tutorial.md"), 0)

    def test_links_in_the_checkout(self) -> None:
        self.assertEqual([], links.broken([ROOT / page for page in tracked("*.md")], ROOT))

    def test_citation_agrees_with_the_program_and_the_references(self) -> None:
        citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
        self.assertEqual(f"subdiff {citation['version']}\n", self.subdiff("--version").stdout)
        (paper,) = citation["references"]
        references = " ".join((ROOT / "docs/references.md").read_text("utf-8").split())
        self.assertIn(f"({paper['year']}). {paper['title']}.", references)
        self.assertIn(f"doi:{paper['doi']}.", references)


class CheckerTest(ScratchTest):
    """The checks above can fail."""

    def test_broken_links_are_found(self) -> None:
        self.write("outside.md", "")
        wrong = ["b.md", "#b", "a.md#the-x-part-2", "../outside.md"]
        right = ["a.md", "#the-x-part", "a.md#the-x-part-1", "."]
        text = "# The `x` part?\n" * 2 + "".join(f"[a]({link})\n" for link in wrong + right)
        page = self.write("docs/a.md", text + "![a](a.png) `[a](code.md)`")
        expected = [f"a.md: {link}" for link in wrong + ["a.png"]]
        self.assertEqual(expected, links.broken([page], page.parent))

    def test_shown_output_must_have_been_printed(self) -> None:
        printed = "one\nK   2.5239\n\nthree\nfour\n"
        for shown in ("K 2.5238\nthree", "one\n...\nfour"):
            self.assertTrue(shows(shown, printed), shown)
        for shown in ("K 2.5237", "one\nthree", "four\n...\none", "four\nfive", "K"):
            self.assertFalse(shows(shown, printed), shown)

    def test_blocks_that_fail_or_cannot_be_followed_are_found(self) -> None:
        wrong = "```sh\nfalse\ntrue\n```\n"
        pages = (wrong, "```sh\necho a\n```\n```text\nb\n```\n", "```toml\n```\n", "```\n```\n")
        with Reader(self.folder, self.folder, {"PATH": os.defpath}) as reader:
            for index, text in enumerate(pages):
                self.assertRaises(AssertionError, reader.follow, self.write(f"{index}.md", text))
            skipped = self.write("skipped.md", "<!-- not run: it fails -->\n" + wrong)
            self.assertEqual(0, reader.follow(skipped))
