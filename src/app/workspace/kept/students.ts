import * as v from "valibot";
import { hasWork } from "../../../formats/exercise";
import { answersIn, type LessonAnswer, studentOf } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { remembered } from "../../../text/collections";
import { hashOfText } from "../../../text/hash";
import type { Runtime } from "../runtime";
import type { Draft, Drafts } from "./drafts";

// Each student's work on each problem is a draft of its own, so two tabs on two problems never write to one key.
// Of a student's drafts of a problem, the one that was changed last is their work. The others are its versions.

const PREFIX = "bigstep.student.";

const recordSchema = v.object({ name: v.optional(v.string()), chosen: v.number() });

export interface Student {
  id: string;
  name?: string;
}

export interface Version extends LessonAnswer {
  changed: number;
  owner: string;
  student?: string;
  /** Its draft, if that holds nothing else. Format 2 kept all of a lesson's work in one. */
  key?: string;
}

/** Who has worked in this browser, and what they have done. */
export interface Students {
  /** The latest first. */
  versions(): Version[];
  all(): Student[];
  /** Whose work a link with none brings back. */
  current(): Student | undefined;
  find(id: string | undefined): Student | undefined;
  /** They have neither a name nor work, so nothing tells them from anyone else. */
  isVacant(id: string | undefined): boolean;
  /** Whose work has come from outside the browser. */
  identify(shared: LinkState): Student;
  register(student: Student, isCurrent: boolean): void;
}

const folded = (name: string | undefined): string | undefined => name?.trim().toLowerCase() || undefined;

/** Equal for the same steps, however they were stored. */
export const stepsOf = ({ work = [] }: Pick<LessonAnswer, "work">): string =>
  JSON.stringify(
    work.map(({ at, rule, results, picks }) => JSON.stringify([at, rule, results, picks])).sort(),
  );

const workIn = remembered(({ key, shared, saved }: Draft) =>
  (shared ? answersIn(shared) : [])
    .filter((answer) => hasWork(answer) || shared!.owner !== undefined)
    .map((answer) => ({
      ...answer,
      changed: answer.changed ?? saved,
      owner: shared!.owner,
      student: studentOf(shared!),
      key: shared!.lesson ? undefined : key,
    })),
);

export function createStudents({ set, storage }: Runtime, drafts: Drafts): Students {
  /** Drafts of formats 1 and 2 have no owner. They go by their names, and those with none go with the latest. */
  function versions(): Version[] {
    const all = drafts
      .list()
      .flatMap(workIn)
      .sort((a, b) => b.changed - a.changed);
    const latestName = all.find(({ owner, student }) => owner === undefined && folded(student))?.student;
    return all.map((one) => ({
      ...one,
      owner: one.owner ?? `name ${folded(one.student) ?? folded(latestName) ?? ""}`,
    }));
  }

  const records = (): (Student & { chosen: number })[] =>
    storage.keys("localStorage", PREFIX).flatMap((key) => {
      const record = v.safeParse(recordSchema, storage.read("localStorage", key));
      return record.success ? { id: key.slice(PREFIX.length), ...record.output } : [];
    });

  /** The current one first. */
  function all(): (Student & { chosen: number })[] {
    const found = new Map(records().map((record) => [record.id, record]));
    const work = versions();
    for (const { owner } of work) {
      if (found.has(owner)) continue;
      const name = work.find((one) => one.owner === owner && one.student)?.student;
      found.set(owner, { id: owner, name, chosen: 1 });
    }
    return [...found.values()].sort((a, b) => b.chosen - a.chosen);
  }

  const find = (id: string | undefined): Student | undefined => all().find((student) => student.id === id);

  function identify(shared: LinkState): Student {
    const [name, known] = [studentOf(shared), find(shared.owner)];
    if (!folded(name)) {
      if (shared.owner !== undefined) return known ?? { id: shared.owner };
      const steps = answersIn(shared).map((answer) => answer.task + stepsOf(answer));
      const same = versions().find((one) => hasWork(one) && steps.includes(one.task + stepsOf(one)));
      return find(same?.owner) ?? { id: `work ${hashOfText(steps.join())}` };
    }
    const namesake = [...(known ? [known] : []), ...all()].find((one) => folded(one.name) === folded(name));
    if (namesake) return namesake;
    // A copy of someone's work, under another name, is not theirs.
    return {
      id: shared.owner === undefined || folded(known?.name) ? `name ${folded(name)}` : shared.owner,
      name,
    };
  }

  return {
    versions,
    all,
    current: () => all().find(({ chosen }) => chosen > 0),
    find,
    isVacant: (id) =>
      !folded(find(id)?.name) && !versions().some((version) => version.owner === id && hasWork(version)),
    identify,
    register({ id, name }, isCurrent) {
      const known = all();
      const [old, latest] = [known.find((one) => one.id === id), known[0]];
      const isChosen = isCurrent && !(latest?.id === id && latest.chosen > 1);
      if (!isChosen && old && old.name === name) return;
      const chosen = isChosen ? Math.max(Date.now(), (latest?.chosen ?? 0) + 1) : (old?.chosen ?? 0);
      storage.write("localStorage", PREFIX + id, { name, chosen });
      set({ kept: {} });
    },
  };
}
