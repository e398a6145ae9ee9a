import { memo, type ReactElement, useRef } from "react";
import { formulasAt } from "../../view/tree/layout";
import { SCREEN } from "../../view/tree/room";
import { ruleFigure } from "../../view/tree/ruleFigure";
import type { RuleForm } from "../../view/tree/sources";
import { FigureView } from "./FigureView";
import { useWidth } from "./useSize";

/** In em: the border and padding of a card that offers a rule. */
export const CARD_FRAME = 1.6;

/** A rule, at most `width` em wide. Rather than break a line for it, its name goes on top. */
export const RuleView = memo(function RuleView({
  rule,
  width,
}: {
  rule: RuleForm;
  width: number;
}): ReactElement {
  const beside = ruleFigure(rule, width);
  if (formulasAt(beside).every(({ lines }) => !lines)) return <FigureView figure={beside} />;
  return (
    <div className="headed-rule">
      <span className="label">{rule.name}</span>
      <FigureView figure={ruleFigure({ ...rule, name: "" }, width, { ...SCREEN, label: () => 0 })} />
    </div>
  );
});

/** A rule that takes the width of its place. */
export function FittedRule({ rule }: { rule: RuleForm }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  return (
    <div className="fitted-rule" ref={element}>
      {width && <RuleView rule={rule} width={width} />}
    </div>
  );
}
