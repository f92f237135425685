// What is said about finding modules and putting them together.
import type { Message } from "../../diagnostics/diagnostic.ts";
import { foreignModuleHint } from "../../diagnostics/library-synonyms.ts";
import type { StoredInterfaceError } from "../../infer/interface/stored-header.ts";
import { listed } from "../../infer/messages/english.ts";
import { nearestName } from "../../infer/scope/near-name.ts";
import { stemFor } from "../../modules/names.ts";

export interface Search {
  readonly folders: readonly string[];
  /** A .beam file of that name which is not that module. */
  readonly foreign: string | null;
  /** A source whose name would fit, but for its capitals. */
  readonly capitalised: string | null;
  /** The modules that are there. */
  readonly names: readonly string[];
}

export function notFound(name: string, search: Search, libraryNames: readonly string[]): Message {
  const stem = stemFor(name);
  if (search.foreign !== null) {
    return {
      code: "foreign-beam",
      title: `cannot use module \`${name}\`: ${search.foreign} holds no Bran interface for it`,
      details: ["Another compiler wrote it, or it has been stripped or compressed."],
      hint: `For an Erlang module, write \`${stem}.bri\` with the types of its functions. For a Bran one, compile it again.`,
    };
  }
  const folders = listed(search.folders.map((folder) => folder.replace(/(?<=.)[/\\]$/, "") || "."));
  const near = nearestName(name, search.names.concat(libraryNames));
  const counterpart = foreignModuleHint(name);
  let hint = `Put \`${stem}.br\` beside this file, or name its folder with \`-I\` or in \`BRAN_LIBS\`.`;
  if (search.capitalised !== null)
    hint = `Rename \`${search.capitalised}\` to \`${stem}.${/i$/i.test(search.capitalised) ? "bri" : "br"}\`.`;
  else if (
    near !== null &&
    (counterpart === null || search.names.includes(near) || near.toLowerCase() === name.toLowerCase())
  )
    hint = `Did you mean \`${near}\`?`;
  else if (counterpart !== null) hint = counterpart;
  return {
    code: "unknown-module",
    title: `cannot find module \`${name}\``,
    details: [`It is not in the standard library. The folders searched: ${folders}.`],
    hint,
  };
}

export function cycle(names: readonly string[]): Message {
  return {
    code: "module-cycle",
    title: `these modules form a cycle: ${[...names, names[0]].join(" -> ")}`,
    details: ["A module is compiled after those that it uses, so none of these can go first."],
    hint: "Move what they share into a module of its own, or pass a function as an argument.",
  };
}

export function sameErlangName(erlangName: string, first: string, second: string): Message {
  return {
    code: "same-erlang-name",
    title: `this brings together two modules that are both \`${erlangName}\` in Erlang`,
    details: [`They are ${first} and ${second}, and the VM can load only one.`],
    hint: "Rename or remove one of them, or give it another Erlang name with `attribute module`.",
  };
}

export function unreadable(name: string, cause: string): Message {
  return {
    code: "unreadable-module",
    title: `cannot use module \`${name}\`: ${cause}`,
    hint: "Mend that, or move it out of the search path.",
  };
}

const MENDS = {
  newer: "A later version of Bran wrote it. Upgrade Bran, or compile the module again from its source.",
  damaged: "Compile it again from its source, or get a whole copy.",
  stale: "Compile it again from its source, or put the modules that it was compiled with beside it.",
};

export function unusableBeam(name: string, path: string, { problem, detail }: StoredInterfaceError): Message {
  const what = problem === "damaged" ? path : `the interface in ${path}`;
  return { code: `${problem}-beam`, title: `cannot use module \`${name}\`: ${what} ${detail}`, hint: MENDS[problem] };
}

export function renamedBeam(name: string, path: string, erlangName: string): Message {
  return {
    code: "renamed-beam",
    title: `cannot use module \`${name}\`: ${path} holds the Erlang module \`${erlangName}\``,
    hint: `The VM will load it only as \`${erlangName}.beam\`. Rename the file.`,
  };
}

export function ambiguousBeams(name: string, paths: readonly string[]): Message {
  return {
    code: "ambiguous-module",
    title: `cannot use module \`${name}\`: several files hold it`,
    details: [`They are ${listed(paths)}.`],
    hint: "Remove all but the current one.",
  };
}
