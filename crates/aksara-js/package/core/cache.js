// Bounds what a module holds. Finalizers cannot do that, since they never run inside a loop.

/** @import { Module } from "./module.js" */

/**
 * A JavaScript object from which a module can make its own. It has an entry for each cache that has held it.
 * @typedef {{ entries: Entry[] }} Owner
 */

/**
 * An object in a module. It has no reference to its owner, which can be collected at any time.
 * @typedef {object} Entry
 * @property {Cache} cache
 * @property {number} number The module's number for it, or -1 while it is not loaded.
 * @property {number} cost
 * @property {number} loads How often it has been loaded.
 * @property {number} call The latest call that used it.
 * @property {Entry[]} parts The objects that it keeps alive in the module.
 * @property {Set<Entry> | undefined} users The objects that have it as a part.
 */

/**
 * Objects of one kind in one module. The least recently used are evicted to stay within a budget.
 *
 * The budget starts small, so that a loop which drops its objects holds little. It grows when the
 * same object keeps being loaded again, so that a program with many live ones does not thrash.
 */
export class Cache {
  #module;
  #release;
  #budgets;
  #budget;
  #total = 0;
  /** @type {Set<Entry>} The loaded entries, least recently used first. */
  #loaded = new Set();
  /** @type {Entry | undefined} */
  #latest;

  /**
   * @param {Module} module
   * @param {(number: number) => void} release Frees an object in the module.
   * @param {{ least: number, most: number }} budgets
   */
  constructor(module, release, budgets) {
    this.#module = module;
    this.#release = release;
    this.#budgets = budgets;
    this.#budget = budgets.least;
    module.caches.push(this);
  }

  /**
   * The owner's entry if it is loaded. It then stays loaded until the current call ends.
   * @param {Owner} owner
   */
  find(owner) {
    const entry = this.#entryOf(owner);
    if (!entry || entry.number < 0) return undefined;
    entry.call = this.#module.call;
    if (entry !== this.#latest) {
      this.#loaded.delete(entry);
      this.#loaded.add(entry);
      this.#latest = entry;
    }
    return entry;
  }

  /**
   * Makes room, and then loads an owner that `find` did not find.
   * @param {Owner} owner
   * @param {number} cost
   * @param {Entry[]} parts Entries that the current call has found or loaded.
   * @param {() => number} make Makes the object in the module, and returns its number.
   */
  load(owner, cost, parts, make) {
    const entry = this.#entryOf(owner) ?? this.#addEntry(owner);
    if (++entry.loads > 2) this.#budget = Math.min(this.#budget + cost, this.#budgets.most);
    for (const oldest of this.#loaded) {
      if (this.#total + cost <= this.#budget || oldest.call === this.#module.call) break;
      this.#evict(oldest);
    }
    entry.number = make();
    entry.cost = 0;
    entry.call = this.#module.call;
    this.grow(entry, cost, parts);
    this.#loaded.add(entry);
    this.#latest = entry;
    return entry;
  }

  /**
   * Notes that a loaded object takes more memory, or has more parts.
   * @param {Entry} entry
   * @param {number} cost What it adds.
   * @param {Entry[]} parts All that it has now.
   */
  grow(entry, cost, parts) {
    entry.cost += cost;
    this.#total += cost;
    entry.parts = parts;
    for (const part of parts) (part.users ??= new Set()).add(entry);
  }

  /** Forgets every object without freeing it, because the module is about to restart. */
  clear() {
    for (const entry of this.#loaded)
      Object.assign(entry, { number: -1, parts: [], users: undefined });
    this.#loaded.clear();
    this.#total = 0;
    this.#budget = this.#budgets.least;
  }

  /**
   * Frees an owner's objects in all the modules now.
   * @param {Owner} owner
   */
  static evictAll({ entries }) {
    for (const entry of entries) entry.cache.#module.run(() => entry.cache.#evict(entry));
  }

  /**
   * Frees an owner's objects because they are out of date, so loading it again counts as a first time.
   * @param {Owner} owner
   */
  static forget(owner) {
    Cache.evictAll(owner);
    owner.entries = [];
  }

  /** @param {Owner} owner */
  #entryOf({ entries }) {
    for (const entry of entries) if (entry.cache === this) return entry;
    return undefined;
  }

  /** @param {Owner} owner */
  #addEntry(owner) {
    /** @type {Entry} */
    const entry = {
      cache: this,
      number: -1,
      cost: 0,
      loads: 0,
      call: 0,
      parts: [],
      users: undefined,
    };
    owner.entries.push(entry);
    return entry;
  }

  /** @param {Entry} entry */
  #evict(entry) {
    if (entry.number < 0) return;
    for (const user of entry.users ?? []) user.cache.#evict(user);
    for (const part of entry.parts) part.users?.delete(entry);
    this.#release(entry.number);
    entry.number = -1;
    entry.parts = [];
    this.#total -= entry.cost;
    this.#loaded.delete(entry);
  }
}
