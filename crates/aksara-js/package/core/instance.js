// What a font is made of. JavaScript owns all of it, and each module loads its own copy as needed.

/** @import { Entry } from "./cache.js" */
/** @import { Module } from "./module.js" */
/** @import { Snapshot } from "./snapshot.js" */

import { Cache } from "./cache.js";
import { entriesOf } from "./snapshot.js";

/** In bytes: those of each file, and about what its indexes take. */
const FACE_BUDGETS = { least: 64 << 20, most: 512 << 20 };
const INDEX_BYTES = 256 << 10;
/** In numbers of instances. */
const INSTANCE_BUDGETS = { least: 128, most: 2048 };

/**
 * A face of a file. `fonts` counts the fonts made from it that have not been freed.
 * @typedef {{ bytes: Uint8Array, index: number, fonts: number, entries: Entry[] }} Face
 */

/** A face with the settings of all the `instance` calls that led to it. */
export class Instance {
  /** @type {Entry[]} */
  entries = [];

  /**
   * @param {Face} face
   * @param {Snapshot} [settings] They are absent for the face's default instance.
   */
  constructor(face, settings) {
    this.face = face;
    this.settings = settings;
  }

  /**
   * The instance with some settings changed. A chain of changes stays one flat set of settings.
   * @param {Snapshot} changes
   */
  changed(changes) {
    const settings = new Map(entriesOf(this.settings, "the options by name"));
    const own = new Map(
      entriesOf(changes, "the options by name").filter(([, value]) => isGiven(value)),
    );
    // A named instance sets every axis.
    if (own.has("namedInstance")) settings.delete("variations");
    for (const [name, value] of own) {
      settings.set(name, name === "variations" ? mergeAxes(settings.get(name), value) : value);
    }
    return new Instance(this.face, [...settings]);
  }
}

/** @param {Snapshot} value */
function isGiven(value) {
  return value !== undefined && value !== null;
}

/**
 * Keeps the latest value of each axis, in the order in which they were set.
 * @param {Snapshot} earlier
 * @param {Snapshot} later
 */
function mergeAxes(earlier, later) {
  /** @type {Map<Snapshot, Snapshot>} */
  const axes = new Map();
  for (const [tag, value] of [earlier, later].flatMap((own) =>
    entriesOf(own, "`variations` a value for each axis's tag"),
  )) {
    axes.delete(tag);
    axes.set(tag, value);
  }
  return [...axes];
}

/** The fonts that one module holds. */
export class FontCache {
  #wasm;
  #faces;
  #instances;

  /**
   * @param {Module} module
   * @param {{ open_font(bytes: Uint8Array, index: number): number, instance(font: number, settings: Snapshot): number, free_font(font: number): void }} wasm
   */
  constructor(module, wasm) {
    this.#wasm = wasm;
    this.#faces = new Cache(module, wasm.free_font, FACE_BUDGETS);
    this.#instances = new Cache(module, wasm.free_font, INSTANCE_BUDGETS);
  }

  /**
   * The module's copy of an instance, which is loaded if need be. Call it within `Module.run`.
   * @param {Instance} instance
   */
  get(instance) {
    const face = this.#faces.find(instance.face) ?? this.#loadFace(instance.face);
    if (!instance.settings) return face;
    return this.#instances.find(instance) ?? this.#loadInstance(instance, face);
  }

  /** @param {Face} face */
  #loadFace(face) {
    const open = () => this.#wasm.open_font(face.bytes, face.index);
    return this.#faces.load(face, face.bytes.length + INDEX_BYTES, [], open);
  }

  /**
   * @param {Instance} instance
   * @param {Entry} face
   */
  #loadInstance(instance, face) {
    const make = () => this.#wasm.instance(face.number, instance.settings);
    return this.#instances.load(instance, 1, [face], make);
  }
}
