/** @import { Entry } from "../cache.js" */
/** @import { Font } from "../font.js" */
/** @import { Snapshot } from "../snapshot.js" */
/** @import { BlockOptions, EditorOptions, InlineObject, Span } from "./options.js" */
/** @import { Cursor, Motion, Rect, TextRange } from "./results.js" */

import { Cache } from "../cache.js";
import { module, wasm } from "../modules/layout.js";
import { snapshot } from "../snapshot.js";
import { Arguments, ITEM_BYTES } from "./arguments.js";
import { Block } from "./block.js";
import { Answers, finish } from "./fallback.js";
import { reportMissing } from "./language-data.js";

/** @typedef {{ member: string, values: Snapshot[] }} Call A call that changed the text or the selection. */

/** In bytes. */
const EDITOR_BUDGETS = { least: 32 << 20, most: 512 << 20 };

const editors = new Cache(module, wasm.free_editor, EDITOR_BUDGETS);

/** Text with a selection, which is laid out again as it changes. An edit shapes only what it affects. */
export class Editor {
  #given;
  #answers;
  /** @type {Call[]} If the module evicts the editor, these make it again. */
  #calls = [];
  /** @type {{ entries: Entry[] }} */
  #owner = { entries: [] };
  #cost;
  /** @type {Block | undefined} */
  #block;
  /** @type {"ready" | "editing" | "freed"} */
  #state = "ready";

  /**
   * It takes the arguments of `layout`, except floats. The cursor starts at index 0.
   * @param {string} text
   * @param {Font | Iterable<Font>} fonts
   * @param {EditorOptions} [options]
   */
  constructor(text, fonts, options) {
    this.#given = new Arguments(text, fonts, options);
    this.#answers = new Answers(this.#given);
    this.#cost = this.#given.cost;
    let warning;
    this.#settle(() => (warning = this.#with(wasm.take_warning)));
    if (warning) console.warn(`aksara: ${warning}`);
  }

  /** With a tag, libraries that wrap state in proxies leave the object alone. */
  get [Symbol.toStringTag]() {
    return "Editor";
  }

  /** The text, with any that is being composed. @returns {string} */
  get text() {
    return this.#ask("text");
  }

  /** It is empty where there is only a cursor. @returns {TextRange} */
  get selection() {
    return this.#ask("selection");
  }

  /** @returns {Cursor} */
  get cursor() {
    return this.#ask("cursor");
  }

  /** The text that an input method is composing, which you should underline. @returns {TextRange | null} */
  get composition() {
    return this.#ask("composition");
  }

  /** Where to put an input method's window. @returns {Rect} */
  get inputArea() {
    return this.#ask("input_area");
  }

  /** The text as it is laid out now. Later edits leave this block as it is. */
  get block() {
    this.#check();
    const count = this.#calls.length;
    const make = (/** @type {Uint32Array} */ numbers) => this.#blockAfter(count, numbers);
    return (this.#block ??= new Block({ given: this.#given, cost: this.#cost, make, entries: [] }));
  }

  /**
   * Selects from `anchor` to `cursor`.
   * @param {number} anchor
   * @param {number} cursor
   */
  select(anchor, cursor) {
    this.#steer("select", anchor, cursor);
  }

  /**
   * @param {number | Cursor} place
   * @param {{ extend?: boolean }} [options] With `extend`, the selection keeps its other end.
   */
  setCursor(place, options) {
    this.#steer("set_cursor", place, options?.extend);
  }

  /**
   * @param {Motion} motion
   * @param {{ extend?: boolean }} [options] With `extend`, the selection keeps its other end.
   */
  move(motion, options) {
    this.#steer("move", motion, options?.extend);
  }

  /**
   * Replaces the selection, or the text that is being composed.
   * @param {string} text
   */
  insert(text) {
    this.#edit("insert", [snapshot(text)]);
  }

  /**
   * Replaces the selection with an inline object.
   * @param {InlineObject} object
   */
  insertObject(object) {
    this.#edit("insert_object", [snapshot(object)]);
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {string} text
   */
  replace(start, end, text) {
    this.#edit("replace", [start, end, text].map(snapshot));
  }

  /**
   * Shows the text that an input method is composing. `insert` commits it.
   * @param {string} text
   * @param {number} [start] The start of the selection within `text`. The default is its end.
   * @param {number} [end]
   */
  compose(text, start, end) {
    this.#edit("compose", [text, start, end].map(snapshot));
  }

  /** Deletes the selection, or else the character before the cursor. */
  backspace() {
    this.#edit("backspace", []);
  }

  /** Deletes the selection, or else the grapheme after the cursor. */
  delete() {
    this.#edit("delete", []);
  }

  /** Deletes the selection, or else back to the start of a word. */
  backspaceWord() {
    this.#edit("backspace_word", []);
  }

  /** Deletes the selection, or else on to the end of a word. */
  deleteWord() {
    this.#edit("delete_word", []);
  }

  /**
   * Merges a span with the styles that its range has.
   * @param {Omit<Span, "object">} span
   */
  restyle(span) {
    this.#edit("restyle", [this.#given.copySpan(span)]);
  }

  /**
   * Gives a range the style of the whole text again.
   * @param {number} start
   * @param {number} end
   */
  clearStyle(start, end) {
    this.#edit("clear_style", [start, end].map(snapshot));
  }

  /**
   * Changes some options, such as the width after a window is resized.
   * @param {BlockOptions} options
   */
  setOptions(options) {
    this.#edit("set_options", [snapshot(options)]);
  }

  /** Gives back the editor's memory now, and not when it is collected. It cannot be used again. */
  free() {
    Cache.evictAll(this.#owner);
    this.#state = "freed";
  }

  #check() {
    if (this.#state === "freed") throw new TypeError("the object has been freed");
    if (this.#state === "editing") throw new TypeError("a fallback cannot use its own editor");
  }

  /** @param {string} member */
  #ask(member) {
    return this.#with((editor) => wasm.ask_editor(editor, member));
  }

  /**
   * @param {string} member
   * @param {unknown[]} given
   */
  #steer(member, ...given) {
    const call = { member, values: given.map(snapshot) };
    this.#with((editor, numbers) => this.#apply(editor, call, numbers));
    this.#calls.push(call);
  }

  /**
   * @param {string} member
   * @param {Snapshot[]} values
   */
  #edit(member, values) {
    const call = { member, values };
    const text = values.find((value) => typeof value === "string") ?? "";
    const cost = ITEM_BYTES * text.length;
    this.#given.addText(text);
    this.#settle(() => this.#with((editor, numbers) => this.#apply(editor, call, numbers), cost));
    this.#calls.push(call);
    this.#cost += cost;
    this.#block = undefined;
  }

  /** @param {() => void} attempt */
  #settle(attempt) {
    this.#check();
    const guarded = () => {
      this.#state = "ready";
      attempt();
      this.#state = "editing";
    };
    try {
      finish(this.#answers.settle(guarded, () => Cache.forget(this.#owner)));
    } finally {
      this.#state = "ready";
    }
    reportMissing(this.#given.languageData);
  }

  /**
   * Calls the module with the numbers of the editor and of its fonts.
   * @template T
   * @param {(editor: number, fontNumbers: Uint32Array) => T} call
   * @param {number} cost The bytes that the call adds to the editor.
   */
  #with(call, cost = 0) {
    this.#check();
    return module.run(() => {
      const { parts, numbers } = this.#given.load();
      const replay = () => this.#replay(this.#calls, numbers);
      const entry =
        editors.find(this.#owner) ?? editors.load(this.#owner, this.#cost, parts, replay);
      editors.grow(entry, cost, parts);
      return call(entry.number, numbers);
    });
  }

  /**
   * @param {number} editor
   * @param {Call} call
   * @param {Uint32Array} numbers
   */
  #apply(editor, { member, values: [first, second, third] }, numbers) {
    wasm.call_editor(editor, member, first, second, third, numbers, this.#answers.find);
  }

  /**
   * Makes an editor in the module, and returns its number.
   * @param {Call[]} calls
   * @param {Uint32Array} numbers
   */
  #replay(calls, numbers) {
    const editor = this.#given.passTo(wasm.new_editor, numbers, this.#answers.find);
    for (const call of calls) this.#apply(editor, call, numbers);
    return editor;
  }

  /**
   * Makes the block that the editor had after its first `count` calls, and returns its number.
   * @param {number} count
   * @param {Uint32Array} numbers
   */
  #blockAfter(count, numbers) {
    const isCurrent = count === this.#calls.length && this.#state === "ready";
    const current = isCurrent && editors.find(this.#owner);
    if (current) return wasm.editor_block(current.number);
    const editor = this.#replay(this.#calls.slice(0, count), numbers);
    const block = wasm.editor_block(editor);
    wasm.free_editor(editor);
    return block;
  }
}
