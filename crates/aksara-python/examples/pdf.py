"""Writes page.pdf: five scripts that can be searched, with hyphens, an emoji and a link."""

from itertools import groupby

import aksara
from pikepdf import Dictionary, Name, Object, Pdf

TEXT = """Follow this link 🎉 to extraordinarily complicated typographical internationalization.
يولد جميع الناس متساوين\nसभी मनुष्यों को स्वतन्त्रता\nเราทุกคนเกิดมาอย่างอิสระ\nすべての人間は自由である"""
FONT = b"""<</Type/Font /Subtype/Type0 /Encoding/Identity-H /BaseFont/F%d /DescendantFonts[<<
/Type/Font /Subtype/CIDFontType%d /CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>
/CIDToGIDMap/Identity /FontDescriptor<</Type/FontDescriptor /Flags 4>> >>]>>"""
fonts, pdf, names, code = aksara.SystemFonts(), Pdf.new(), {}, ["1 0 0 1 20 150 cm"]
link = {"start": 7, "end": 16, "color": "#06c", "data": "https://example.com/"}
style = {"size": 10.5, "width": 151.3, "language": "en", "hyphenate": True, "spans": [link]}
block = aksara.layout(TEXT, fonts.find("Noto Serif"), fallback=fonts, **style)
page = pdf.add_blank_page(page_size=(191.3, 170))
letters = [run for run in block.runs if not run.font.is_color(run.ids[0])]
for font in dict.fromkeys(run.font for run in letters):  # Embed a subset of each font.
    ids, cff = {id for run in letters if run.font == font for id in run.ids}, font.table("CFF")
    entry, key = Object.parse(FONT % (len(names), 0 if cff else 2)), f"/FontFile{3 if cff else 2}"
    names[font], face = page.add_resource(entry, Name.Font), entry.DescendantFonts[0]
    face.W = [part for id in ids for part in (id, [font.advance(id) * 1000 / font.units_per_em])]
    face.FontDescriptor[key] = pdf.make_stream(font.subset(ids), Subtype=Name.OpenType)
for run in letters:  # Show each cluster together with the text that it reads as.
    code += [names[run.font], run.size, "Tf", *(c / 255 for c in (run.rgba or [0] * 3)[:3]), "rg"]
    for (_, text), cluster in groupby(run.glyphs, lambda glyph: (glyph.start, glyph.text)):
        code += [f"/Span<</ActualText<FEFF{text.encode('utf-16be').hex()}>>> BDC BT"]
        code += [*(f"1 0 0 1 {g.x:f} {-g.y:f} Tm <{g.id:04x}> Tj" for g in cluster), "ET EMC"]
for own, g in [(run, g) for run in block.runs if run not in letters for g in run.glyphs]:
    emoji = own.font.picture(g.id, size=own.size, scale=8, background="white")
    w, h, (x, y), pixels = emoji.width, emoji.height, emoji.origin, emoji.to_pixels().hex(" ", 4)
    code += ["q", w / 8, 0, 0, h / 8, f"{g.x - x / 8:f} {(y - h) / 8 - g.y:f} cm BI /W {w} /H {h}"]
    code += ["/CS/RGB /BPC 8 /F/AHx ID", *(rgba[:6] for rgba in pixels.split()), "> EI Q"]
for box, go in [(run.rect, Dictionary(S=Name.URI, URI=run.data)) for run in block.runs if run.data]:
    area = [20 + box.x, 150 - box.y - box.height, 20 + box.x + box.width, 150 - box.y]
    annotation = Dictionary(Subtype=Name.Link, Rect=area, Border=[0, 0, 0], A=go)
    page.Annots = [*page.get("/Annots", []), annotation]
page.Contents = pdf.make_stream("\n".join(map(str, code)).encode())
pdf.save("page.pdf", min_version="1.6")
