import { isObject } from '../values/brands.js';
import { mayHideKeys } from '../values/own-keys.js';

/** How much of its input a trial has kept, at every depth. A union compares its members by this. */
export class Retention {
  keptKeys = 0;
  dropsKeys = false;
  /** A struct has read an object that may have further keys, such as a class's getters. */
  mayMissKeys = false;
  droppedItems = 0;
  /** How many instances have been converted by transforms. */
  instances = 0;
  /** How many subclasses those transforms have passed over. It is `NaN` if that is not known. */
  totalClassDistance = 0;
  /** The first of those instances, and its own distance. */
  firstInstance: { readonly value: unknown; readonly distance: number } | undefined = undefined;

  /** Includes a trial inside this one. */
  add(inner: Retention): void {
    this.keptKeys += inner.keptKeys;
    this.dropsKeys ||= inner.dropsKeys;
    this.mayMissKeys ||= inner.mayMissKeys;
    this.droppedItems += inner.droppedItems;
    this.instances += inner.instances;
    this.totalClassDistance += inner.totalClassDistance;
    this.firstInstance ??= inner.firstInstance;
  }

  /** Whether generated code must call `noteKeys` for a record that lists no unknown key. */
  needsKeysOf(record: object): boolean {
    return mayHideKeys(record);
  }

  /** Notes that a struct has read a record which lists this many keys, and whether it drops some. */
  noteKeys(record: object, listed: number, dropsKeys: boolean): void {
    if (dropsKeys) this.dropsKeys = true;
    else this.mayMissKeys ||= mayHideKeys(record, listed);
  }

  /** Counts all the keys of a JSON value as kept. */
  keepAll(json: unknown): void {
    const parts = isObject(json) ? Object.values(json) : [];
    if (!Array.isArray(json)) this.keptKeys += parts.length;
    for (const part of parts) this.keepAll(part);
  }
}
