// Finds the functions that a user names, or the nearest ones if there are none.

import type { BeamFunction } from "./module.ts";
import { printAtom } from "./print-term.ts";

const MAX_SUGGESTIONS = 5;

/** `wanted` is NAME or NAME/ARITY, with the name bare or quoted as in the listing. */
export function selectFunctions(functions: readonly BeamFunction[], wanted: string): BeamFunction[] {
  // A name can itself hold a slash, as a lambda's does, so try each spelling rather than splitting `wanted`.
  return functions.filter(({ name, arity }: BeamFunction): boolean =>
    [name, printAtom(name)].some(
      (spelling: string): boolean => wanted === spelling || wanted === `${spelling}/${arity}`,
    ),
  );
}

export function nearestFunctions(functions: readonly BeamFunction[], wanted: string): BeamFunction[] {
  const name = wanted.replace(/\/\d*$/, "").toLowerCase();
  const allowed = Math.max(2, Math.floor(name.length / 3));
  const near: { candidate: BeamFunction; distance: number }[] = [];
  for (const candidate of functions) {
    const other = candidate.name.toLowerCase();
    const distance = Math.abs(other.length - name.length) > allowed ? allowed + 1 : editDistance(name, other);
    if (distance <= allowed || other.includes(name)) near.push({ candidate, distance });
  }
  near.sort((left, right): number => left.distance - right.distance);
  return near.slice(0, MAX_SUGGESTIONS).map(({ candidate }): BeamFunction => candidate);
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_: unknown, column: number): number => column);
  for (let index = 0; index < from.length; index++) {
    const row = [index + 1];
    for (let column = 0; column < to.length; column++) {
      row.push(Math.min(above[column] + (from[index] === to[column] ? 0 : 1), above[column + 1] + 1, row[column] + 1));
    }
    above = row;
  }
  return above[to.length];
}
