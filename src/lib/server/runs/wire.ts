import type { WebSocket } from 'ws';

/** Short, because a control stays held until the server notices that its holder has gone. */
export const PING_INTERVAL_MS = 1500;
const MAX_BACKLOG_BYTES = 32 * 2 ** 20;

/** One that has stopped reading is cut off, rather than kept in memory. */
export function sendTo(socket: WebSocket, message: string): void {
  if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
  else if (socket.readyState === socket.OPEN) socket.send(message);
}
