import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Editor, Font, layout } from "aksara/layout";

import { fixtures } from "./fixtures.js";

const open = (name) => new Font(readFileSync(fixtures[name]));
const [dejavu, hindi] = ["dejavu", "hindi"].map(open);
const options = { size: 10.5, width: 60 };

test("edits index the string, and give the block that layout gives", () => {
  const editor = new Editor("😀 one two", dejavu, options);
  editor.move("right");
  assert.equal(editor.cursor.index, 2);
  editor.select(3, 6);
  editor.insert("office שלום");
  editor.backspace();
  editor.replace(0, 2, "an");
  editor.setCursor(0);
  editor.setCursor(3, { extend: true });
  editor.delete();
  assert.deepEqual([editor.text, editor.selection], ["office של\u05d5 two", [0, 0]]);
  assert.deepEqual(editor.block.lines, layout(editor.text, dejavu, options).lines);
  editor.setOptions({ width: 500 });
  assert.equal(editor.block.lines.length, 1);
});

test("an input method composes, and then commits", () => {
  const editor = new Editor("ab", dejavu, options);
  editor.setCursor(1);
  editor.compose("xy");
  assert.deepEqual([editor.text, editor.composition], ["axyb", [1, 3]]);
  editor.insert("é");
  assert.deepEqual([editor.text, editor.composition], ["aéb", null]);
});

test("styles and their data move with the text", () => {
  const [editor, link] = [new Editor("one two", dejavu), {}];
  editor.restyle({ start: 4, data: link, fonts: hindi });
  editor.insert("zero ");
  const run = editor.block.lines[0].runs.at(-1);
  assert.deepEqual([run.start, run.data === link, run.font === hindi], [9, true, true]);
  editor.clearStyle(0, 12);
  assert.equal(editor.block.lines[0].runs.length, 1);
});

test("new text gets fallback fonts and dictionaries, and a failed edit changes nothing", () => {
  const fallback = ({ script }) => {
    if (script === "Hani") return editor.text;
    return script === "Deva" ? hindi : null;
  };
  const editor = new Editor("", dejavu, { fallback });
  editor.insert("कमल");
  assert.ok(editor.block.lines[0].runs[0].font === hindi);
  assert.throws(() => editor.insert("字"), /its own editor/);
  assert.throws(() => editor.replace(2, 99, ""), RangeError);
  assert.throws(() => editor.insert(3), TypeError);
  editor.insert(" ภาษาไทย");
  assert.deepEqual([editor.text, editor.block.wordAt(4)], ["कमल ภาษาไทย", [4, 8]]);
});

test("an editor and its old blocks survive eviction", () => {
  const font = open("dejavu");
  const editor = new Editor("one", font, options);
  editor.insert("zero ");
  const { block } = editor;
  const svg = block.toSvg();
  editor.deleteWord();
  editor.move("home", { extend: true });
  font.free();
  assert.deepEqual([editor.text, editor.selection, block.toSvg()], ["zero ", [0, 5], svg]);
  editor.free();
  assert.throws(() => editor.text, /freed/);
});
