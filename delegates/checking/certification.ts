import type { Certificate } from '../../lib/certificates/certificate';
import { certify, type PhaseTimer, type SatSolver } from '../../lib/certificates/certify';
import { Assertions } from '../../lib/engines/assertions';
import { Control, TimedOut } from '../../lib/engines/control';
import { EngineWrapper, type Answer, type Engine } from '../../lib/engines/engine';
import { SolverError, UnsupportedError } from '../../lib/errors';
import { createWhole } from '../../lib/platform/whole-files';
import { Assignment } from '../../lib/terms/evaluation/assignment';
import type { Term } from '../../lib/terms/formula';
import { writing, NumberedFiles } from '../files';
import { queryScript } from '../query-script';
import { someValues, wrongAnswer, WrongAnswerError } from './reproducer';
import type { CheckSetup } from './setup';

/** Makes the certificates of one context, and counts and keeps them. */
export class Certifier {
  /** `getCertificate` often asks for the one that `solver.certify` has just made. */
  private latest = new WeakMap<Assertions, Certificate>();
  /** Where certificates are kept, if anywhere. */
  private readonly files?: NumberedFiles;

  constructor(
    readonly setup: CheckSetup,
    private readonly satSolver: SatSolver,
  ) {
    const { certificateFile } = setup.options;
    this.files = certificateFile && new NumberedFiles('solver.certificateFile', certificateFile);
    this.files?.probe();
  }

  /** For a query that the solver has called unsatisfiable. When it is not, this rejects with a `WrongAnswerError`. */
  async certificateOf(query: Assertions, control: Control, call = control): Promise<Certificate> {
    const known = this.latest.get(query);
    if (known !== undefined) return known;
    const { statistics } = this.setup;
    const timed: PhaseTimer | undefined = statistics && ((phase, work) => statistics.timeCertification(phase, work));
    const result = await certify(query.terms(), this.satSolver, control, timed).catch((error: unknown) => {
      const kind =
        error instanceof TimedOut ? 'timedOut' : error instanceof UnsupportedError ? 'unsupported' : 'failed';
      statistics?.countCertification(kind);
      throw error;
    });
    if (result instanceof Assignment) {
      statistics?.countCertification('wrong');
      throw await this.wrongUnsat(query, result, call);
    }
    statistics?.countCertification('certified');
    this.keep(query, result);
    this.latest = new WeakMap([[query, Object.freeze(result)]]);
    return result;
  }

  private keep(query: Assertions, { cnf, proof }: Certificate): void {
    const [{ files }, { engines }] = [this, this.setup];
    if (files === undefined) return;
    const { path } = files.create(cnf);
    const script = queryScript(query.terms(), [`${engines.solver.name} answered unsat, and that is certified.`]);
    for (const [extension, text] of Object.entries({ drat: proof, smt2: script })) {
      const beside = `${path.replace(/\.cnf$/, '')}.${extension}`;
      writing(files.key, beside, () => createWhole(beside, text));
    }
  }

  private async wrongUnsat(query: Assertions, model: Assignment, control: Control): Promise<WrongAnswerError> {
    const { engines, reproducers } = this.setup;
    const faultIn = (part: Assertions): string =>
      `Certification failed: ${engines.solver.name} answered unsat, but every assertion is true${someValues(model, part.terms())}.`;
    const engine = engines.newUnwatchedEngine();
    // The model satisfies each part of the query, so any unsat is wrong.
    const findFault = async (part: Assertions, within: Control): Promise<string | undefined> =>
      (await engine.check(part, within)).status === 'unsat' ? faultIn(part) : undefined;
    try {
      return await wrongAnswer(reproducers, query, faultIn(query), findFault, control);
    } finally {
      await engine.close();
    }
  }
}

/** Certifies each `unsat`, and each core, which is the claim that fewer assertions are unsatisfiable too. */
export class CertifyingEngine extends EngineWrapper {
  constructor(
    inner: Engine,
    private readonly certifier: Certifier,
  ) {
    super(inner);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const answer = await this.inner.check(query, control);
    if (answer.status !== 'unsat') return answer;
    await this.confirm(query, control);
    const core = async (within: Control): Promise<Term[]> => {
      const terms = await answer.core(within);
      if (new Set(terms).size < new Set(query.terms()).size)
        await this.confirm(Assertions.none.assuming(terms), within);
      return terms;
    };
    return { ...answer, core };
  }

  private async confirm(query: Assertions, call: Control): Promise<void> {
    const { options, warn } = this.certifier.setup;
    const timeout = options.certifyTimeout;
    const control = new Control(undefined, call).limitTo(timeout);
    try {
      await this.certifier.certificateOf(query, control, call);
    } catch (cause) {
      if (!(call.stopped?.reason instanceof TimedOut)) call.throwIfStopped();
      const isExcusable =
        cause instanceof TimedOut || cause instanceof UnsupportedError || cause instanceof SolverError;
      if (!isExcusable || cause instanceof WrongAnswerError) throw cause;
      const limit = call.stopped === undefined ? `solver.certifyTimeout, ${timeout} ms,` : "The call's timeout";
      const message = `An unsat is not certified. ${cause instanceof TimedOut ? `${limit} ran out.` : cause.message}`;
      if (options.uncertified === 'WARN') return warn(message);
      const Failure = cause instanceof UnsupportedError ? UnsupportedError : SolverError;
      throw new Failure(`${message} To take such an answer with a warning, set solver.uncertified to WARN.`, { cause });
    } finally {
      control.finish();
    }
  }
}
