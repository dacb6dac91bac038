import pino from 'pino';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

/** One JSON object for each line, on standard error. Nothing that can hold a token goes in: no header, query or body. */
export const log = pino(
  { level: 'warn', timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
  // Through the stream, because a log on a full disk must not take the server with it.
  process.stderr.on('error', () => {}),
);
