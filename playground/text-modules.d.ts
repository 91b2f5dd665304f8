// The build gives each example as its text.
declare module '*.smt2' {
  const text: string;
  export default text;
}
declare module '*.mjs' {
  const text: string;
  export default text;
}
