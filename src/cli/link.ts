import { type LinkState, linkTo } from "../formats/link";
import { misuse } from "./badInput";
import { type OutputOptions, print } from "./output";
import { goalFrom, namesLesson, requestFrom, type RequestOptions, warnAbout } from "./request";

export function requireBase(base: string): void {
  if (!URL.canParse(base)) throw misuse("--base takes a whole address, such as https://example.org/bigstep/");
}

async function stateFrom(file: string, options: RequestOptions): Promise<LinkState> {
  if (namesLesson(file, options)) return (await import("./lesson")).lessonLinkState(file, options);
  const { request, names } = await requestFrom(file, options);
  // A link that would open on a mistake is refused here, where it can be mended.
  warnAbout(await goalFrom(request, names), request, names);
  return request;
}

export async function link(
  file: string,
  options: RequestOptions & OutputOptions & { base: string },
): Promise<void> {
  requireBase(options.base);
  await print([`${linkTo(options.base, await stateFrom(file, options))}\n`], options);
}
