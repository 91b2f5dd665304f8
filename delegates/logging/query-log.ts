import type { Assertions } from '../../lib/engines/assertions';
import type { Control } from '../../lib/engines/control';
import { EngineWrapper, type Answer, type Engine } from '../../lib/engines/engine';
import { writing, type NumberedFiles } from '../files';
import { comment, queryScript } from '../query-script';
import { fs } from '../../lib/platform';

/** Writes each query before the solver starts on it, and its answer after. A file with no answer marks a hang. */
export class QueryLoggingEngine extends EngineWrapper {
  constructor(
    inner: Engine,
    private readonly files: NumberedFiles,
    private readonly solverName: string,
  ) {
    super(inner);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const { path } = this.files.create(queryScript(query.terms(), []));
    const answer = await this.inner.check(query, control);
    writing(this.files.key, path, () =>
      fs.appendFileSync(path, comment(`${this.solverName} answered ${answer.status}`)),
    );
    return answer;
  }
}
