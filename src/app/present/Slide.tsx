import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { LessonPart } from "../../formats/lesson/lesson";
import { Message } from "../chrome/Message";
import { Goal } from "../lesson/PartCard";
import { Prose } from "../lesson/Prose";
import { useLessonView } from "../lesson/useLessonView";
import { RuleReference } from "../rules/RuleReference";
import type { LessonView } from "../worker/lessons";
import { slideOf } from "../workspace/actions/talk";
import { useStore, useWorkspace } from "../workspace/context";
import { currentLesson, slidesIn, troubleOf } from "../workspace/selectors";
import { Lectern } from "./Lectern";
import { useShrinking } from "./useShrinking";

/** The prose gives way first. Past this it scrolls, and the rest of the slide stays in view. */
const LEAST_SCALE = 0.6;
/** The share of the text in view that a press scrolls by, and in pixels the least that is worth a press. */
const [SCROLLED, LEAST_SCROLL] = [0.8, 12];

function Frame({
  kind,
  title,
  isBusy,
  children,
  below,
}: {
  kind: string;
  title?: string;
  isBusy: boolean;
  children?: ReactNode;
  below?: ReactNode;
}): ReactElement {
  const textSize = useStore(({ talk }) => talk.textSize);
  const [room, text] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const scale = useShrinking(room, text, `${textSize}`, LEAST_SCALE);
  const { get, talk } = useWorkspace();
  useEffect(() => {
    const { opening } = get();
    return talk.scrollBeforeTurning((by) => {
      // Quick presses may have passed this slide before it is taken down.
      if (get().opening !== opening) return false;
      const box = room.current!;
      const before = box.scrollTop;
      box.scrollTop += by * SCROLLED * box.clientHeight;
      return Math.abs(box.scrollTop - before) > LEAST_SCROLL;
    });
  }, [get, talk, room]);
  return (
    <main className={`presenter ${kind}`} style={{ "--text-size": textSize } as object} aria-busy={isBusy}>
      <div role="status" style={{ fontSize: `${1.25 * scale}em` }}>
        <h1>{title}</h1>
        <div className="slide-text" ref={room} tabIndex={0}>
          <div ref={text}>{children}</div>
        </div>
        {below}
      </div>
      <Lectern />
    </main>
  );
}

/** A problem as it is set, or the title of a derivation that is not there to show. */
function PartSlide({ part, view }: { part: LessonPart; view: LessonView["parts"][number] }): ReactElement {
  const trouble = useStore(troubleOf);
  const below = (
    <>
      {part.exercise && <Goal part={part} view={view} />}
      {trouble && (
        <p className="problems">
          <Message text={trouble} />
        </p>
      )}
    </>
  );
  return (
    <Frame kind="slide part-slide" title={part.title} isBusy={!part.exercise && !trouble} below={below}>
      {part.exercise && <Prose prose={part.notes} />}
    </Frame>
  );
}

/** Whatever of a lesson is not a derivation. */
export default function Slide(): ReactElement {
  const lesson = useStore(currentLesson);
  const index = useStore((state) => (lesson ? slideOf(state, lesson) : 0));
  const latest = useLessonView();
  const view = latest?.text === lesson?.text ? latest : undefined;
  const slide = lesson && slidesIn(lesson)[index];
  if (!slide) return <Frame kind="slide" isBusy={!lesson} />;
  if (slide.kind === "part")
    return <PartSlide key={index} part={lesson.parts[slide.index]} view={view?.parts[slide.index]} />;
  return (
    <Frame key={index} kind={index === 0 ? "slide title-slide" : "slide"} title={slide.title} isBusy={false}>
      <Prose
        prose={slide.prose}
        block={({ index: file }) => {
          const info = view?.ruleFiles[file];
          return info ? <RuleReference info={info} /> : view && <pre>{lesson.ruleFiles[file].text}</pre>;
        }}
      />
    </Frame>
  );
}
