"""Prints a large text for the benchmarks: `texts.py SOURCE NAME CHARACTERS`. No line comes twice.

office LANG    LibreOffice's interface in that language, in the order of its files
firefox LANG   Firefox's interface
words LANG     the words of a spelling dictionary, shuffled
python FILE    a module of Python's standard library

The first three are fetched from Debian's packages. They are other people's work: never commit them.
"""

import gettext
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

PLACEHOLDER = re.compile(r"<[^>]*>|\{[^}]*\}|[%$]\(?\w+\)?[%$]?|\(?[~_&][A-Z]\)|[~_&]", re.ASCII)
MESSAGE_KEY = re.compile(r"^\s*[-.\w]+\s*=|^\s*\*?\[\w+\]", re.ASCII)
SHORTEST_SENTENCE = 12


def in_one_script(lines: list[str]) -> list[str]:
    """In a language of another script, drops the lines with Latin letters, so each is one run."""
    foreign = [line for line in lines if not re.search("[A-Za-z]", line)]
    return foreign if len(foreign) > len(lines) / 10 else lines


def sentences(messages: Iterable[str]) -> list[str]:
    lines = (line for message in messages for line in message.splitlines())
    plain = (" ".join(PLACEHOLDER.sub("", line).split()) for line in lines)
    long = (line for line in plain if len(line) >= SHORTEST_SENTENCE)
    return in_one_script([line for line in long if any(map(str.isalpha, line))])


def office(root: Path) -> list[str]:
    def translations() -> Iterator[str]:
        for path in sorted(root.rglob("*.mo")):
            with path.open("rb") as file:
                catalog: dict[object, str] = vars(gettext.GNUTranslations(file))["_catalog"]
            # A key is a context and the English, which is repeated where there is no translation.
            for key, text in catalog.items():
                if key and str(key).split("\x04")[-1] != text:
                    yield text

    return sentences(translations())


def firefox(root: Path) -> list[str]:
    with zipfile.ZipFile(next(root.rglob("*.xpi"))) as pack:
        names = sorted(name for name in pack.namelist() if name.endswith((".ftl", ".properties")))
        lines = [line for name in names for line in pack.read(name).decode().splitlines()]
    return sentences(MESSAGE_KEY.sub("", line) for line in lines if not line.startswith("#"))


def words(root: Path) -> list[str]:
    dictionary = min(path for path in root.rglob("*.dic") if not path.is_symlink())
    entries = dictionary.read_text("utf-8", errors="ignore").splitlines()
    stems = {entry.split("/")[0].strip() for entry in entries}
    is_word = re.compile(r"[A-Za-z]+|[^\x00-\x7f\ufeff]+").fullmatch
    found = in_one_script(sorted(filter(is_word, stems)))
    random.Random(1).shuffle(found)
    return found


PACKAGES: dict[str, tuple[str, Callable[[Path], list[str]]]] = {
    "office": ("libreoffice-l10n", office),
    "firefox": ("firefox-esr-l10n", firefox),
    "words": ("hunspell", words),
}


def lines_of(source: str, name: str) -> list[str]:
    if source == "python":
        return Path(sysconfig.get_path("stdlib"), name).read_text("utf-8").splitlines()
    package, read = PACKAGES[source]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["apt-get", "-qq", "download", f"{package}-{name}"], cwd=folder, check=True)
        subprocess.run(["dpkg-deb", "-x", *Path(folder).glob("*.deb"), folder], check=True)
        return read(Path(folder))


def main(source: str, name: str, characters: str) -> None:
    text = "\n".join(dict.fromkeys(lines_of(source, name))) + "\n"
    sys.stdout.buffer.write(text[: text.rindex("\n", 0, int(characters))].encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
