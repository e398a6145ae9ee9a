import { EditorView, highlightActiveLine, lineNumbers } from "@codemirror/view";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { ruleFileOf } from "../../languages/ruleFiles";
import { BAR } from "../../load/lines/declarations";
import { Menu, MenuItem } from "../chrome/Menu";
import { ClaimStrip } from "../claims/ClaimList";
import { DiagnosticList } from "../editor/DiagnosticList";
import { editorBasics, goTo, underline } from "../editor/setup";
import { useEditor } from "../editor/useEditor";
import { FileButton } from "../panels/FileButton";
import { useStore, useWorkspace } from "../workspace/context";
import { openCase } from "../workspace/selectors";
import { type Caret, RuleReference } from "./RuleReference";
import { claimAround, ruleSyntax } from "./ruleSyntax";

/** The name on the dashed line of the paragraph that the caret is in. */
function ruleAtCaret({ state: { doc, selection } }: EditorView): string | undefined {
  const here = doc.lineAt(selection.main.head).number;
  for (const step of [-1, 1]) {
    for (
      let number = here;
      number >= 1 && number <= doc.lines && doc.line(number).text.trim() !== "";
      number += step
    ) {
      const text = doc.line(number).text.trim();
      if (BAR.test(text)) return text.replace(BAR, "").trim();
    }
  }
  return undefined;
}

function caretOf(view: EditorView): Caret {
  const claim = claimAround(view.state.doc, view.state.selection.main.head);
  return claim === undefined ? { rule: ruleAtCaret(view) } : { claim };
}

function Editor({
  language,
  original,
  onCaret,
}: {
  language: string | undefined;
  original: string | undefined;
  onCaret: (caret: Caret) => void;
}): ReactElement {
  const { get, programs } = useWorkspace();
  const host = useRef<HTMLDivElement>(null);
  const text = useStore((state) => state.shared.rules) ?? original ?? "";
  const allDiagnostics = useStore((state) => state.diagnostics);
  const diagnostics = useMemo(
    () => allDiagnostics.filter(({ source }) => source === "rules"),
    [allDiagnostics],
  );
  const view = useEditor(host, "rules", language, {
    textIn: ({ shared }) => (shared.language === language ? (shared.rules ?? original) : undefined),
    onChange: (rules) => programs.edit({ rules: rules === original ? undefined : rules }),
    extensions: () => [
      editorBasics("Rule file"),
      lineNumbers(),
      highlightActiveLine(),
      ruleSyntax(() => get().info),
      EditorView.updateListener.of((update) => update.selectionSet && onCaret(caretOf(update.view))),
    ],
  });
  // While the file has a mistake, these are about its last text without one.
  const loaded = useStore((state) => (diagnostics.length > 0 ? undefined : state.info));
  useEffect(
    () =>
      view &&
      underline(view, { error: diagnostics, warning: loaded?.warnings ?? [], info: loaded?.guesses ?? [] }),
    [view, diagnostics, loaded],
  );
  return (
    <>
      <div className="editor" ref={host} />
      <DiagnosticList
        diagnostics={loaded?.warnings ?? diagnostics}
        severity={loaded ? "warning" : "error"}
        text={text}
        onGo={(offset) => view && goTo(view, offset)}
      />
    </>
  );
}

function Tools({ original }: { original: string | undefined }): ReactElement {
  const { programs, files, sharing } = useWorkspace();
  const shared = useStore((state) => state.shared);
  const { language, rules } = shared;
  const save = (): void =>
    sharing.download(`${language ?? "language"}.rules`, rules ?? original ?? "", "text/plain");
  return (
    <div className="rules-tools">
      <h2>Rule file</h2>
      <Menu label="New">
        <MenuItem
          title="A new language"
          detail="Starts from two rules for sums."
          onChoose={programs.startLanguage}
        />
        {language !== undefined && (
          <MenuItem
            title={`An extension of ${language}`}
            detail={
              rules === undefined
                ? "Holds only what you add or replace."
                : "It builds on the built-in rules. Your edited ones stay in the language menu."
            }
            onChoose={programs.extendLanguage}
          />
        )}
      </Menu>
      <FileButton label="Open" onFiles={([file]) => void files.openRules(file)} />
      <button onClick={save}>Save</button>
      <button disabled={rules === undefined || original === undefined} onClick={programs.revertRules}>
        Revert
      </button>
    </div>
  );
}

/** The rule file beside its typeset rules. */
export default function RulesEditor(): ReactElement {
  const { get, chrome } = useWorkspace();
  const language = useStore((state) => state.shared.language);
  const info = useStore((state) => state.info);
  const [fetched, setFetched] = useState<{ language?: string; text?: string }>();
  const refuting = useStore((state) => openCase(state) !== undefined);
  const [caret, setCaret] = useState<Caret>({});
  const moveCaret = (next: Caret): void =>
    setCaret((old) => (old.rule === next.rule && old.claim === next.claim ? old : next));
  useEffect(() => {
    ruleFileOf(language).then(
      (text) => get().shared.language === language && setFetched({ language, text }),
      () => chrome.notify("The rule file could not be fetched. Check the connection, and reload."),
    );
  }, [language, get, chrome]);
  const ready = fetched !== undefined && fetched.language === language;
  return (
    <>
      <section className="panel rules-editor" aria-label="Rule file editor">
        <Tools original={fetched?.text} />
        {ready && <Editor language={language} original={fetched.text} onCaret={moveCaret} />}
        {info && info.claims.length > 0 && <ClaimStrip claims={info.claims} />}
      </section>
      {!refuting && (
        <section className="rules-typeset" aria-label="The rules, typeset" tabIndex={0}>
          {info && <RuleReference info={info} caret={caret} tested />}
        </section>
      )}
    </>
  );
}
