// What is said of a cell that is handed to another process.
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { Cell } from "../processes/cell-types.ts";
import type { Finding } from "../processes/cell-values.ts";
import type { Role } from "../processes/hand-overs.ts";

export function foreignCell(role: Role, { cell, captured }: Finding): Message {
  const through = captured === null || captured.name === "_" ? "" : `, through \`${captured.name}\``;
  const [subject, hint] = wordsFor(role, cell);
  return {
    code: "foreign-cell",
    title: `${subject} ${describe(cell)}${through}`,
    details: ["A cell belongs to the process that made it. Reading or writing it in another raises `Not_owner`."],
    hint,
  };
}

function wordsFor(role: Role, cell: Cell): [subject: string, hint: string] {
  const contents = contentsOf(cell);
  switch (role) {
    case "state":
      return [
        "the actor's first state is made outside the actor, and holds",
        "Make the state inside the actor: `Actor.start_with ~init:(fun _ -> Actor.Continue state end) handler`.",
      ];
    case "init":
      return ["`init` runs in the actor, but captures", `Make the cell inside \`init\`, or capture ${contents}.`];
    case "code":
      return [
        "a function that runs in another process captures",
        `Make the cell inside the new process, or capture ${contents}.`,
      ];
    case "remote":
      return ["the result goes to another process, but holds", `Return ${contents}.`];
    default:
      return ["a message for another process holds", `Send ${contents}.`];
  }
}

function describe(cell: Cell): string {
  if ("mutable" in cell) return `the mutable field \`${cell.name}\``;
  if (cell.module !== "") return `a \`${cell.module}.${cell.name}\``;
  return cell.name === "array" ? "an array" : "a ref";
}

function contentsOf(cell: Cell): string {
  if ("mutable" in cell) return "the field's value instead";
  const reader = { Buffer: "Buffer.contents", Hashtbl: "Hashtbl.to_map" }[cell.module];
  return `its contents instead, read with \`${reader ?? (cell.name === "array" ? "Array.to_list" : "!")}\``;
}
