import { asText } from '$lib/model/value';
import type { ControlKind, Drawing } from '../kind';
import { REFRESH_FIELD } from '../refresh';
import { formatted } from '../widgets/format';
import { boxFields, colorIn, COLORS, drawBox, faded, STATELESS } from '../widgets/look';
import { letteringFields, penOf, wrapped } from '../widgets/pen';
import { keepJournal, messagesOf, withEntries, type Journal } from './entries';

const MARGIN_PX = 10;

function drawLog(context: CanvasRenderingContext2D, drawing: Drawing<Journal>): void {
  const { control, placement, memory, readings, width, height } = drawing;
  const ink = colorIn(drawing, 'text_color');
  const [pen, faint] = [penOf(context, drawing), penOf(context, drawing, { color: faded(ink, 0.6) })];
  const title = asText(placement.get('title')) ?? '';
  const right = width - MARGIN_PX;
  const top = title === '' ? MARGIN_PX / 2 : Math.round(pen.height + 2 * MARGIN_PX);

  drawBox(context, drawing);
  pen.write(title, MARGIN_PX, right, MARGIN_PX + pen.height / 2 - 1);
  context.fillStyle = faded(ink, 0.13);
  if (title !== '') context.fillRect(MARGIN_PX, top - MARGIN_PX / 2, right - MARGIN_PX, 1);
  // While nothing runs, its own messages show faintly, so that the designer sees whether they fit.
  if (!readings) context.globalAlpha *= 0.5;
  const entries = readings
    ? (memory?.entries ?? [])
    : [...messagesOf(control).values()].map((message) => ({ ...message, seconds: 0 }));
  const room = Math.max(1, Math.floor((height - top - MARGIN_PX / 2) / pen.height));
  const left = 2 * MARGIN_PX + pen.measure('00:00');
  const lines = entries.slice(-room).flatMap(({ text, color, seconds }) =>
    wrapped(text, right - left, pen.measure).map((line, index) => ({
      line,
      color,
      time: index === 0 ? formatted(seconds, 'mm:ss') : '',
    })),
  );
  for (const [row, { line, color, time }] of lines.slice(-room).entries()) {
    const y = top + (row + 0.5) * pen.height;
    faint.write(time, MARGIN_PX, left, y);
    penOf(context, drawing, { color, isHighlighted: color !== undefined }).write(line, left, right, y);
  }
}

export const log: ControlKind<Journal> = {
  name: 'log',
  label: 'Message log',
  help: 'It enters a message, with the time, whenever that message’s condition becomes true or an event arrives. The newest is last.',
  ...STATELESS,
  fields: [
    REFRESH_FIELD,
    {
      key: 'channels',
      label: 'Listens to',
      help: 'It enters each event on these channels that no listener has consumed.',
      type: 'names',
      channel: 'hears',
    },
    {
      key: 'messages.*.bind.when',
      label: 'When',
      help: 'It is entered each time that this becomes true.',
      type: 'expression',
      start: 'false',
      group: 'Messages',
    },
    {
      key: 'messages.*.text',
      label: 'Text',
      help: 'Without it, the message’s name.',
      type: 'text',
      start: 'New message',
      group: 'Messages',
    },
    {
      key: 'messages.*.color',
      label: 'Colour',
      help: 'Without it, `text_color`. In a bitmap font, any colour means the highlighted set.',
      type: 'color',
      group: 'Messages',
    },
  ],
  placementFields: [
    { key: 'title', label: 'Title', help: 'At its top left.', type: 'text', group: 'Look' },
    ...boxFields(COLORS.well, COLORS.line),
    ...letteringFields(14),
  ],
  remember: keepJournal,
  hear: ({ memory }, { sender, text }) => withEntries(memory, [{ text: `${sender}: ${text}` }]),
  shownOf: ({ memory }) => memory?.entries,
  draw: drawLog,
  samples: [
    {
      label: 'Message log',
      stem: 'Log',
      section: 'Widgets',
      placement: {
        kind: 'log',
        width: 240,
        height: 140,
        title: 'EVENTS',
        'messages.ready.bind.when': 'true',
        'messages.ready.text': 'Ready',
      },
    },
  ],
};
