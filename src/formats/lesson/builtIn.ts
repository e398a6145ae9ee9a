const files = import.meta.glob<string>("./builtIn/*.md", { query: "?raw", import: "default" });

export const BUILT_IN_LESSONS = [
  {
    name: "day8",
    title: "What is a rule?",
    about: "The Day 8 machine, from one instruction to a whole run.",
  },
  { name: "loops", title: "Loops in IMP", about: "From an assignment to a loop that has no derivation." },
];

export function builtInLesson(name: string): Promise<string> {
  return files[`./builtIn/${name}.md`]();
}
