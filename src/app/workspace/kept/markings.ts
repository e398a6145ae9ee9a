import { createStore, del, set, values } from "idb-keyval";
import type { Marking } from "../state";

/** Raise it when `ClassMarks` changes. The files of another version are then marked again. */
const TABLE_VERSION = 1;

const database = createStore("bigstep", "markings");

export async function storeMarking(marking: Marking): Promise<void> {
  await set(marking.id, { ...marking, tableVersion: TABLE_VERSION }, database);
}

export async function removeMarking({ id }: Marking): Promise<void> {
  await del(id, database);
}

export async function storedMarkings(): Promise<Marking[]> {
  const all = await values<Marking & { tableVersion: number }>(database);
  return all.map(({ tableVersion, table, ...marking }) => ({
    ...marking,
    table: tableVersion === TABLE_VERSION ? table : undefined,
  }));
}
