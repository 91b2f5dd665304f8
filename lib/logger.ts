/** Where polysmt sends messages. `console` and a pino logger both fit. */
export interface Logger {
  /** Receives detail that only helps when looking for a fault. */
  debug(message: string): void;
  /** Receives progress. */
  info(message: string): void;
  /** Receives what the user should act on. */
  warn(message: string): void;
}
