"""Follows a page of the manual as its reader would, fenced block by fenced block.

sh      Runs in bash. The folder and the variables carry over to later blocks.
python  Runs in one interpreter for the whole page, in the shell's folder.
text    Is what the block before has printed. Spacing is free, a line of `...` stands for any
        lines, and a decimal may differ by one in its last digit.
others  Are saved as the file that the paragraph before names in backticks, such as `well.toml`,
        or appended if it says "add". A case is then checked, and the paragraph's `make ...` and
        `subdiff ...` commands are run.

A block under the line <!-- not run: the reason --> is passed over.
"""

import contextlib
import json
import re
import subprocess
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path

from links import tokens
from support import environment, run

DECIMAL = re.compile(r"(-?\d+\.\d+(?:[eE][-+]?\d+)?)")

# These goals take minutes, and other checks run them. Make only says what it would do.
SHELL = """
make() {
  case " $* " in
    *" test "* | *" bench "* | *" fuzz "*) command make --dry-run "$@" ;;
    *) command make "$@" ;;
  esac
}
set -e -o pipefail
exec 2>&1
source "$STATE"
trap '{ export -p; printf "cd %q\\n" "$PWD"; } >"$STATE"' EXIT
"""

INTERPRETER = """
import contextlib, io, json, os, sys
names = {"__name__": "__main__"}
for line in sys.stdin:
    folder, code = json.loads(line)
    os.chdir(folder)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(code, names)
    print(json.dumps(printed.getvalue()), flush=True)
"""


class Reader(contextlib.ExitStack):
    """Starts in `folder`, with `variables` set, and keeps its notes in `home`."""

    def __init__(self, folder: Path, home: Path, variables: Mapping[str, str]) -> None:
        super().__init__()
        self.start = folder
        self.variables = {**variables, "STATE": str(home / "shell-state")}
        (home / "shell-state").write_text("")
        self.interpreter: subprocess.Popen[str] | None = None

    def follow(self, page: Path) -> int:
        """Returns the number of blocks that it has followed."""
        count, before, printed = 0, "", ""
        for token in tokens(page):
            if token.type in ("inline", "html_block"):
                before = token.content
            elif token.type == "fence":
                if not before.startswith("<!-- not run: "):
                    try:
                        printed = self.block(token.info.strip(), token.content, before, printed)
                    except AssertionError as error:
                        error.add_note(f"in the block at {page.name}:{token.map[0] + 1}")
                        raise
                    count += 1
                before = ""
        return count

    def block(self, language: str, code: str, before: str, printed: str) -> str:
        if language == "sh":
            return self.shell(code)
        if language == "python":
            return self.python(code)
        if language != "text":
            return self.save(language, code, before)
        if not shows(code, printed):
            raise AssertionError(f"the page shows\n{code}\nbut this was printed:\n{printed}")
        return printed

    def shell(self, code: str) -> str:
        return run("bash", "-c", SHELL + code, cwd=self.start, env=self.variables).stdout

    def folder(self) -> str:
        return self.shell("pwd").removesuffix("\n")

    def python(self, code: str) -> str:
        self.interpreter = self.interpreter or self.enter_context(
            subprocess.Popen(
                ("bash", "-c", 'source "$STATE" && exec python3 -c "$0"', INTERPRETER),
                env=environment(self.variables),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                encoding="utf-8",
            )
        )
        print(json.dumps([self.folder(), code]), file=self.interpreter.stdin, flush=True)
        reply = self.interpreter.stdout.readline()
        if not reply:
            raise AssertionError(f"this has failed, with the traceback above:\n{code}")
        return json.loads(reply)

    def save(self, language: str, text: str, paragraph: str) -> str:
        spans = re.findall(r"`([^`]+)`", paragraph)
        pattern = "Makefile" if language == "make" else rf"[\w./-]+\.{re.escape(language)}"
        names = [span for span in spans if re.fullmatch(pattern, span)]
        if not names:
            raise AssertionError(f"the paragraph before names no {language} file to save")
        mode = "a" if re.search(r"\badd\b", paragraph, re.IGNORECASE) else "w"
        with Path(self.folder(), names[0]).open(mode, encoding="utf-8") as file:
            file.write(text)
        if language == "toml":
            self.shell(f"subdiff check {names[0]}")
        return self.shell("\n".join(s for s in spans if s.startswith(("make ", "subdiff "))))


def shows(shown: str, printed: str) -> bool:
    """Whether each passage between lines of `...` was printed, in this order."""
    lines = words(printed)
    for passage in map(words, re.split(r"^\.\.\.$", shown, flags=re.MULTILINE)):
        for start in range(len(lines) - len(passage) + 1):
            if all(map(agree, passage, lines[start:])):
                lines = lines[start + len(passage):]
                break
        else:
            return False
    return True


def words(text: str) -> list[str]:
    """The lines that are not blank, without the spacing and the rules that follow their widths."""
    return [re.sub("---+", "---", " ".join(row.split())) for row in text.split("\n") if row.strip()]


def agree(shown: str, printed: str) -> bool:
    ours, theirs = DECIMAL.split(shown), DECIMAL.split(printed)
    return ours[::2] == theirs[::2] and all(
        abs(one - other) <= Decimal(1).scaleb(one.as_tuple().exponent)
        for one, other in zip(map(Decimal, ours[1::2]), map(Decimal, theirs[1::2]))
    )
