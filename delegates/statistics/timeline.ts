import { platform } from '../../lib/platform';
import { OwnFile, type Writer } from '../own-file';

function opening(writer: Writer): string {
  const otherData = JSON.stringify({ format: 'polysmt-timeline', version: 1, ...writer });
  const title = JSON.stringify({ name: 'process_name', ph: 'M', pid: writer.pid, args: { name: 'polysmt' } });
  return `{"otherData":${otherData},"traceEvents":[\n${title}`;
}

/** A file in the Chrome trace-event format. It is whole JSON after every write, so a run that dies leaves one too. */
export class Timeline {
  private readonly file: OwnFile;
  private readonly cancelExit: () => void;
  /** Spans of one thread must not overlap, so a track has as many threads as it needs. */
  private readonly tracks = new Map<string, { tid: number; busyUntil: number }[]>();
  private threads = 0;

  constructor(path: string, warn: (message: string) => void) {
    this.file = new OwnFile({ key: 'solver.timelineFile', path, opening, ending: '\n]}\n', warn });
    this.cancelExit = platform.atExit(() => this.close());
  }

  /** Adds a span, with its ends in the milliseconds of `performance.now`. */
  add(track: string, name: string, start: number, end: number, args?: object): void {
    if (!this.file.isOpen) return;
    const [ts, until] = [start, end].map((ms) => Math.round(ms * 1000));
    const lanes = this.tracks.get(track) ?? [];
    let lane = lanes.find(({ busyUntil }) => busyUntil <= ts);
    if (lane === undefined) {
      lane = { tid: ++this.threads, busyUntil: 0 };
      this.tracks.set(track, [...lanes, lane]);
      this.emit({ name: 'thread_name', ph: 'M', tid: lane.tid, args: { name: track } });
    }
    lane.busyUntil = until;
    this.emit({ name, cat: track, ph: 'X', tid: lane.tid, ts, dur: until - ts, args });
  }

  flush(): void {
    this.file.flush();
  }

  /** Gives the error, if the file lacks something. */
  close(): Error | undefined {
    this.cancelExit();
    return this.file.close();
  }

  private emit(event: object): void {
    this.file.add(`,\n${JSON.stringify({ ...event, pid: platform.processId })}`);
  }
}
