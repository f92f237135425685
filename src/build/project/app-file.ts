// The `.app` file, which makes a folder of modules an OTP application.

import { quotedInHex } from "../../erlang/text.ts";
import type { Project } from "./settings/manifest.ts";

export function appFile(project: Project, modules: readonly string[]): string {
  const needed = ["kernel", "stdlib", "bran", ...project.applications, ...project.dependencies.map(({ name }) => name)];
  const properties = [
    `{description, ${string(project.description)}}`,
    `{vsn, ${string(project.version)}}`,
    `{modules, [${modules.toSorted().map(atom).join(", ")}]}`,
    "{registered, []}",
    `{applications, [${[...new Set(needed)].map(atom).join(", ")}]}`,
    ...(project.start === null ? [] : [`{mod, {${atom(project.start)}, []}}`]),
  ];
  return `{application, ${atom(project.name)},\n [${properties.join(",\n  ")}]}.\n`;
}

function atom(name: string): string {
  return quotedInHex(name, "'");
}

/** Going through UTF-8 replaces any lone surrogate, which Erlang would refuse to read. */
function string(text: string): string {
  return quotedInHex(Buffer.from(text).toString(), '"');
}
