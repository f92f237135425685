// The mend for a mismatch that is about a function or its arguments.
import { expand } from "../types/expand.ts";
import { arrowsOf, builtinName, sameHead } from "../types/rough-comparison.ts";
import type { ArrowType } from "../types/types.ts";
import { calleeName, count, listed, ordinal } from "./english.ts";
import type { Mismatch } from "./mismatch.ts";

function labelsOf(arrows: ArrowType[]): string[] {
  return arrows.filter(({ label }) => label !== "").map(({ label, optional }) => `${optional ? "?" : "~"}${label}`);
}

export function callAdvice({ subject, found, expected, origin }: Mismatch): string | null {
  const has = arrowsOf(found);
  const wants = arrowsOf(expected);
  const expression = typeof subject === "string" ? null : subject;
  const labelsDiffer = has.some(
    (arrow, at) => at < wants.length && `${labelsOf([arrow])}` !== `${labelsOf([wants[at]])}`,
  );
  if (labelsDiffer) {
    return expression?.kind === "function"
      ? "Give its parameters the expected labels, in that order."
      : "Labels and their order are part of a function's type. Wrap it in a `fun` with the expected parameters.";
  }
  if (has.length > wants.length && expression?.kind === "function") {
    if (expression.body.kind === "construct" && expression.body.start === expression.start) {
      return `\`${expression.body.variant.name}\` needs its payload after it. As an argument, put both in parentheses.`;
    }
    return wants.length === 0 ? null : `This function has ${count(has.length - wants.length, "parameter")} too many.`;
  }
  if (has.length > wants.length) {
    const callee = expression?.kind === "apply" ? expression.callee : expression;
    return lackingAdvice(
      has.slice(0, has.length - wants.length),
      callee === null ? "this function" : calleeName(callee),
    );
  }
  if (has.length === 0 && wants.length === 1 && builtinName(wants[0].parameter) === "unit") {
    return "This would run at once. To pass something to run later, write `(fun () -> ... end)`.";
  }
  if (origin.kind === "piped" && !sameHead(found, expected)) {
    const place = arrowsOf(origin.callee.type).findIndex(
      ({ label, parameter }) => label === "" && sameHead(parameter, found),
    );
    if (place >= 0)
      return `It fits the ${ordinal(place + 1)} parameter of ${calleeName(origin.callee)}. Write it there, without \`|>\`.`;
  }
  const head = expand(found);
  if (origin.kind === "argument" && head.kind === "tuple" && expand(expected).kind !== "tuple") {
    if (arrowsOf(origin.callee.type).length >= origin.index + head.items.length) {
      return "Arguments are separated by spaces: write `f a b`, not `f (a, b)`.";
    }
  }
  return null;
}

function lackingAdvice(lacking: ArrowType[], name: string): string {
  const required = lacking.filter((arrow) => !arrow.optional);
  if (required.length === 0)
    return `Nothing after ${listed(labelsOf(lacking))} makes it take its default. Give it too.`;
  const labels = labelsOf(required);
  const others = required.length - labels.length;
  if (labels.length > 0) {
    return `Too few arguments: ${name} still needs ${listed(labels)}${others === 0 ? "" : `, and ${others} more`}.`;
  }
  if (others === 1 && builtinName(required[0].parameter) === "unit")
    return "This is a function. Call it by adding `()`.";
  return `Too few arguments: ${name} needs ${others} more.`;
}
