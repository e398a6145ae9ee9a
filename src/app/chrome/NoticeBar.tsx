import { type ReactElement, useEffect } from "react";
import { setState, useStore } from "../store/store";

const dismiss = (): void => setState({ notice: undefined });

/** In milliseconds. */
const readingTime = (text: string): number => Math.max(2500, 55 * text.length);

/** Good news fades; a problem stays until it is dismissed. */
export function NoticeBar(): ReactElement | null {
  const notice = useStore((state) => state.notice);
  useEffect(() => {
    const timer = notice?.tone === "done" ? setTimeout(dismiss, readingTime(notice.text)) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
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
      {notice.tone === "problem" && <button onClick={dismiss}>Dismiss</button>}
    </div>
  );
}
