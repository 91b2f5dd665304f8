import { atExit } from '../at-exit';
import { openOwnFile, writing } from '../files';
import { fs, platform } from '../../lib/platform';

const key = 'solver.timelineFile';
const opening = '{"otherData":{"format":"polysmt-timeline","version":1},"traceEvents":[\n';
const closing = '\n]}\n';
const bufferedCharacters = 1 << 16;

/** A file in the Chrome trace-event format. It is whole JSON after every write, so a run that dies leaves one too. */
export class Timeline {
  private file?: { path: string; descriptor: number };
  private readonly cancelExit: () => void;
  /** Spans of one thread must not overlap, so a track has as many threads as it needs. */
  private readonly tracks = new Map<string, { tid: number; busyUntil: number }[]>();
  private threads = 0;
  private buffer =
    opening + JSON.stringify({ name: 'process_name', ph: 'M', pid: platform.processId, args: { name: 'polysmt' } });
  private position = 0;

  constructor(path: string) {
    this.file = openOwnFile(key, path);
    this.flush();
    this.cancelExit = atExit(() => this.close());
  }

  /** Adds a span, with its ends in the milliseconds of `performance.now`. */
  add(track: string, name: string, start: number, end: number, args?: object): void {
    if (this.file === undefined) return;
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
    const { file, buffer } = this;
    if (file === undefined) return;
    this.buffer = '';
    const written = writing(key, file.path, () => fs.writeSync(file.descriptor, buffer + closing, this.position));
    this.position += written - closing.length;
  }

  close(): void {
    this.cancelExit();
    this.flush();
    if (this.file !== undefined) fs.closeSync(this.file.descriptor);
    this.file = undefined;
  }

  private emit(event: object): void {
    this.buffer += `,\n${JSON.stringify({ ...event, pid: platform.processId })}`;
    if (this.buffer.length > bufferedCharacters) this.flush();
  }
}
