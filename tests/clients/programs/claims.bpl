// Each procedure whose name ends in Wrong has a false claim.
type Ref;
type Field a;
const unique balance: Field int;
const unique frozen: Field bool;
var heap: <a>[Ref, Field a]a;
var grid: [int, int]int;

function {:bvbuiltin "bvadd"} add8(bv8, bv8): bv8;
function {:bvbuiltin "bvule"} atMost8(bv8, bv8): bool;
function triangle(n: int): int;
axiom triangle(0) == 0;
axiom (forall n: int :: {:weight 2} {triangle(n)} n > 0 ==> triangle(n) == n + triangle(n - 1));

procedure Sum(n: int) returns (total: int)
  requires n >= 0;
  ensures total == triangle(n);
{
  var i: int;
  i, total := 0, 0;
  while (i < n)
    invariant 0 <= i && i <= n && total == triangle(i);
  {
    i := i + 1;
    total := total + i;
  }
}

procedure CountWrong(n: int) returns (i: int)
  ensures i == n;
{
  i := 0;
  while (i < n)
    invariant i < 10;
  {
    i := i + 1;
  }
}

procedure Transfer(from: Ref, to: Ref, amount: int)
  requires from != to;
  modifies heap;
  ensures heap[from, balance] + heap[to, balance] == old(heap[from, balance] + heap[to, balance]);
  ensures (forall r: Ref :: heap[r, frozen] == old(heap[r, frozen]));
{
  heap[from, balance] := heap[from, balance] - amount;
  heap[to, balance] := heap[to, balance] + amount;
}

procedure TransferWrong(a: Ref, b: Ref)
  modifies heap;
{
  call Transfer(a, b, 1);
}

procedure GridWrong(x: int, y: int)
  modifies grid;
{
  grid[x, y] := 1;
  grid[y, x] := 2;
  assert grid[y, x] == 2;
  assert grid[x, y] == 1;
}

procedure OverflowWrong(x: bv8)
{
  assert add8(x, 0bv8) == x;
  assert atMost8(x, add8(x, 1bv8));
}

procedure Middle(a: real, b: real) returns (m: real)
  requires a < b;
  ensures a < m && m < b;
{
  m := (a + b) / 2.0;
}
