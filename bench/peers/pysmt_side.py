"""pySMT's side of the workloads that bench/sides/workloads.ts describes."""
import json
import sys
import time

from pysmt.environment import reset_env
from pysmt.shortcuts import BV, And, BVAdd, BVAnd, BVMul, BVSub, BVULT, BVXor, Equals, Ite, Solver, Symbol
from pysmt.smtlib.parser import SmtLibParser
from pysmt.typing import BV32


def building(calls):
    made = step = 0
    while made < int(calls):
        if step % 1000 == 0:
            pool = [Symbol(f"x{at}", BV32) for at in range(64)]
        a, b = pool[step % 64], pool[(step * 7 + 3) % 64]
        total = BVAdd(a, BV(step, 32))
        mixed = BVXor(BVMul(total, b), a)
        test = And(BVULT(mixed, b), Equals(total, b))
        pool[step % 64] = Ite(test, BVAnd(mixed, b), BVSub(mixed, a))
        step, made = step + 1, made + 10
    return made


def rounds(count):
    x, y = Symbol("x", BV32), Symbol("y", BV32)
    total = 0
    with Solver(name="z3", logic="QF_BV") as solver:
        solver.add_assertion(BVULT(x, y))
        for at in range(int(count)):
            solver.push()
            solver.add_assertion(Equals(BVAdd(x, BV(at, 32)), BV(3 * at + 1, 32)))
            if solver.solve():
                total += solver.get_py_value(x)
            solver.pop()
    return total


def parsing(*files):
    assertions = 0
    for path in files:
        with open(path, encoding="utf-8") as script:
            assertions += SmtLibParser(reset_env()).get_script(script).count_command_occurrences("assert")
    return assertions


rounds(1)
start = time.perf_counter()
answer = {"building": building, "rounds": rounds, "parsing": parsing}[sys.argv[1]](*sys.argv[2:])
print(json.dumps({"ms": (time.perf_counter() - start) * 1000, "answer": answer}))
