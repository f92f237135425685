// The pieces that layouts are made of.
import { builders, printer, utils } from "prettier/doc";

export type Doc = builders.Doc;
export const { breakParent, group, hardline, ifBreak, indent, join, line, lineSuffix, literalline, softline } =
  builders;
export const { willBreak } = utils;

const WIDTH = 120;

export function render(doc: Doc): string {
  return printer.printDocToString(doc, { printWidth: WIDTH, tabWidth: 2, useTabs: false }).formatted;
}

/** On one line if it fits there and is not `broken`. */
export function unit(doc: Doc, broken: boolean): Doc {
  return group(doc, { shouldBreak: broken });
}
