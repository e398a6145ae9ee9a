/** What is known of a built-in language without loading it. */
export interface Heading {
  name: string;
  title: string;
  /** The group that the menu lists it in. */
  shelf: string;
  /** The language that it extends. */
  base?: string;
}

// The `?heading` query is answered in vite.config.ts, with a rule file's `title`, `shelf` and `extends` lines.
const headings = import.meta.glob<Omit<Heading, "name"> & { place: number }>("./*/language.rules", {
  query: "?heading",
  import: "default",
  eager: true,
});

export const CATALOGUE: Heading[] = Object.entries(headings)
  .sort(([, a], [, b]) => a.place - b.place)
  .map(([path, { title, shelf, base }]) => ({ name: path.split("/")[1], title, shelf, base }));
