// The ways to write an expression, by subject. Each subject's file exports `anyType`, the forms that can give a value of
// any type, and `byType`. Every loop is bounded, and a function calls itself only on something smaller.
import { TYPES } from "../types.mjs";
import * as bits from "./bits.mjs";
import * as control from "./control.mjs";
import * as data from "./data.mjs";
import * as exceptions from "./exceptions.mjs";
import * as functions from "./functions.mjs";
import * as labels from "./labels.mjs";
import * as messages from "./messages.mjs";
import * as monads from "./monads.mjs";
import * as mutation from "./mutation.mjs";
import * as numbers from "./numbers.mjs";
import * as pressure from "./pressure.mjs";
import * as processes from "./processes.mjs";

const FILES = [
  control,
  bits,
  data,
  exceptions,
  functions,
  labels,
  messages,
  monads,
  mutation,
  numbers,
  pressure,
  processes,
];

export const SUBJECTS = FILES.map(({ anyType }) => anyType).filter((forms) => forms.length > 0);
export const ANY_TYPE = SUBJECTS.flat();
export const BY_TYPE = Object.fromEntries(
  TYPES.map((type) => [type, FILES.flatMap(({ byType }) => byType[type] ?? [])]),
);
