import { type ReactElement, useEffect } from "react";
import { useStore, useWorkspace } from "../workspace/context";
import type { Notice } from "../workspace/state";

/** In milliseconds. */
const readingTime = ({ text, undo }: Notice): number => (undo ? 12_000 : Math.max(2500, 55 * text.length));

/** Good news fades; bad news stays until it is dismissed. */
export function NoticeBar(): ReactElement | null {
  const { chrome } = useWorkspace();
  const notice = useStore((state) => state.notice);
  useEffect(() => {
    const timer = notice?.tone === "done" ? setTimeout(chrome.dismissNotice, readingTime(notice)) : undefined;
    return () => clearTimeout(timer);
  }, [notice, chrome]);
  if (!notice) return null;
  return (
    <div className={`notice ${notice.tone}`} role="alert">
      <span>{notice.text}</span>
      {notice.copy !== undefined && (
        <textarea
          readOnly
          autoFocus
          rows={2}
          aria-label="Text to copy"
          value={notice.copy}
          onFocus={({ target }) => target.select()}
        />
      )}
      {notice.undo && <button onClick={chrome.undoNotice}>Undo</button>}
      {notice.tone === "problem" && <button onClick={chrome.dismissNotice}>Dismiss</button>}
    </div>
  );
}
