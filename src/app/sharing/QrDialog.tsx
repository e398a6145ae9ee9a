import type { ReactElement } from "react";
import { encode } from "uqr";
import { withoutWork } from "../../formats/lessonWork";
import { linkTo } from "../../formats/link";
import { grouped } from "../../kernel/limits";
import { Dialog } from "../chrome/Dialog";
import { useWorkspace } from "../workspace/context";
import { goalRequest } from "../workspace/selectors";

/** The most that a QR code holds, and the most that phones read from across a room. */
const CAPACITY = 2953;
const COMFORTABLE = 900;

export default function QrDialog(): ReactElement {
  const { get, sharing } = useWorkspace();
  const { shared } = get();
  const whole = sharing.link();
  const isCut = whole.length > CAPACITY && shared.lesson?.part !== undefined;
  const link = isCut
    ? linkTo(location.href, {
        ...withoutWork(shared),
        ...(shared.exercise && goalRequest(get())),
        lesson: undefined,
      })
    : whole;
  const code = link.length <= CAPACITY ? encode(link, { ecc: "L", border: 4 }) : undefined;
  const squares = code?.data
    .flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")))
    .join("");
  return (
    // Escape would end full screen too, so the key that opened this closes it.
    <Dialog
      title={`This ${shared.counterexample ? "counterexample" : shared.lesson && !isCut ? "lesson" : "step"}, on a phone`}
      closeKey="q"
    >
      {code ? (
        <svg
          className="qr"
          viewBox={`0 0 ${code.size} ${code.size}`}
          role="img"
          aria-label="A QR code of the link"
          shapeRendering="crispEdges"
        >
          <rect width={code.size} height={code.size} fill="#fff" />
          <path d={squares} />
        </svg>
      ) : (
        <p>
          This link is too long for a QR code: it has {grouped(link.length)} characters, and a code holds{" "}
          {grouped(CAPACITY)}. Copy the link, and post it instead.
        </p>
      )}
      {code && isCut && (
        <p className="quiet">The lesson is too long for a code, so this opens only this part.</p>
      )}
      {code && link.length > COMFORTABLE && (
        <p className="quiet">The link is long, so the code is dense. Phones may need to be close.</p>
      )}
      {code && sharing.localWarning && <p className="quiet">{sharing.localWarning}</p>}
    </Dialog>
  );
}
