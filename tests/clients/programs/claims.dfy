// Each method or lemma whose name ends in Wrong has a false claim.
datatype List = Nil | Cons(head: int, tail: List)

function Length(list: List): nat
{
  match list case Nil => 0 case Cons(_, rest) => 1 + Length(rest)
}

function Append(front: List, back: List): List
{
  match front case Nil => back case Cons(x, rest) => Cons(x, Append(rest, back))
}

lemma LengthOfAppend(front: List, back: List)
  ensures Length(Append(front, back)) == Length(front) + Length(back)
{
}

method Largest(a: array<int>) returns (best: int)
  requires a.Length > 0
  ensures forall k :: 0 <= k < a.Length ==> a[k] <= best
{
  best := a[0];
  var i := 1;
  while i < a.Length
    invariant i <= a.Length
    invariant forall k :: 0 <= k < i ==> a[k] <= best
  {
    if a[i] > best { best := a[i]; }
    i := i + 1;
  }
}

method AbsoluteWrong(x: int) returns (y: int)
  ensures y > 0
{
  y := if x < 0 then -x else x;
}

method TwiceWrong(s: seq<int>, i: int, d: int) returns (y: int)
{
  if d > 5 { y := s[i]; } else { y := 10 / d; }
}

lemma Union(a: set<int>, b: set<int>)
  ensures a <= a + b && a * b <= b
{
}

class Counter {
  var count: int

  method Step()
    modifies this
    ensures count == old(count) + 1
  {
    count := count + 1;
  }

  method StepBothWrong(other: Counter)
    modifies this, other
    ensures count == old(count) + 1
  {
    Step();
    other.Step();
  }
}
