import { linkTo } from "../share/link";
import { misuse } from "./badInput";
import { goalFrom, namesLesson, requestFrom, type RequestOptions, warnAbout } from "./request";

export function requireBase(base: string): void {
  if (!URL.canParse(base)) throw misuse("--base takes a whole address, such as https://example.org/bigstep/");
}

export async function link(file: string, options: RequestOptions & { base: string }): Promise<void> {
  requireBase(options.base);
  if (namesLesson(file, options)) {
    const { lessonLinkState } = await import("./lesson");
    return console.log(linkTo(options.base, await lessonLinkState(file, options)));
  }
  const { request, names } = await requestFrom(file, options);
  // A link that would open on a mistake is refused here, where it can be mended.
  warnAbout(await goalFrom(request, names), request, names);
  console.log(linkTo(options.base, request));
}
