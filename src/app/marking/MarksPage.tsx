import { memo, type ReactElement, useLayoutEffect, useRef } from "react";
import { counted, grouped } from "../../core/text/words";
import type { Lesson } from "../../lesson/lesson";
import { classCsv, type ClassMarks, remarksOn, resultOf } from "../../marking/classMarks";
import { Message } from "../chrome/Message";
import { FileButton } from "../panels/FileButton";
import { download, fileName } from "../store/download";
import { asDropped } from "./droppedFiles";
import { forgetMarks, markHandIns, openWork, stopMarking, useMarking } from "./marking";

const MOST_NAMED = 6;

const Slips = memo(function Slips({
  marks: { problems, students, slips },
}: {
  marks: ClassMarks;
}): ReactElement {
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
                <button key={student} className="link" onClick={() => openWork(student, problem)}>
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

/** The table comes back at the same row after a look at a student's tree. */
let scrolled = 0;

const Table = memo(function Table({ marks: { problems, students } }: { marks: ClassMarks }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void (element.current!.scrollTop = scrolled), []);
  return (
    <div
      className="marks-table"
      ref={element}
      onScroll={() => (scrolled = element.current!.scrollTop)}
      tabIndex={0}
      role="region"
      aria-label="Students by problems"
    >
      <table>
        <thead>
          <tr>
            <th scope="col">Student</th>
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
          {students.map((student, row) => (
            <tr key={row}>
              <th scope="row" title={student.files.join("\n")}>
                {student.name}
              </th>
              {student.marks.map((mark, problem) => (
                <td key={problem} className={resultOf(student, problem)}>
                  {mark ? (
                    <button className="link" title={mark.message} onClick={() => openWork(row, problem)}>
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
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
});

export function MarksPage({ lesson: { text, title } }: { lesson: Lesson }): ReactElement {
  const marking = useMarking();
  const { marks, progress } = marking.text === text ? marking : { marks: undefined, progress: undefined };
  const save = (): void =>
    download(`${fileName(title, "lesson")}-marks.csv`, new Blob([classCsv(marks!)], { type: "text/csv" }));
  return (
    <div className="marks">
      <h1>Marks for “{title}”</h1>
      <div className={`drop ${marks ? "" : "empty"}`}>
        <p>
          Drop hand-ins here: files, folders, or a zip from Moodle or Canvas. Nothing leaves this browser.
        </p>
        <FileButton
          label={marks ? "Add files" : "Choose files"}
          multiple
          onFiles={(files) => void markHandIns(files.map(asDropped))}
        />
        {marks && <button onClick={forgetMarks}>Clear</button>}
        {marks && (
          <button className="primary" onClick={save}>
            Save the CSV
          </button>
        )}
      </div>
      <p className="marks-progress">
        {progress && <progress aria-label="Marking" value={progress.done} max={progress.total} />}
        <span role="status" aria-busy={progress !== undefined}>
          {progress
            ? `Marking: ${grouped(progress.done)} of ${counted(progress.total, "file")}.`
            : marks && `${counted(marks.students.length, "student")}. Click a mark to see the tree.`}
        </span>
        {progress && <button onClick={stopMarking}>Cancel</button>}
      </p>
      {marks && (
        <div className="marks-body">
          <Table marks={marks} />
          <Slips marks={marks} />
        </div>
      )}
    </div>
  );
}
