import { delimiter, dirname } from "node:path";

export const MANIFEST = { "bran.json": JSON.stringify({ format: 1, name: "demo", version: "0.1.0" }) };

/** An environment whose `erl` and `escript` are this release's. */
export function withErlang(release) {
  return { PATH: dirname(release.erl) + delimiter + process.env.PATH };
}
