// What the command lines of `bran check` and `bran test` share.
import arg from "arg";
import { usageErrorOf } from "./options.ts";

export function readFlags<Spec extends arg.Spec>(spec: Spec, argv: readonly string[]): arg.Result<Spec> {
  try {
    return arg(spec, { argv: argv.map((word) => (word === "-help" ? "--help" : word)) });
  } catch (error) {
    if (!(error instanceof arg.ArgError)) throw error;
    throw usageErrorOf(error);
  }
}
