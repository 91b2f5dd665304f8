import factors from '../examples/factors.smt2';
import floats from '../examples/floats.smt2';
import knapsack from '../examples/knapsack.smt2';
import midpoint from '../examples/midpoint.mjs';
import queens from '../examples/queens.mjs';
import schedule from '../examples/schedule.mjs';
import sendMoreMoney from '../examples/send-more-money.mjs';
import syllogism from '../examples/syllogism.smt2';
import type { Program } from '../messages';

export const examples: readonly (Program & { readonly title: string })[] = [
  { title: 'The bug in binary search', language: 'javascript', text: midpoint },
  { title: 'SEND + MORE = MONEY', language: 'javascript', text: sendMoreMoney },
  { title: 'Why a schedule fails', language: 'javascript', text: schedule },
  { title: 'All ways to place six queens', language: 'javascript', text: queens },
  { title: 'Floats do not associate', language: 'smtlib', text: floats },
  { title: 'A syllogism and its core', language: 'smtlib', text: syllogism },
  { title: 'The best knapsack', language: 'smtlib', text: knapsack },
  { title: 'Too hard: press Stop', language: 'smtlib', text: factors },
];
