/** Names that are no plain symbols of SMT-LIB, or that look like a solver's or like polysmt's own. */
export const awkwardNames = [
  ...['bvadd', 'let', 'true', '1', '-1', '@x', '.y', '__proto__'],
  ...['', 'a|b', 'a\\b', 'line\nbreak', 'a\r\nb', 'x) (assert false', '😀', '\ud800'],
  ...['v0', '$t0', '_a_b!1', '; polysmt-name/1 a "b"'],
];
