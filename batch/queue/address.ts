import { ConfigurationError, ifPossible, messageOf } from '../../lib/errors';

/** Where a queue is. Its password shows in no message, and not when it is printed or serialised. */
export class QueueAddress {
  readonly #url: URL;
  readonly #password: string;

  /** @param password - For a URL that holds none. */
  constructor(
    url: string,
    readonly name = 'polysmt',
    password = '',
  ) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    // A password with a bare "/", "?" or "#" spills into the other parts, so none of a faulty URL is shown.
    const isSound =
      parsed !== undefined &&
      /^rediss?:$/.test(parsed.protocol) &&
      parsed.hostname !== '' &&
      /^(\/\d*)?$/.test(parsed.pathname + parsed.search + parsed.hash) &&
      ifPossible(() => decodeURIComponent(`${parsed.username}:${parsed.password}`)) !== undefined;
    if (!isSound) {
      throw new ConfigurationError(
        "The queue's URL must have the form redis://[[user]:password@]host[:port][/database], or start with rediss:// " +
          'for TLS. Percent-encode any of % / ? # in the password.',
      );
    }
    if (typeof name !== 'string' || !/^[\w.-]+$/.test(name)) {
      throw new ConfigurationError('A queue\'s name must be made of letters, digits, "_", "." and "-".');
    }
    this.#url = parsed;
    this.#password = decodeURIComponent(parsed.password) || password;
  }

  /** The options of a connection, as ioredis names them. */
  get connection(): { readonly host: string; readonly port: number; readonly [option: string]: unknown } {
    const { protocol, hostname, port, username, pathname } = this.#url;
    const host = hostname.replace(/^\[|\]$/g, '');
    return {
      host,
      port: Number(port || 6379),
      username: decodeURIComponent(username) || undefined,
      password: this.#password || undefined,
      db: Number(pathname.slice(1)),
      // TLS takes a server's name, but never its number.
      tls: protocol === 'rediss:' ? { servername: /:|^[\d.]+$/.test(host) ? undefined : host } : undefined,
    };
  }

  /** What went wrong, fit to show. The error itself may hold the password, so it must not become a `cause`. */
  explain(error: unknown): string {
    const message = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    return (this.#password === '' ? message : message.replaceAll(this.#password, '***')).replace(/\.$/, '');
  }

  toString(): string {
    const { protocol, host, pathname } = this.#url;
    return `${protocol}//${host}${pathname}`;
  }
}
