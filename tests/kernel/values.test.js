import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, equal } from "../../src/kernel/values/equality.ts";
import { dropItems, itemAt, itemsOf, listOf, withItem } from "../../src/kernel/values/list.ts";
import { Term } from "../../src/kernel/values/value.ts";
import { forAll } from "../support/forAll.js";
import * as table from "../../src/kernel/values/table.ts";

// Numbers that differ by 2^32 have one hash, and so one priority in a table.
const numbers = fc
  .tuple(fc.bigInt({ min: -12n, max: 12n }), fc.constantFrom(0n, 0n, 2n ** 32n, 2n ** 33n))
  .map(([low, high]) => low + high);
const arrays = fc.array(numbers, { maxLength: 70, size: "max" });
const edits = fc.array(fc.tuple(numbers, fc.option(numbers, { freq: 3 })), { maxLength: 70, size: "max" });

const ascending = (a, b) => Number(a - b);
const sortedEntries = (map) => [...map].sort(([a], [b]) => ascending(a, b));

/** Makes the edits to a table and to a Map. A `null` value removes its key. */
function edited(changes, [ours, plain] = [table.EMPTY_TABLE, new Map()]) {
  const map = new Map(plain);
  for (const [key, value] of changes) {
    ours = value === null ? table.remove(ours, key) : table.put(ours, key, value);
    if (value === null) map.delete(key);
    else map.set(key, value);
  }
  return [ours, map];
}

test("a list behaves as an array", () =>
  forAll(arrays, fc.integer({ min: -1, max: 71 }), numbers, (array, index, item) => {
    const list = listOf(array);
    const changed = withItem(list, index, item);
    expect(changed && itemsOf(changed)).toEqual(index in array ? array.with(index, item) : undefined);
    expect(itemAt(list, index)).toBe(array[index]);
    expect(array.map((_, at) => itemAt(list, at))).toEqual(array);
    expect(itemsOf(dropItems(list, index + 1))).toEqual(array.slice(index + 1));
    expect(itemsOf(list)).toEqual(array);
  }));

test("lists are equal when their items are, and are ordered one way only", () => {
  const short = fc.array(fc.constantFrom(0n, 1n, 2n ** 32n), { maxLength: 2 });
  return forAll(short, short, (first, second) => {
    const [a, b] = [listOf(first), listOf(second)];
    expect(equal(a, b)).toBe(String(first) === String(second));
    expect(compare(a, b) + compare(b, a)).toBe(0);
  });
});

test("a table behaves as a Map with sorted keys", () =>
  forAll(edits, numbers, (changes, key) => {
    const [ours, map] = edited(changes);
    const entries = sortedEntries(map);
    expect(table.entriesOf(ours)).toEqual(entries);
    expect(ours.count).toBe(map.size);
    expect(table.lookUp(ours, key)).toBe(map.get(key));
    expect(entries.map((_, rank) => table.keyAt(ours, rank))).toEqual(entries.map(([one]) => one));
  }));

test("tables with the same entries are equal, however they were made", () =>
  forAll(edits, (changes) => {
    const [ours, map] = edited(changes);
    const [direct] = edited(sortedEntries(map));
    expect(equal(ours, direct)).toBe(true);
    expect(ours.width).toBe(direct.width);
  }));

test("changedKeys gives the keys whose entries differ", () =>
  forAll(edits, edits, (first, second) => {
    const [before, beforeMap] = edited(first);
    const [after, afterMap] = edited(second, [before, beforeMap]);
    const keys = [...new Set([...beforeMap.keys(), ...afterMap.keys()])].sort(ascending);
    expect(table.changedKeys(before, after)).toEqual(
      keys.filter((key) => beforeMap.get(key) !== afterMap.get(key)),
    );
  }));

test("a range is the set of its elements", () =>
  forAll(numbers, fc.nat(60), (low, length) => {
    const elements = Array.from({ length }, (_, index) => low + BigInt(index));
    expect(equal(table.rangeSet(low, low + BigInt(length - 1)), table.setOf(elements))).toBe(true);
  }));

test("runsOf gives a set's longest runs", () =>
  forAll(arrays, (array) => {
    const runs = [];
    for (const element of [...new Set(array)].sort(ascending)) {
      if (runs.at(-1)?.[1] === element - 1n) runs.at(-1)[1] = element;
      else runs.push([element, element]);
    }
    expect(table.runsOf(table.setOf(array))).toEqual(runs);
  }));

test("the parts of two long chains all have different hashes", () => {
  const hashes = new Set();
  for (const start of [1n, 2n]) {
    let term = new Term(undefined, [start]);
    for (let depth = 0; depth < 100_000; depth++) hashes.add((term = new Term(undefined, [term, 1n])).hash);
  }
  expect(hashes.size).toBe(200_000);
});
