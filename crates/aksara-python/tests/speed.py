"""Shapes each workload and adds up every glyph's id and advance, in aksara and in uharfbuzz.

Each round opens the font anew, and times only the second half of the text.
"""

import json
import os
import time
from pathlib import Path
from statistics import geometric_mean

import aksara
import uharfbuzz


def ours(path, variations):
    font = aksara.Font(path).instance(variations=variations)

    def total(line):
        run = font.shape(line)
        return sum(run.ids) + sum(run.x_advances)

    return total


def theirs(path, variations):
    font = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path)))
    font.set_variations(variations)
    buffer = uharfbuzz.Buffer()

    def total(line):
        buffer.clear_contents()
        buffer.add_str(line)
        buffer.guess_segment_properties()
        uharfbuzz.shape(font, buffer, None, ["ot"])
        ids = sum([info.codepoint for info in buffer.glyph_infos])
        return ids + sum([position.x_advance for position in buffer.glyph_positions])

    return total


def gain(workload):
    tag, _, value = (workload["variation"] or "").partition("=")
    variations = {tag: float(value)} if tag else {}
    half = len(workload["lines"]) // 2
    met, unseen = workload["lines"][:half], workload["lines"][half:]
    least, deadline, rounds = [float("inf")] * 2, time.perf_counter() + 1, 0
    # They take turns, so that a busy spell on the machine hits both.
    while rounds < 4 or time.perf_counter() < deadline:
        totals = []
        for index, open_font in enumerate((ours, theirs)):
            total = open_font(workload["font"], variations)
            for line in met:
                total(line)
            started = time.perf_counter()
            totals.append(sum(map(total, unseen)))
            least[index] = min(least[index], time.perf_counter() - started)
        assert totals[0] == totals[1], workload["name"]
        rounds += 1
    print(f"| {workload['name']} | {least[1] / least[0]:.1f} |", flush=True)
    return least[1] / least[0]


if __name__ == "__main__":
    workloads = json.loads(Path(os.environ["AKSARA_FIXTURES"]).read_bytes())["workloads"]
    print("| Workload | Times as fast |\n| --- | ---: |")
    print(f"| geometric mean | {geometric_mean(list(map(gain, workloads))):.2f} |")
