import { type ReactElement, useState } from "react";
import type { ExportQuery } from "../../export/exportQuery";
import { counted, listInWords } from "../../text/words";
import { Dialog } from "../chrome/Dialog";
import { Message } from "../chrome/Message";
import { useStore, useWorkspace } from "../workspace/context";
import { hasMistake, isCovered, typedDisplay } from "../workspace/selectors";
import type { Display, State } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";

/** Within what every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;
const SHARPNESS = 3;
/** Below this, the type is too small to read. */
const LEAST_SCALE = 0.6;

/** Nothing if the picture is too large for a legible PNG. */
async function pngOf(svg: string): Promise<Blob | undefined> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(
    SHARPNESS,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  if (scale < LEAST_SCALE) return undefined;
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** Safari allows the write only during the click, so the item gets a picture that is still being drawn. */
function copyPicture(picture: Promise<Blob | undefined>): Promise<void> {
  const png = picture.then((blob) => blob ?? Promise.reject(new RangeError("There is no picture.")));
  // A write that is refused never asks for it.
  png.catch(() => undefined);
  return navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
}

type Subject = ExportQuery["subject"];

interface Format extends Pick<ExportQuery, "format" | "style"> {
  name: string;
  ending: string;
  subjects: Subject[];
}

const TREES: Subject[] = ["derivation", "subtree"];
const FORMATS: Format[] = [
  { name: "LaTeX document", format: "latex", ending: "tex", subjects: [...TREES, "rules"] },
  {
    name: "LaTeX fragment",
    format: "latex",
    style: "fragment",
    ending: "tex",
    subjects: [...TREES, "rules"],
  },
  { name: "Beamer, step by step", format: "latex", style: "beamer", ending: "tex", subjects: TREES },
  { name: "Worksheet, results blank", format: "latex", style: "worksheet", ending: "tex", subjects: TREES },
  { name: "SVG", format: "svg", ending: "svg", subjects: [...TREES, "rules", "timeline"] },
  { name: "PNG", format: "svg", ending: "png", subjects: [...TREES, "rules", "timeline"] },
  { name: "Coq", format: "coq", ending: "v", subjects: [...TREES, "rules"] },
  { name: "Text, as in CoPL", format: "copl", ending: "txt", subjects: TREES },
  { name: "JSON, for bigstep check", format: "json", ending: "json", subjects: ["derivation"] },
];
const MEDIA_TYPES: Record<string, string> = { svg: "image/svg+xml", png: "image/png" };
const LONGEST_PREVIEW = 20_000;
const TOO_LARGE = "This picture is too large for a PNG. Fold a judgment, select a part, or take the SVG.";
const NOT_ALLOWED = "The browser did not allow copying. Download it instead.";

function Choices<T>({
  legend,
  options,
  chosen,
  onChoose,
}: {
  legend: string;
  options: [T, string, boolean?][];
  chosen: T;
  onChoose: (value: T) => void;
}): ReactElement {
  return (
    <fieldset className="settings">
      <legend>{legend}</legend>
      {options.map(([value, label, disabled]) => (
        <label key={label}>
          <input
            type="radio"
            name={legend}
            checked={value === chosen}
            disabled={disabled}
            onChange={() => onChoose(value)}
          />{" "}
          {label}
        </label>
      ))}
    </fieldset>
  );
}

function Exporter({ display }: { display: Display }): ReactElement {
  const { sharing } = useWorkspace();
  const inTree = useStore(({ shared }) => (shared.view === "tree" ? shared.closed : undefined)) ?? [];
  const [keepsFolds, setKeepsFolds] = useState(false);
  const closed = keepsFolds ? inTree : [];
  const [subject, setSubject] = useState<Subject>("derivation");
  const [wanted, setWanted] = useState(FORMATS[0]);
  const [said, say] = useState<{ about: string; text: string }>();
  const chosen = wanted.subjects.includes(subject)
    ? wanted
    : FORMATS.find(({ subjects }) => subjects.includes(subject))!;
  const { format, style, ending } = chosen;
  const { frame, overview, request } = display;
  const { time } = frame;
  const key = `${subject} ${format} ${style} ${time} ${closed}`;
  const answer = useAnswer(display, key, async (viewer) => ({
    key,
    result: await viewer.export({ subject, format, style, time, closed, request }),
  }))?.value;
  const result = answer?.key === key ? answer.result : undefined;
  const text = result?.ok ? result.value : undefined;

  // SVG and PNG share an answer, but not what is said of it.
  const about = `${key} ${ending}`;

  const save = async (): Promise<void> => {
    const contents = ending === "png" ? await pngOf(text!) : text;
    const name = `${subject === "subtree" ? "derivation" : subject}.${ending}`;
    if (contents) sharing.download(name, contents, MEDIA_TYPES[ending] ?? "text/plain");
    else say({ about, text: TOO_LARGE });
  };

  const copy = async (): Promise<void> => {
    const picture = ending === "png" ? pngOf(text!) : undefined;
    try {
      await (picture ? copyPicture(picture) : navigator.clipboard.writeText(text!));
      say({ about, text: "Copied." });
    } catch {
      say({ about, text: picture && !(await picture) ? TOO_LARGE : NOT_ALLOWED });
    }
  };

  // The other formats have every node, whatever is in view.
  const isDrawn = format === "latex" || format === "svg";
  const isFoldable = isDrawn && TREES.includes(subject);
  const whole =
    closed.length + display.folded.length > 0 ? "The derivation, as folded" : "The whole derivation";
  const subjects: [Subject, string][] = [
    [
      "derivation",
      !isDrawn ? "The whole derivation" : time < overview.last ? "The derivation, up to this step" : whole,
    ],
    ["subtree", "The selected subtree"],
    ["rules", "The language’s rules"],
    ["timeline", "The timeline"],
  ];
  return (
    <div className="exporter">
      <div>
        <Choices legend="What" options={subjects} chosen={subject} onChoose={setSubject} />
        {isFoldable && inTree.length > 0 && (
          <label className="export-folds">
            <input type="checkbox" checked={keepsFolds} onChange={() => setKeepsFolds(!keepsFolds)} /> Leave
            out the {counted(inTree.length, "part")} folded in the Tree
          </label>
        )}
        {isFoldable && display.folded.length > 0 && (
          <p className="export-folds quiet">
            The derivations of {listInWords(display.folded, "and")} are left out, as you have folded them
            under “Rules used so far”.
          </p>
        )}
        <Choices
          legend="As"
          options={FORMATS.map((one) => [one, one.name, !one.subjects.includes(subject)])}
          chosen={chosen}
          onChoose={setWanted}
        />
      </div>
      <div>
        <div className="preview">
          {!result && <p className="quiet">Working…</p>}
          {result && !result.ok && (
            <p className="problems" role="alert">
              Not exported: <Message text={result.diagnostics[0].message} />.
            </p>
          )}
          {text && format === "svg" && text.length < 100 * LONGEST_PREVIEW && (
            <img alt="A preview" src={`data:image/svg+xml,${encodeURIComponent(text)}`} />
          )}
          {text && format !== "svg" && (
            <textarea
              readOnly
              wrap="off"
              aria-label="A preview"
              value={text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_PREVIEW)}\n…` : text}
            />
          )}
        </div>
        <p className="deliver">
          <button className="primary" disabled={!text} onClick={() => void save()}>
            Download
          </button>
          <button disabled={!text} onClick={() => void copy()}>
            Copy
          </button>
          <span aria-live="polite">{said?.about === about && said.text}</span>
        </p>
      </div>
    </div>
  );
}

function whyNothing(state: State): string {
  if (isCovered(state)) return "The derivation is covered. Show it first.";
  if (hasMistake(state))
    return "What is typed has a mistake, so there is no derivation to export. Mend it first.";
  return "There is no derivation to export yet.";
}

export default function ExportDialog(): ReactElement {
  const display = useStore(typedDisplay);
  const why = useStore(whyNothing);
  return (
    <Dialog title="Export">{display ? <Exporter key={display.id} display={display} /> : <p>{why}</p>}</Dialog>
  );
}
