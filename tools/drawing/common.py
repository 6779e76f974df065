"""What the comparisons share."""

import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Setup:
    program: Path
    # Every font that the comparisons can name, by file name.
    fonts: dict[str, Path]
    harfbuzz: Path
    scratch: Path

    def run(self, *arguments: str | Path) -> bytes:
        """The output of the aksara command, which must give no warning."""
        done = subprocess.run([self.program, *arguments], capture_output=True, check=False)
        if done.returncode or done.stderr:
            raise RuntimeError(f"{arguments}: {done.stderr.decode()}")
        return done.stdout
