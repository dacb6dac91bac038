import type { WebSocket } from 'ws';

/** Two, because after a hold-up in this process the timer comes before the answer that is already waiting. */
const MOST_UNANSWERED = 2;

/** Closes a socket whose other end has vanished without a word. */
export function keepWatch(socket: WebSocket, intervalMs: number): void {
  let unanswered = 0;
  const timer = setInterval(() => (unanswered++ < MOST_UNANSWERED ? socket.ping() : socket.terminate()), intervalMs);
  socket.on('pong', () => (unanswered = 0));
  socket.on('close', () => clearInterval(timer));
}
