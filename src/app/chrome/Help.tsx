import type { ReactElement } from "react";
import { Tex } from "../derivation/Maths";
import { Dialog } from "./Dialog";
import { CLICKER, OTHER_SHORTCUTS, shownKey, STEPPING, WHILE_PRESENTING } from "./keys";

/** The parts of a rule, drawn as one. */
function RuleAnatomy(): ReactElement {
  return (
    <div
      className="anatomy"
      role="img"
      aria-label="A rule: premises above a bar, the conclusion below it, and the rule's name beside it"
    >
      <span>premise&emsp;&emsp;premise</span>
      <small>rule’s name</small>
      <span>conclusion</span>
    </div>
  );
}

export default function Help(): ReactElement {
  return (
    <Dialog title="How to read a derivation">
      <div className="help">
        <div>
          <RuleAnatomy />
          <p>
            A <b>rule</b> says: if everything above the bar holds, then so does the conclusion below it. A
            rule with nothing above its bar always holds.
          </p>
          <p>
            A <b>derivation</b> stacks rules until nothing is left to show. Start at the bottom, with a{" "}
            <b>goal</b> whose result is still <Tex tex="?" speech="a question mark" />. Its premises are
            derived from left to right, and then the result comes back down.
          </p>
          <p>
            A large premise is written as a name, such as <Tex tex="\mathcal{D}_3" speech="D 3" />, and drawn
            in a row of its own. A state has a name too, such as <Tex tex="\sigma_3" speech="sigma 3" />, and
            a row in the table. Point at a name, or at <Tex tex="\ldots" speech="the dots" /> in a program, to
            see what it stands for.
          </p>
          <p>Click a judgment, a number in the editor’s margin, or the timeline to go there.</p>
        </div>
        <table>
          <caption>Keys</caption>
          <tbody>
            {[
              ...STEPPING,
              ...OTHER_SHORTCUTS,
              ...CLICKER,
              ...WHILE_PRESENTING,
              { key: "Esc", does: "Leave the editor, so that these keys work; or stop presenting" },
            ].map(({ key, does }) => (
              <tr key={key}>
                <th scope="row">
                  <kbd>{shownKey(key)}</kbd>
                </th>
                <td>{does}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Dialog>
  );
}
