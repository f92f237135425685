import t from "tap";
import { ByteWriter } from "../../src/opcodes/byte-writer.ts";
import { encodeOperand } from "../../src/opcodes/encode-operand.ts";
import { Op } from "../../src/opcodes/op.ts";
import { opcodeInfo } from "../../src/opcodes/table.ts";
import { Tag } from "../../src/opcodes/tags.ts";
import { releases } from "../support/otp.mjs";
import { run } from "../support/processes.mjs";

const emitted = Object.entries(Op).filter(([, number]) => typeof number === "number");
t.ok(emitted.length > 80);
t.same(
  emitted.filter(([name, number]) => opcodeInfo(number).name.replaceAll("_", "") !== name.toLowerCase()),
  [],
  "each emitted opcode has its number in the table",
);
t.same(
  emitted.filter(([, number]) => opcodeInfo(number).since > 25 || opcodeInfo(number).until),
  [["UpdateRecord", Op.UpdateRecord]],
  "and is known to every supported release, but for the one that needs --target",
);

const boundaries = [0, 4, 11, 15, 23, 31, 39, 47, 52].flatMap((bits) =>
  [-1, 0, 1].flatMap((offset) => [2 ** bits + offset, -(2 ** bits) + offset]),
);
const encoded = boundaries.map((value) => {
  const out = new ByteWriter();
  encodeOperand(out, Tag.Integer, value);
  return [...out.contents()];
});
const script = `io:format("~w", [[binary_to_list(iolist_to_binary([beam_asm:encode(1, N)])) || N <- [${boundaries}]]]), halt().`;
const { stdout } = run(releases()[0].erl, ["-noshell", "-eval", script]);
t.same(encoded, JSON.parse(stdout), "integers are encoded as OTP's assembler encodes them");
