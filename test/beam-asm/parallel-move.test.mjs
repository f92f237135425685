import fc from "fast-check";
import t from "tap";
import { x, y } from "../../src/beam-asm/instruction.ts";
import { parallelMove } from "../../src/beam-asm/registers/parallel-move.ts";
import { integer } from "../../src/kernel/ir/constant.ts";
import { Op } from "../../src/opcodes/op.ts";

const registers = [0, 1, 2, 3, 4].flatMap((index) => [x(index), y(index)]);
const source = fc.oneof({ arbitrary: fc.constantFrom(...registers), weight: 5 }, fc.nat(9).map(integer));
const moves = fc.uniqueArray(fc.tuple(source, fc.constantFrom(...registers)), { selector: ([, target]) => target });

const property = fc.property(moves, (wanted) => {
  const code = [];
  parallelMove(
    code,
    wanted.map(([from]) => from),
    wanted.map(([, to]) => to),
  );
  const contents = new Map(registers.map((register) => [register, register]));
  for (const { op, args } of code) {
    const [from, to] = args;
    const value = contents.get(from) ?? from;
    if (op === Op.Swap) contents.set(from, contents.get(to));
    contents.set(to, value);
  }
  const expected = new Map(wanted.map(([from, to]) => [to, from]));
  const right = registers.every((register) => contents.get(register) === (expected.get(register) ?? register));
  return right && code.length <= wanted.filter(([from, to]) => from !== to).length;
});

t.doesNotThrow(
  () => fc.assert(property, { seed: 1, numRuns: 5000 }),
  "each target gets its source, nothing else changes, and a move costs at most one instruction",
);
