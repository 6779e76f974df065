"""`aksara view` beside FreeType and Chromium, one glyph at a time.

A difference is the mean over the red, green and blue of the pixels that either picture has inked,
out of 255. Each sheet has aksara's PNG, Chromium's drawing of aksara's SVG, and the witness.
"""

# mypy: disable-error-code="import-untyped, import-not-found"

import base64
import io
import json
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import freetype
import svg_samples
from common import Setup
from fontTools.ttLib import TTFont
from PIL import Image, ImageChops

LETTERS, EMOJI = "aegkRSW4&@", "😀🎉🌍🦊🍕🚀🏠🐙"
# Rasterizers differ along every edge, so small glyphs differ the most.
TOLERANCE = 15.0
PAGE = """<!doctype html><meta charset="utf-8"><pre id="out"></pre><script type="module">
const results = [];
for (const job of JOBS) {
  const canvas = Object.assign(document.createElement("canvas"), job.canvas);
  const context = canvas.getContext("2d");
  if (job.svg) {
    const image = new Image();
    await new Promise((done) => {
      image.onload = done;
      image.src = "data:image/svg+xml," + encodeURIComponent(job.svg);
    });
    context.drawImage(image, 0, 0);
  } else {
    if (![...document.fonts].some((face) => face.family == job.family))
      document.fonts.add(await new FontFace(job.family, `url(${job.font})`).load());
    context.font = `${job.size}px ${job.family}`;
    context.fillText(job.text, ...job.origin);
  }
  results.push(canvas.toDataURL());
}
out.textContent = JSON.stringify(results);
</script>"""

Job = dict[str, object]


@dataclass
class Case:
    name: str
    font: Path
    text: str
    size: int
    witness: Literal["FreeType", "Chromium", "document"]
    # The font that the witness reads, if it is another.
    twin: Path | None = None
    hinted: Literal["smooth", "full"] | None = None


@dataclass
class Drawing:
    png: Image.Image
    # Chromium's drawing of the SVG, and the witness.
    others: list[Image.Image] = field(default_factory=list)


def cases(setup: Setup) -> list[Case]:
    fonts, samples = setup.fonts, setup.scratch / "svg-samples.ttf"
    svg_samples.write_font(fonts["DejaVuSans.ttf"], samples)
    sans, serif, colr = (
        fonts["DejaVuSans.ttf"],
        fonts["EBGaramond12-Regular.otf"],
        fonts["colr.ttf"],
    )

    def web(name: str, stem: str, text: str) -> Case:
        """The WOFF2 file has only SVG. Chromium has no SVG glyphs, so it reads the WOFF's COLR."""
        font, twin = (fonts[f"{stem}-400-normal.{kind}"] for kind in ("woff2", "woff"))
        assert "COLR" not in TTFont(font)
        return Case(f"SVG, {name}", font, text, 96, "Chromium", twin)

    def characters(font: Path) -> dict[str, str]:
        return {chr(code): name for code, name in TTFont(font).getBestCmap().items() if code > 32}

    layered = TTFont(colr)["COLR"].table.BaseGlyphRecordArray.BaseGlyphRecord
    plain = [c for c, name in characters(colr).items() if name in {r.BaseGlyph for r in layered}]
    painted = [c for c, name in characters(colr).items() if c not in plain and c >= "\U000f0100"]
    return [
        Case("TrueType", sans, LETTERS, 48, "FreeType"),
        Case("TrueType, small", sans, LETTERS, 13, "FreeType"),
        Case("TrueType, hinted", sans, LETTERS, 13, "FreeType", hinted="smooth"),
        Case("TrueType, fully hinted", sans, LETTERS, 13, "FreeType", hinted="full"),
        Case("CFF", serif, LETTERS, 48, "FreeType"),
        Case("CFF, hinted", serif, LETTERS, 16, "FreeType", hinted="smooth"),
        Case("EBDT", fonts["terminus-normal.otb"], LETTERS, 16, "FreeType"),
        Case("COLR 0", colr, "".join(plain), 96, "Chromium"),
        Case("COLR 1, tests", colr, "".join(painted), 96, "Chromium"),
        Case("COLR 1, Nabla", fonts["nabla-latin-400-normal.woff"], LETTERS, 96, "Chromium"),
        Case("CBDT", fonts["NotoColorEmoji.ttf"], EMOJI, 109, "Chromium"),
        Case("CBDT, reduced", fonts["NotoColorEmoji.ttf"], EMOJI, 48, "Chromium"),
        Case("sbix", fonts["sbix.ttf"], "✍", 109, "Chromium"),
        web("Nabla", "nabla-latin", LETTERS),
        web("Bungee Spice", "bungee-spice-latin", LETTERS),
        web("Noto Color Emoji", "noto-color-emoji-9", "😀😂😍🤔😎🥳😭🤖"),
        Case("SVG, samples", samples, "".join(svg_samples.SAMPLES), 96, "document"),
    ]


def by_freetype(case: Case, text: str, size: tuple[int, int], x: int, y: int) -> Image.Image:
    face = freetype.Face(str(case.font))
    face.set_pixel_sizes(0, case.size)
    flags = {None: freetype.FT_LOAD_NO_HINTING, "smooth": 0, "full": freetype.FT_LOAD_TARGET_MONO}
    face.load_char(text, flags[case.hinted] | freetype.FT_LOAD_NO_AUTOHINT)
    face.glyph.render(freetype.FT_RENDER_MODE_NORMAL)
    bitmap, picture = face.glyph.bitmap, Image.new("RGB", size, "white")
    mode = "1" if bitmap.pixel_mode == freetype.FT_PIXEL_MODE_MONO else "L"
    shape, data = (bitmap.width, bitmap.rows), bytes(bitmap.buffer)
    mask = Image.frombytes(mode, shape, data, "raw", mode, bitmap.pitch)
    picture.paste("black", (x + face.glyph.bitmap_left, y - face.glyph.bitmap_top), mask)
    return picture


def by_chromium(setup: Setup, jobs: list[Job]) -> list[Image.Image]:
    page = setup.scratch / "pictures.html"
    page.write_text(PAGE.replace("JOBS", json.dumps(jobs).replace("<", "\\u003c")))
    options = "--headless --no-sandbox --disable-gpu --disable-background-networking"
    options += " --font-render-hinting=none --allow-file-access-from-files"
    options += " --virtual-time-budget=600000 --dump-dom"
    command = ["chromium", *options.split(), page.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    files = re.findall(r'"data:image/png;base64,([^"]+)"', dom.split("</pre>")[0])
    assert len(files) == len(jobs), "Chromium did not finish"
    return [on_white(base64.b64decode(file)) for file in files]


def on_white(png: bytes) -> Image.Image:
    picture = Image.open(io.BytesIO(png)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def difference(first: Image.Image, second: Image.Image) -> float:
    inked = ImageChops.darker(first, second).convert("L").histogram()[:255]
    counts = ImageChops.difference(first, second).histogram()
    return sum(level % 256 * count for level, count in enumerate(counts)) / max(3 * sum(inked), 1)


def draw(setup: Setup, case: Case, text: str, jobs: list[tuple[Drawing, Job]]) -> Drawing:
    """Draws a glyph, and adds what Chromium is to draw of it."""
    options = [f"--font={case.font}", f"--font-size={case.size}", "--margin=4", f"--text={text}"]
    options += [f"--hinted={case.hinted}"] if case.hinted else []
    svg = setup.run("view", *options).decode()
    drawing = Drawing(on_white(setup.run("view", "-O", "png", *options)))
    x, y = map(int, re.findall(r'\n<use href="#s0" x="(\d+)" y="(\d+)"', svg)[0])
    width, height = drawing.png.size
    canvas: Job = {"canvas": {"width": width, "height": height}}
    jobs.append((drawing, canvas | {"svg": svg}))
    if case.witness == "FreeType":
        drawing.others.append(by_freetype(case, text, (width, height), x, y))
    elif case.witness == "Chromium":
        font = case.twin or case.font
        glyph: Job = {"font": font.as_uri(), "family": re.sub(r"\W", "", font.name), "text": text}
        jobs.append((drawing, canvas | glyph | {"size": case.size, "origin": [x, y]}))
    else:
        place = f"translate({x} {y}) scale({case.size / svg_samples.EM})"
        head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
        document = f'{head}<g transform="{place}">{svg_samples.SAMPLES[text]}</g></svg>'
        jobs.append((drawing, canvas | {"svg": document}))
    return drawing


def write_sheet(path: Path, triples: list[tuple[Image.Image, ...]]) -> None:
    width, height = (max(triple[0].size[axis] for triple in triples) for axis in (0, 1))
    columns = min(len(triples), 16)
    sheet = Image.new("RGB", (columns * width, -(-len(triples) // columns) * 3 * height), "white")
    for index, triple in enumerate(triples):
        for row, picture in enumerate(triple):
            sheet.paste(picture, (index % columns * width, (index // columns * 3 + row) * height))
    sheet.save(path)


def compare(setup: Setup) -> bool:
    jobs: list[tuple[Drawing, Job]] = []
    drawn = [(case, [draw(setup, case, text, jobs) for text in case.text]) for case in cases(setup)]
    results = by_chromium(setup, [job for _, job in jobs])
    for (drawing, _), picture in reversed(list(zip(jobs, results, strict=True))):
        drawing.others.insert(0, picture)
    print("| Glyphs | Count | Pixels | Witness | PNG: mean, worst | SVG: mean, worst |")
    worst = 0.0
    for case, drawings in drawn:
        triples = [(drawing.png, *drawing.others) for drawing in drawings]
        write_sheet(setup.scratch / (re.sub(r"\W+", "-", case.name) + ".png"), triples)
        cells = [case.name, str(len(triples)), str(case.size), case.witness]
        for column in (0, 1):
            errors = [difference(triple[column], triple[2]) for triple in triples]
            cells.append(f"{sum(errors) / len(errors):.1f}, {max(errors):.1f}")
            worst = max(worst, *errors)
        print("|", " | ".join(cells), "|")
    print(f"pictures: the worst difference is {worst:.1f}; the sheets are in {setup.scratch}")
    return worst <= TOLERANCE
