// A .beam file as it goes into a bundle: without what only compilers read, and with the modules that it may reach.
import { type Chunk, readContainer } from "../../beam-reader/container.ts";
import { Cursor } from "../../beam-reader/cursor.ts";
import { BeamError, damaged } from "../../beam-reader/errors.ts";
import { Budget } from "../../beam-reader/limits.ts";
import { readAtoms, readImports, readLiterals } from "../../beam-reader/tables.ts";
import { INTERFACE_CHUNK, KERNEL_CHUNK } from "../../modules/chunks.ts";
import { LIBRARY_PREFIX } from "../../modules/library-names.ts";
import { FileProblem } from "../graph/file-tree.ts";

const NOT_FOR_THE_VM = [INTERFACE_CHUNK, KERNEL_CHUNK, "Dbgi", "Docs", "ExCk"];

export interface PackedModule {
  readonly erlangName: string;
  readonly chunks: readonly Chunk[];
  /** Those that it calls or has a fun of, and the library's that it names by an atom, as a callback module is. */
  readonly reaches: ReadonlySet<string>;
}

/** Throws `FileProblem`, which names `path`. */
export function packModule(path: string, beam: Uint8Array): PackedModule {
  try {
    return read(beam);
  } catch (error) {
    if (!(error instanceof BeamError)) throw error;
    throw new FileProblem(`cannot use ${path}: ${error.message}`);
  }
}

function read(beam: Uint8Array): PackedModule {
  const budget = new Budget();
  const chunks = readContainer(beam, budget).chunks.filter(({ id }) => !NOT_FOR_THE_VM.includes(id));
  const open = (name: string): Cursor | undefined => {
    const chunk = chunks.find(({ id }) => id === name);
    return chunk && new Cursor(chunk.data, name, budget);
  };
  const [atomTable, importTable, literalTable] = ["AtU8", "ImpT", "LitT"].map(open);
  if (atomTable === undefined || importTable === undefined) throw damaged("it has no table of atoms or of imports");
  const atoms = readAtoms(atomTable, "utf8");
  const reaches = new Set(readImports(importTable, atoms).map(({ module }) => module));
  const terms = literalTable === undefined ? [] : readLiterals(literalTable);
  for (let term = terms.pop(); term !== undefined; term = terms.pop()) {
    if (term.kind === "externalFun") reaches.add(term.module);
    else if (term.kind === "atom") atoms.push(term.name);
    else if ("items" in term) for (const item of term.items) terms.push(item);
  }
  for (const name of atoms) if (name.startsWith(LIBRARY_PREFIX)) reaches.add(name);
  return { erlangName: atoms[0], chunks, reaches };
}
