import { memo, type ReactElement, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Lesson } from "../../formats/lesson/lesson";
import { grouped } from "../../kernel/limits";
import {
  classCsv,
  type ClassMarks,
  remarksOn,
  resultOf,
  type StudentMarks,
  withRowsJoined,
} from "../../problems/marking/classMarks";
import { passedOverText } from "../../problems/marking/clutter";
import { counted } from "../../text/words";
import { Message } from "../chrome/Message";
import { FileButton } from "../panels/FileButton";
import { fileName } from "../workspace/actions/sharing";
import { useStore, useWorkspace } from "../workspace/context";
import { currentMarks } from "../workspace/selectors";
import { asDropped } from "./droppedFiles";

const MOST_NAMED = 6;
const MOST_OFFERED = 3;

const Slips = memo(function Slips({
  marks: { problems, students, slips },
}: {
  marks: ClassMarks;
}): ReactElement {
  const { marking } = useWorkspace();
  return (
    <section aria-label="The commonest wrong steps">
      <h2>The commonest wrong steps</h2>
      {slips.length === 0 && <p className="quiet">No step is wrong.</p>}
      <ol className="slips">
        {slips.map(({ problem, step, rule, message, students: some }, index) => (
          <li key={index}>
            <b>
              {counted(some.length, "student")}, {problems[problem]}
            </b>
            <p>
              <code>{step}</code>
              {rule && ` by ${rule}`}. <Message text={message} />
            </p>
            <p>
              {some.slice(0, MOST_NAMED).map((student) => (
                <button
                  key={student}
                  className="link"
                  onClick={() => marking.openWork(students[student], problem)}
                >
                  {students[student].name}
                </button>
              ))}
              {some.length > MOST_NAMED && <span className="quiet">and {some.length - MOST_NAMED} more</span>}
            </p>
          </li>
        ))}
      </ol>
    </section>
  );
});

/** Rows are joined by the lecturer, since only they can know. */
function Joining({ student, all }: { student: StudentMarks; all: StudentMarks[] }): ReactElement {
  const { marking } = useWorkspace();
  const { id, mayBe, joinedFrom } = student;
  const likely = all.filter((other) => mayBe.includes(other.id));
  return (
    <p className="joining">
      {likely.slice(0, MOST_OFFERED).map((other) => (
        <button key={other.id} className="link" onClick={() => marking.join([id, other.id])}>
          Join with {other.name === student.name ? other.files[0] : other.name}
        </button>
      ))}
      {joinedFrom && (
        <button className="link" onClick={() => marking.part(joinedFrom)}>
          Part these {joinedFrom.length} rows again
        </button>
      )}
    </p>
  );
}

const Table = memo(function Table({ marks: { problems, students } }: { marks: ClassMarks }): ReactElement {
  const { get, marking } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const [ticked, setTicked] = useState<string[]>([]);
  const chosen = ticked.filter((id) => students.some((student) => student.id === id));
  const tick = (id: string): void =>
    setTicked(chosen.includes(id) ? chosen.filter((one) => one !== id) : [...chosen, id]);
  const join = (): void => {
    marking.join(chosen);
    setTicked([]);
  };
  // The table comes back at the same row after a look at a student's tree.
  useLayoutEffect(() => {
    const box = element.current!;
    box.scrollTop = get().marking?.scrolled ?? 0;
    return () => marking.noteScroll(box.scrollTop);
  }, [get, marking]);
  return (
    <div className="marks-table" ref={element} tabIndex={0} role="region" aria-label="Students by problems">
      <table>
        <thead>
          <tr>
            <th scope="col">
              Student
              {chosen.length < 2 ? (
                <span className="quiet">Tick rows to join them</span>
              ) : (
                <button className="link" onClick={join}>
                  Join {chosen.length} rows
                </button>
              )}
            </th>
            {problems.map((title, problem) => (
              <th key={title} scope="col">
                {title}
                <span className="quiet">
                  {students.filter(({ marks }) => marks[problem]?.result === "right").length} of{" "}
                  {students.length} right
                </span>
              </th>
            ))}
            <th scope="col">Remarks</th>
          </tr>
        </thead>
        <tbody>
          {students.map((student) => (
            <tr key={student.id}>
              <th scope="row" title={student.files.join("\n")}>
                <label>
                  <input
                    type="checkbox"
                    checked={chosen.includes(student.id)}
                    onChange={() => tick(student.id)}
                  />
                  {student.name}
                </label>
              </th>
              {student.marks.map((mark, problem) => (
                <td key={problem} className={resultOf(student, problem)}>
                  {mark ? (
                    <button
                      className="link"
                      title={mark.message}
                      onClick={() => marking.openWork(student, problem)}
                    >
                      {mark.result}
                    </button>
                  ) : (
                    resultOf(student, problem)
                  )}
                </td>
              ))}
              <td className="remarks">
                {remarksOn(student, problems, false).map((remark, index) => (
                  <p key={index}>
                    <Message text={remark} />
                  </p>
                ))}
                {(student.mayBe.length > 0 || student.joinedFrom) && (
                  <Joining student={student} all={students} />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
});

export function MarksPage({ lesson: { text, title } }: { lesson: Lesson }): ReactElement {
  const { marking, sharing } = useWorkspace();
  const unjoined = useStore(currentMarks);
  const joins = useStore((state) => state.marking?.joins);
  const marks = useMemo(() => unjoined && withRowsJoined(unjoined, joins!), [unjoined, joins]);
  const kept = useStore(({ marking }) => (marking?.lesson.text === text ? marking : undefined));
  const progress = useStore((state) => state.markingProgress);
  const save = (): void =>
    sharing.download(`${fileName(title, "lesson")}-marks.csv`, classCsv(marks!), "text/csv");
  return (
    <div className="marks">
      <h1>Marks for “{title}”</h1>
      <div className={`drop ${kept ? "" : "empty"}`}>
        <p>
          Drop hand-ins here: files, folders, or a zip from Moodle or Canvas. They stay in this browser until
          you clear them, and never leave it.
        </p>
        <FileButton
          label={kept ? "Add files" : "Choose files"}
          multiple
          onFiles={(files) => void marking.add(files.map(asDropped))}
        />
        {kept && <button onClick={marking.clear}>Clear</button>}
        {marks && (
          <button className="primary" onClick={save}>
            Save the CSV
          </button>
        )}
      </div>
      {kept && kept.lesson.title !== title && (
        <p>
          These hand-ins were dropped on “{kept.lesson.title}”, which has problems in common with this lesson.
        </p>
      )}
      {kept && !marks && !progress && (
        <p>
          The hand-ins are kept, but are not marked for the lesson as it is now. Mend any mistake in it, and
          press Mark again.
        </p>
      )}
      <p className="marks-progress">
        {progress && <progress aria-label="Marking" value={progress.done} max={progress.total} />}
        <span role="status" aria-busy={progress !== undefined}>
          {progress
            ? `Marking: ${grouped(progress.done)} of ${counted(progress.total, "file")}.`
            : marks && `${counted(marks.students.length, "student")}. Click a mark to see the tree.`}
        </span>
        {progress && <button onClick={marking.cancel}>Cancel</button>}
      </p>
      {marks && (
        <div className="marks-body">
          <Table marks={marks} />
          <Slips marks={marks} />
        </div>
      )}
      {marks && marks.passedOver.length > 0 && (
        <p className="quiet passed-over">{passedOverText(marks.passedOver)}.</p>
      )}
    </div>
  );
}
