// Writes a social card: node card.js "A title" "A summary" > card.svg
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

import { Font } from "aksara";
import { fontSubsets, layout } from "aksara/layout";
import "aksara/woff";

const [
  title = "Text shaping for every script, from नमस्ते to مرحبا 👋🏽",
  summary = "Ligatures, conjuncts and joined letters come out as the font's designer meant them 🎉 in Ελληνικά and Русский too. Each subset is read only when a letter needs it, and whatever does not fit in two lines is cut short with an ellipsis.",
] = process.argv.slice(2);

const require = createRequire(import.meta.url);
const read = (family, subset, weight) =>
  readFileSync(
    require.resolve(`@fontsource/${family}/files/${family}-${subset}-${weight}-normal.woff2`),
  );
const subsets = (family, weight) =>
  fontSubsets(require(`@fontsource/${family}/unicode.json`), (name) => read(family, name, weight));
const emoji = subsets("noto-color-emoji", 400);

function paragraph(id, text, weight, top, options) {
  const fallback = [subsets("noto-sans", weight), subsets("noto-sans-arabic", weight), emoji];
  const latin = new Font(read("noto-sans", "latin", weight));
  const block = layout(text, latin, { width: 1040, fallback, ...options });
  const { svg, x, y } = block.draw({ idPrefix: id, title: text });
  return `<g transform="translate(${80 - x} ${top - y})">${svg}</g>`;
}

console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630">
<rect width="1200" height="630" fill="#14213d"/><rect width="1200" height="14" fill="#fca311"/>
${paragraph("title", title, 700, 90, { size: 76, lineHeight: 100, color: "white", wrap: "balance", maxLines: 3 })}
${paragraph("summary", summary, 400, 440, { size: 32, lineHeight: 48, color: "#c9d1e3", maxLines: 2 })}
</svg>`);
