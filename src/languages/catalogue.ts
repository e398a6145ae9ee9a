/** What is known of a built-in language without loading it. */
export interface Heading {
  name: string;
  title: string;
  /** The group that the menu lists it in. */
  shelf: string;
}

// The `?heading` query is answered in vite.config.ts, with a rule file's `title` and `shelf` lines.
const headings = import.meta.glob<{ title: string; shelf: string; place: number }>("./*/language.rules", {
  query: "?heading",
  import: "default",
  eager: true,
});

export const CATALOGUE: Heading[] = Object.entries(headings)
  .sort(([, a], [, b]) => a.place - b.place)
  .map(([path, { title, shelf }]) => ({ name: path.split("/")[1], title, shelf }));
