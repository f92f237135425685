// Checks one instruction against the machine's state, and moves the state past it.
import { Op } from "../../opcodes/op.ts";
import { type BeamInstruction, x } from "../instruction.ts";
import { bif } from "./bifs.ts";
import { buildBits, matchStep, positionStep, startMatch } from "./bits.ts";
import {
  allocate,
  call,
  clearSlots,
  deallocate,
  endTry,
  leave,
  makeFun,
  markerStep,
  namedCall,
  passTerms,
  receiveStep,
  reserve,
  restartReceive,
  startTry,
} from "./control.ts";
import { floatStep, getElement, getFromMap, putMap, putTuple, updateRecord } from "./data.ts";
import { count, type Machine } from "./machine.ts";
import { refuse } from "./state.ts";
import { compare, select, tupleTest, typeTest } from "./test-instructions.ts";
import { May, Value } from "./value.ts";

export function execute(machine: Machine, one: BeamInstruction, before: BeamInstruction): void {
  const { op, args } = one;
  machine.highestRead = -1;
  machine.messageRead = 0;
  switch (op) {
    case Op.Move:
      machine.write(args[1], machine.read(args[0], May.Movable));
      return;
    case Op.Line:
    case Op.OnLoad:
    case Op.NifStart:
      return;
    case Op.Swap: {
      const first = machine.register(args[0], May.Movable);
      machine.write(args[0], machine.register(args[1], May.Movable));
      machine.write(args[1], first);
      return;
    }
    case Op.Jump:
      if (machine.flow.restarts.has(one)) restartReceive(machine, args[0]);
      else machine.flow.arrive(args[0], machine.state);
      return;
    case Op.Return:
      machine.read(x(0));
      leave(machine);
      return;
    case Op.Allocate:
    case Op.AllocateHeap:
      allocate(machine, one);
      return;
    case Op.TestHeap:
      reserve(machine, args[0], args[1]);
      return;
    case Op.InitYregs:
      clearSlots(machine, args[0]);
      return;
    case Op.Deallocate:
      deallocate(machine, args[0]);
      return;
    case Op.Call:
    case Op.CallLast:
    case Op.CallOnly:
    case Op.CallExt:
    case Op.CallExtLast:
    case Op.CallExtOnly:
      namedCall(machine, one);
      return;
    case Op.CallFun:
      passTerms(machine, count(args[0]) + 1);
      call(machine, May.Term);
      return;
    case Op.Send:
    case Op.RawRaise:
      passTerms(machine, op === Op.Send ? 2 : 3);
      call(machine, May.Term);
      return;
    case Op.BuildStacktrace:
    case Op.BsInitWritable:
      passTerms(machine, 1);
      call(machine, op === Op.BsInitWritable ? May.Bits : May.Nil | May.Cons);
      return;
    case Op.MakeFun3:
      makeFun(machine, args);
      return;
    case Op.Badmatch:
    case Op.Badrecord:
    case Op.CaseEnd:
    case Op.IfEnd:
      if (op !== Op.IfEnd) machine.read(args[0]);
      machine.raise();
      return;
    case Op.Try:
      startTry(machine, args);
      return;
    case Op.TryEnd:
    case Op.TryCase:
      endTry(machine, one);
      return;
    case Op.LoopRec:
    case Op.LoopRecEnd:
    case Op.Wait:
    case Op.WaitTimeout:
    case Op.RemoveMessage:
    case Op.Timeout:
      receiveStep(machine, one, before);
      return;
    case Op.RecvMarkerReserve:
    case Op.RecvMarkerBind:
    case Op.RecvMarkerUse:
    case Op.RecvMarkerClear:
      markerStep(machine, one);
      return;
    case Op.Bif0:
    case Op.Bif1:
    case Op.Bif2:
    case Op.GcBif1:
    case Op.GcBif2:
    case Op.GcBif3:
      bif(machine, one);
      return;
    case Op.IsLt:
    case Op.IsGe:
    case Op.IsEq:
    case Op.IsNe:
    case Op.IsEqExact:
    case Op.IsNeExact:
      compare(machine, one);
      return;
    case Op.TestArity:
    case Op.IsTaggedTuple:
      tupleTest(machine, one);
      return;
    case Op.SelectVal:
    case Op.SelectTupleArity:
      select(machine, one);
      return;
    case Op.IsInteger:
      typeTest(machine, args, May.Integer);
      return;
    case Op.IsFloat:
      typeTest(machine, args, May.Float);
      return;
    case Op.IsNumber:
      typeTest(machine, args, May.Integer | May.Float);
      return;
    case Op.IsAtom:
      typeTest(machine, args, May.Boolean | May.OtherAtom);
      return;
    case Op.IsBoolean:
      typeTest(machine, args, May.Boolean);
      return;
    case Op.IsNil:
      typeTest(machine, args, May.Nil);
      return;
    case Op.IsNonemptyList:
      typeTest(machine, args, May.Cons);
      return;
    case Op.IsList:
      typeTest(machine, args, May.Nil | May.Cons);
      return;
    case Op.IsTuple:
      typeTest(machine, args, May.Tuple);
      return;
    case Op.IsMap:
      typeTest(machine, args, May.Map);
      return;
    case Op.IsBinary:
    case Op.IsBitstr:
      typeTest(machine, args, May.Bits);
      return;
    case Op.IsPid:
    case Op.IsPort:
    case Op.IsReference:
      typeTest(machine, args, May.Identifier);
      return;
    case Op.IsFunction:
      typeTest(machine, args, May.Fun);
      return;
    case Op.IsFunction2:
      machine.read(args[2]);
      typeTest(machine, args, May.Fun);
      return;
    case Op.PutList:
      machine.read(args[0]);
      machine.read(args[1]);
      machine.take(2, 0, 0);
      machine.define(args[2], new Value(May.Cons));
      return;
    case Op.GetList:
    case Op.GetHd:
    case Op.GetTl:
      machine.register(args[0], May.Cons, "a list cell");
      if (args[1] === args[2]) refuse("the head and the tail go to one register");
      for (let i = 1; i < args.length; i++) machine.define(args[i], new Value(May.Term));
      return;
    case Op.PutTuple2:
      putTuple(machine, args);
      return;
    case Op.GetTupleElement:
      getElement(machine, args);
      return;
    case Op.UpdateRecord:
      updateRecord(machine, args);
      return;
    case Op.PutMapAssoc:
      putMap(machine, args);
      return;
    case Op.GetMapElements:
      getFromMap(machine, args);
      return;
    case Op.Fmove:
    case Op.Fconv:
    case Op.Fadd:
    case Op.Fsub:
    case Op.Fmul:
    case Op.Fdiv:
      floatStep(machine, one);
      return;
    case Op.BsStartMatch3:
      startMatch(machine, args);
      return;
    case Op.BsGetTail:
    case Op.BsGetPosition:
    case Op.BsSetPosition:
      positionStep(machine, one);
      return;
    case Op.BsGetInteger2:
    case Op.BsGetFloat2:
    case Op.BsGetBinary2:
    case Op.BsSkipBits2:
    case Op.BsTestTail2:
    case Op.BsMatchString:
    case Op.BsGetUtf8:
    case Op.BsGetUtf16:
    case Op.BsGetUtf32:
    case Op.BsSkipUtf8:
    case Op.BsSkipUtf16:
    case Op.BsSkipUtf32:
      matchStep(machine, one);
      return;
    case Op.BsCreateBin:
      buildBits(machine, args);
      return;
    default:
      refuse("the verifier has no rule for this instruction");
  }
}
