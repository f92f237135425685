import { join } from "node:path";
import { Library } from "../../pipeline/library.ts";
import { listFolder, readBytesIfPresent } from "./files.ts";

/** The folder for `ERL_LIBS`, which holds the application `bran`. */
export function prebuiltRoot(root: string): string {
  return join(root, "liberl-prebuilt");
}

/** Where the compiled standard library is, in the package at `root`. */
export function prebuiltFolder(root: string): string {
  return join(prebuiltRoot(root), "bran", "ebin");
}

export function readPrebuilt(root: string, erlangName: string): Uint8Array | undefined {
  return readBytesIfPresent(join(prebuiltFolder(root), `${erlangName}.beam`));
}

const libraries = new Map<string, Library>();

/** One for each process, so that a server decodes each interface once. */
export function prebuiltLibrary(root: string): Library {
  const library = libraries.get(root) ?? readLibrary(root);
  libraries.set(root, library);
  return library;
}

function readLibrary(root: string): Library {
  return new Library(
    (erlangName) => readPrebuilt(root, erlangName),
    () => listFolder(prebuiltFolder(root)).flatMap((file) => (file.endsWith(".beam") ? file.slice(0, -5) : [])),
  );
}
